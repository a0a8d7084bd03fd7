import type { Rect, Size } from '../../gfx/device/texture.js';
import { BASELINE_SHARE } from '../game-window.js';
import { rect } from '../geometry.js';
import type { Font } from './font.js';
import type { Token } from './markup.js';

const ELLIPSIS = '...';

/** Some of a token, in its place. */
export interface Run extends Rect {
  readonly token: Extract<Token, { kind: 'text' | 'bitmap' }>;
  /** Where in the token's text its own starts. */
  readonly offset: number;
  text: string;
}

export interface Line {
  readonly top: number;
  readonly bottom: number;
  readonly runs: readonly Run[];
}

export interface Page {
  readonly width: number;
  readonly lineSpacing: number;
  fontOf(family: string, size: number): Font;
  /** Undefined while it is loading. */
  sizeOfBitmap(path: string): Size | undefined;
}

/** Flows tokens into lines. */
export class MarkupLayout {
  readonly lines: Line[] = [];
  /** The top of the line that has each `<tag:id>`. */
  readonly marks = new Map<number, number>();
  height = 0;

  private runs: Run[] = [];
  /** The first of `runs` that belongs to the word at the pen. Tags may change the style in the middle of a word. */
  private wordStart = 0;
  private pen = 0;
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
  }

  private place(token: Token): void {
    const { page } = this;
    switch (token.kind) {
      case 'text':
        return this.placeText(token, page.fontOf(token.style.family, token.style.size));
      case 'bitmap': {
        const { width = 0, height = 0 } = page.sizeOfBitmap(token.path) ?? {};
        this.wordStart = this.runs.length;
        return this.add({ ...rect(0, 0, width, height), token, text: '', offset: 0 }, width, true);
      }
      case 'break':
        return this.endLine(this.runs, page.fontOf(token.style.family, token.style.size).size);
      case 'tab':
        this.pen = this.stops.find((stop) => stop > this.pen) ?? this.pen + page.fontOf('', 16).size;
        this.wordStart = this.runs.length;
        break;
      case 'stops':
        this.stops = token.stops;
        break;
      case 'justify':
        this.justification = token.share;
        break;
      case 'margin':
        this.margins[token.side] = token.isPercent ? (page.width * token.at) / 100 : token.at;
        this.pen = Math.max(this.runs.length > 0 ? this.pen : 0, this.margins.left);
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

  /** @param inked Its width without the spaces at its end, which may hang over the margin. */
  private add(run: Run, inked: number, endsWord: boolean): void {
    while (this.pen + inked > this.margins.right + 0.01 && inked > 0 && this.runs.length > 0) {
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
    const shift = Math.max(this.margins.right - this.inkedEnd(runs.at(-1)), 0) * this.justification;
    const descentOf = ({ token, height }: Run): number =>
      token.kind === 'text' ? Math.round(height * (1 - BASELINE_SHARE)) : 0;
    const descent = runs.reduce((most, run) => Math.max(most, descentOf(run)), 0);
    for (const run of runs)
      Object.assign(run, { x: run.x + shift, y: Math.max(bottom - run.height - descent + descentOf(run), top) });
    this.lines.push({ top, bottom, runs: joinWords(runs) });
    this.height = bottom + this.page.lineSpacing;
    this.runs = [];
    this.wordStart = 0;
    this.pen = this.margins.left;
  }

  private inkedEnd(run: Run | undefined): number {
    if (run?.token.kind !== 'text') return run ? run.x + run.width : 0;
    return run.x + this.page.fontOf(run.token.style.family, run.token.style.size).measure(run.text.trimEnd());
  }
}

/** The words of one token are drawn as one, so that those of a right-to-left script come in their order. */
function joinWords(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last?.token === run.token) Object.assign(last, { text: last.text + run.text, width: last.width + run.width });
    else joined.push(run);
  }
  return joined;
}
