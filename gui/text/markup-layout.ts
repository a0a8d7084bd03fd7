import type { Rect, Size } from '../../gfx/device/texture.js';
import { BASELINE_SHARE } from '../base/game-window.js';
import { rect } from '../base/geometry.js';
import type { Font } from './font.js';
import type { Token } from './markup.js';

const ELLIPSIS = '...';
/** A limit, because each word is tested against every floating image. */
const MAX_FLOATS = 256;

/** A positioned part of a token. */
export interface Run extends Rect {
  readonly token: Extract<Token, { kind: 'text' | 'bitmap' }>;
  /** The run's offset in the token's text. */
  readonly offset: number;
  text: string;
}

export interface Line {
  readonly top: number;
  readonly bottom: number;
  readonly runs: readonly Run[];
  readonly isShaded: boolean;
}

export interface Page {
  readonly width: number;
  readonly lineSpacing: number;
  /**
   * Lay out as Torque does: text flows around images, parts of a line are justified separately, and tabs are counted.
   */
  readonly isClassic: boolean;
  fontOf(family: string, size: number): Font;
  /** Undefined while the image is loading. */
  sizeOfBitmap(path: string): Size | undefined;
}

/** Flows tokens into lines. */
export class MarkupLayout {
  readonly lines: Line[] = [];
  /** The images that text flows around. */
  readonly floats: (Run & { readonly side: 'left' | 'right' })[] = [];
  /** The top of the line that has each `<tag:id>`. */
  readonly marks = new Map<number, number>();
  height = 0;

  private runs: Run[] = [];
  /** The index of the current word's first run. A word can have several, since tags may change its style. */
  private wordStart = 0;
  /** The index of the first run that has not been justified. */
  private partStart = 0;
  private pen = 0;
  private tabCount = 0;
  private isShaded = false;
  private readonly margins: { left: number; right: number };
  private stops: readonly number[] = [];
  private justification = 0;
  private clipRoom = Infinity;

  constructor(
    tokens: readonly Token[],
    private readonly page: Page,
  ) {
    this.margins = { left: 0, right: page.width };
    for (const token of tokens) this.place(token);
    if (this.runs.length > 0) this.endLine(this.runs, 0);
    this.clearFloats();
  }

  private get left(): number {
    return this.floatsBeside('left').reduce((most, { x, width }) => Math.max(most, x + width), this.margins.left);
  }

  private get right(): number {
    return this.floatsBeside('right').reduce((least, { x }) => Math.min(least, x), this.margins.right);
  }

  private place(token: Token): void {
    const { page } = this;
    switch (token.kind) {
      case 'text':
        return this.placeText(token, page.fontOf(token.style.family, token.style.size));
      case 'bitmap': {
        const { width = 0, height = 0 } = page.sizeOfBitmap(token.path) ?? {};
        const run = { ...rect(0, 0, width, height), token, text: '', offset: 0 };
        this.wordStart = this.runs.length;
        if (!page.isClassic) return this.add(run, width, true);
        return this.floats.length < MAX_FLOATS ? this.float(run) : undefined;
      }
      case 'break':
      case 'clear':
        if (token.kind === 'clear' && page.isClassic) return this.clearFloats();
        return this.endLine(this.runs, page.fontOf(token.style.family, token.style.size).size);
      case 'shade':
        this.isShaded = true;
        break;
      case 'tab':
        this.endPart();
        if (page.isClassic) this.pen = Math.max(this.pen, this.stops[this.tabCount++] ?? 0);
        else this.pen = this.stops.find((stop) => stop > this.pen) ?? this.pen + page.fontOf('', 16).size;
        this.wordStart = this.runs.length;
        break;
      case 'stops':
        this.stops = token.stops;
        break;
      case 'justify':
        this.endPart();
        this.justification = token.share;
        break;
      case 'margin':
        this.endPart();
        this.margins[token.side] = token.isPercent ? (page.width * token.at) / 100 : token.at;
        this.pen = Math.max(this.runs.length > 0 ? this.pen : 0, this.left);
        break;
      case 'clip':
        this.clipRoom = token.width;
        break;
      case 'mark':
        this.marks.set(token.id, this.height);
    }
  }

  private placeText(token: Extract<Token, { kind: 'text' }>, font: Font): void {
    const lineWidth = this.margins.right - this.margins.left;
    let offset = 0;
    for (const word of this.clip(token.text, font).match(/[^ ]+ *| +/g) ?? []) {
      const parts = font.measure(word) > lineWidth ? font.wrap(word, lineWidth) : [word];
      for (const text of parts) {
        const run = { ...rect(0, 0, font.measure(text), font.size), token, text, offset };
        offset += text.length;
        this.add(run, font.measure(text.trimEnd()), parts.length > 1 || text.endsWith(' '));
      }
    }
  }

  private clip(text: string, font: Font): string {
    const room = this.clipRoom;
    if (room === Infinity) return text;
    this.clipRoom -= font.measure(text);
    if (this.clipRoom >= 0) return text;
    return room < 0 ? '' : font.fit(text, room - font.measure(ELLIPSIS)) + ELLIPSIS;
  }

  /** @param inked The run's width without trailing spaces, which may hang over the margin. */
  private add(run: Run, inked: number, endsWord: boolean): void {
    while (this.pen + inked > this.right + 0.01 && inked > 0 && this.runs.length > 0) {
      const carried = this.wordStart > 0 ? this.runs.splice(this.wordStart) : [];
      this.endLine(this.runs, 0);
      for (const other of carried) this.append(other);
    }
    this.append(run);
    if (endsWord) this.wordStart = this.runs.length;
  }

  private append(run: Run): void {
    run.x = this.pen;
    this.pen += run.width;
    this.runs.push(run);
  }

  private endLine(runs: readonly Run[], heightIfEmpty: number): void {
    const top = this.height;
    const bottom = top + runs.reduce((most, { height }) => Math.max(most, height), runs.length > 0 ? 0 : heightIfEmpty);
    this.justify();
    const descentOf = ({ token, height }: Run): number =>
      token.kind === 'text' ? Math.round(height * (1 - BASELINE_SHARE)) : 0;
    const descent = runs.reduce((most, run) => Math.max(most, descentOf(run)), 0);
    for (const run of runs) run.y = Math.max(bottom - run.height - descent + descentOf(run), top);
    this.lines.push({ top, bottom, runs: joinWords(runs), isShaded: this.isShaded });
    this.height = bottom + this.page.lineSpacing;
    this.runs = [];
    this.wordStart = this.partStart = this.tabCount = 0;
    this.isShaded = false;
    this.pen = this.left;
  }

  /** Aligns the runs that have not been justified yet. */
  private justify(): void {
    const part = this.runs.slice(this.partStart);
    const spare = part.length > 0 ? Math.max(this.right - this.inkedEnd(part.at(-1)), 0) * this.justification : 0;
    const shift = this.page.isClassic ? Math.floor(spare) : spare;
    for (const run of part) run.x += shift;
    this.pen += shift;
  }

  private endPart(): void {
    if (!this.page.isClassic) return;
    this.justify();
    this.wordStart = this.partStart = this.runs.length;
  }

  private float(picture: Run): void {
    this.endPart();
    if (this.pen + picture.width > this.right && this.runs.length > 0) this.endLine(this.runs, 0);
    if (this.pen + picture.width > this.right) this.clearFloats();
    const x = this.pen + Math.floor(Math.max(this.right - this.pen - picture.width, 0) * this.justification);
    const side = this.justification === 1 ? 'right' : 'left';
    this.floats.push({ ...picture, x, y: this.height, side });
    if (side === 'left') this.pen = x + picture.width;
  }

  private floatsBeside(side: 'left' | 'right'): Rect[] {
    return this.floats.filter((each) => each.side === side && each.y + each.height > this.height);
  }

  private clearFloats(): void {
    const bottom = this.floats.reduce((lowest, { y, height }) => Math.max(lowest, y + height), 0);
    if (bottom <= this.height) return;
    if (this.runs.length > 0) this.endLine(this.runs, 0);
    this.height = Math.max(this.height, bottom);
    this.pen = this.left;
  }

  private inkedEnd(run: Run | undefined): number {
    if (run?.token.kind !== 'text') return run ? run.x + run.width : 0;
    return run.x + this.page.fontOf(run.token.style.family, run.token.style.size).measure(run.text.trimEnd());
  }
}

/** Merges a token's words into one run, so that right-to-left words are drawn in the correct order. */
function joinWords(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last?.token === run.token) Object.assign(last, { text: last.text + run.text, width: last.width + run.width });
    else joined.push(run);
  }
  return joined;
}
