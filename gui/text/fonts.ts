import { mClamp } from '../../console/library/math.js';
import type { Typeface, Typesetter } from '../base/game-window.js';
import { Font } from './font.js';

const MIN_SIZE = 4;
const MAX_SIZE = 300;
const MAX_FONTS = 256;

/** A cache of fonts, by family and size. */
export class Fonts {
  /** Lets a boot profile choose the typesetter for a font. */
  chooseTypesetter: ((face: Typeface) => Typesetter) | undefined = undefined;
  /** Incremented when previously returned fonts are out of date. */
  revision = 0;
  private readonly known = new Map<string, Font>();

  constructor(private readonly typesetter: Typesetter) {}

  get(family: string, wantedSize: number): Font {
    const size = mClamp(Math.round(wantedSize), MIN_SIZE, MAX_SIZE);
    const key = `${size} ${family}`;
    const font =
      this.known.get(key) ?? new Font(this.chooseTypesetter?.({ family, size }) ?? this.typesetter, family, size);
    if (this.known.size > MAX_FONTS) this.known.clear();
    this.known.set(key, font);
    return font;
  }

  /** Clears the cache, for example when a font file has loaded. */
  forget(): void {
    this.known.clear();
    this.revision++;
  }
}
