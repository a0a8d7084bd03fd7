import type { Typeface, Typesetter } from '../base/game-window.js';
import { clustersOf, piecesOf } from './pieces.js';

const TAB_SPACES = 3;
const MAX_KNOWN_PIECES = 8192;

/** A typeface at one size, which measures text in GUI units. */
export class Font implements Typeface {
  private readonly advances = new Map<string, number>();

  constructor(
    readonly typesetter: Typesetter,
    readonly family: string,
    readonly size: number,
  ) {}

  /** Control characters, including colour codes, have no width. */
  advanceOf(piece: string): number {
    if (piece < ' ') return piece === '\t' ? TAB_SPACES * this.advanceOf(' ') : 0;
    let advance = this.advances.get(piece);
    if (advance !== undefined) return advance;
    if (this.advances.size >= MAX_KNOWN_PIECES) this.advances.clear();
    this.advances.set(piece, (advance = this.typesetter.advanceOf(this, piece)));
    return advance;
  }

  measure(text: string): number {
    let width = 0;
    for (const piece of piecesOf(text)) width += this.advanceOf(piece);
    return width;
  }

  /** The character boundary nearest to `x`. */
  offsetAt(text: string, x: number): number {
    let offset = 0;
    let pen = 0;
    for (const piece of piecesOf(text)) {
      const clusters = clustersOf(piece);
      const step = this.advanceOf(piece) / clusters.length;
      for (const cluster of clusters) {
        if (x < pen + step / 2) return offset;
        offset += cluster.length;
        pen += step;
      }
    }
    return offset;
  }

  /** The longest prefix of the text that is no wider than `width`. */
  fit(text: string, width: number): string {
    let length = 0;
    let used = 0;
    for (const piece of piecesOf(text)) {
      if ((used += this.advanceOf(piece)) > width) break;
      length += piece.length;
    }
    return text.slice(0, length);
  }

  /** Breaks a paragraph into lines no wider than `width`, at spaces where possible. No characters are dropped. */
  wrap(paragraph: string, width: number): string[] {
    const lines: string[] = [];
    let line = '';
    let used = 0;
    for (const piece of piecesOf(paragraph)) {
      const advance = this.advanceOf(piece);
      if (used + advance > width && line && piece !== ' ') {
        const end = line.trim().includes(' ') || line.endsWith(' ') ? line.lastIndexOf(' ') + 1 : line.length;
        lines.push(line.slice(0, end));
        line = line.slice(end);
        used = this.measure(line);
      }
      line += piece;
      used += advance;
    }
    return [...lines, line];
  }
}
