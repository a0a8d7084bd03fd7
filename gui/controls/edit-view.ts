import { countCharacters } from '../../console/library/code-points.js';
import { mClamp } from '../../console/library/math.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';
import type { Painter } from '../drawing/painter.js';
import { inset, rect } from '../base/geometry.js';
import { GuiAlignment, type GuiControlProfile } from '../canvas/profile.js';
import type { TextBuffer } from '../text/text-buffer.js';

const CARET_WIDTH = 1.5;
const CLASSIC_PADDING = 3;

interface Owner {
  readonly look: GuiControlProfile;
  readonly area: Rect;
  /** The character shown in place of each real one, for a password. */
  readonly mask: string | undefined;
}

/** Lays out and draws the text of a text box, and scrolls it to keep the caret visible. */
export class EditView {
  /** An input method's uncommitted text, which is shown at the caret. */
  composition = '';
  private scroll: Vec2 = [0, 0];

  constructor(
    private readonly buffer: TextBuffer,
    private readonly owner: Owner,
  ) {}

  get caret(): Rect {
    const { font } = this.owner.look;
    const [x, y] = this.placeOf(this.buffer.caret);
    const [left, top] = this.origin;
    return rect(left + x + font.measure(this.composition), top + y, CARET_WIDTH, font.size);
  }

  private get room(): Rect {
    const { area, look } = this.owner;
    return inset(area, look.textOffset[0] || (look.isClassic ? CLASSIC_PADDING : 0), 0);
  }

  /** The top left of the text. */
  private get origin(): Vec2 {
    const { room, scroll } = this;
    const { font, justify } = this.owner.look;
    const lines = this.buffer.text.split('\n');
    const share = justify === GuiAlignment.Left || lines.length > 1 ? 0 : justify === GuiAlignment.Right ? 1 : 0.5;
    const slack = share && Math.max(room.width - CARET_WIDTH - this.widthOf(this.buffer.text), 0);
    return [
      room.x + slack * share - scroll[0],
      Math.max(Math.floor((room.height - lines.length * font.size) / 2), 0) - scroll[1],
    ];
  }

  offsetAt([x, y]: Readonly<Vec2>): number {
    const { mask, look } = this.owner;
    const [left, top] = this.origin;
    const lines = this.buffer.text.split('\n');
    const row = mClamp(Math.floor((y - top) / look.font.size), 0, lines.length - 1);
    const line = lines[row] ?? '';
    const start = lines.slice(0, row).reduce((sum, { length }) => sum + length + 1, 0);
    if (!mask) return start + look.font.offsetAt(line, x - left);
    return (
      start +
      Array.from(line)
        .slice(0, Math.max(Math.round((x - left) / look.font.measure(mask)), 0))
        .join('').length
    );
  }

  paint(painter: Painter, isFocused: boolean, isCaretLit: boolean, isActive: boolean): void {
    const { look } = this.owner;
    this.followCaret(isFocused);
    painter.clipped(inset(this.room, -1, 0), () => {
      const [left, top] = this.origin;
      let start = 0;
      this.buffer.text.split('\n').forEach((line, row) => {
        this.paintLine(painter, line, start, [left, top + row * look.font.size], isFocused, isActive);
        start += line.length + 1;
      });
      if (isFocused && isCaretLit) painter.fill(this.caret, look.cursorColor);
    });
  }

  private paintLine(
    painter: Painter,
    line: string,
    start: number,
    [x, y]: Vec2,
    isFocused: boolean,
    isActive: boolean,
  ): void {
    const { buffer } = this;
    const { font, fontColor, fontColorNA, fontColorHL, fontColorSEL } = this.owner.look;
    const within = (offset: number): number => mClamp(offset - start, 0, line.length);
    const composition = within(buffer.caret) + start === buffer.caret ? this.composition : '';
    const [from, to] = composition
      ? [within(buffer.caret), within(buffer.caret) + composition.length]
      : [within(buffer.start), within(buffer.end)];
    const text = line.slice(0, from) + composition + line.slice(from);
    painter.text(x, y, this.shown(text), font, isActive ? fontColor : fontColorNA);
    if (!isFocused || from === to) return;
    const left = this.widthOf(text.slice(0, from));
    const marked = rect(x + left, y, this.widthOf(text.slice(0, to)) - left, font.size);
    if (composition) return painter.fill({ ...marked, y: y + font.size - 1, height: 1 }, fontColor);
    // Torque's profiles use these two colours for a selection.
    painter.fill(marked, fontColorSEL);
    painter.clipped(marked, () => painter.text(x, y, this.shown(text), font, fontColorHL));
  }

  private followCaret(isFocused: boolean): void {
    const { room, scroll, buffer } = this;
    const { font } = this.owner.look;
    const [x, y] = isFocused ? this.placeOf(buffer.caret) : [0, 0];
    const lines = buffer.text.split('\n');
    const extra = CARET_WIDTH + font.measure(this.composition);
    const widest = lines.reduce((most, line) => Math.max(most, this.widthOf(line)), 0);
    const keep = (offset: number, at: number, size: number, total: number, shown: number): number =>
      Math.max(Math.min(Math.max(offset, at + size - shown), at, total - shown), 0);
    this.scroll = [
      keep(scroll[0], x, extra, widest + extra, room.width),
      keep(scroll[1], y, font.size, lines.length * font.size, Math.max(room.height, font.size)),
    ];
  }

  private placeOf(offset: number): Vec2 {
    const lines = this.buffer.text.slice(0, offset).split('\n');
    return [this.widthOf(lines.at(-1) ?? ''), (lines.length - 1) * this.owner.look.font.size];
  }

  private shown(text: string): string {
    return this.owner.mask?.repeat(countCharacters(text)) ?? text;
  }

  private widthOf(text: string): number {
    return this.owner.look.font.measure(this.shown(text));
  }
}
