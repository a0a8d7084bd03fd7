import { mClamp } from '../../console/library/math.js';
import type { Typesetter } from '../game-window.js';
import { Font } from './font.js';

const MIN_SIZE = 4;
const MAX_SIZE = 300;
const MAX_FONTS = 256;

/** One `Font` for each family and size. */
export class Fonts {
  private readonly known = new Map<string, Font>();

  constructor(private readonly typesetter: Typesetter) {}

  get(family: string, wantedSize: number): Font {
    const size = mClamp(Math.round(wantedSize), MIN_SIZE, MAX_SIZE);
    const key = `${size} ${family}`;
    const font = this.known.get(key) ?? new Font(this.typesetter, family, size);
    if (this.known.size > MAX_FONTS) this.known.clear();
    this.known.set(key, font);
    return font;
  }
}
