import { lastColorCode } from '../../console/base/escapes.js';
import type { AnyValue, Int, Vec2 } from '../../console/runtime/script-types.js';
import { toText } from '../../console/base/value.js';
import type { Rect, Size } from '../../gfx/device/texture.js';
import { TextureSlot } from '../../gfx/textures/textures.js';
import { GuiControl } from '../canvas/control.js';
import { faded, WHITE, type Painter } from '../drawing/painter.js';
import type { CursorShape } from '../base/game-window.js';
import { contains, rect } from '../base/geometry.js';
import type { Pointer } from '../input/events.js';
import type { Font } from '../text/font.js';
import { MarkupLayout, type Run } from '../text/markup-layout.js';
import { parseMarkup, type Link, type Style } from '../text/markup.js';
import { scrollerOf } from './containers/scroll.js';

const MAX_BITMAPS = 256;

/**
 * Word-wrapped text with markup. Its height fits the text. Pass anything that players type through `escapeML`.
 * @script
 */
export class GuiMLTextCtrl extends GuiControl {
  /** The text, with markup. @script */
  text: string = '';
  /** The space between lines. It is ignored in a Torque game. @script */
  lineSpacing: Int = 2;
  /** Whether the codes `\c0` to `\c9` choose the profile's colours. @script */
  allowColorChars: boolean = false;
  /** The maximum number of characters to show, or -1 for no limit. @script */
  maxChars: Int = -1;
  /** Whether the cursor is a hand over a link. @script */
  useURLMouseCursor: boolean = true;

  private opacity = 1;
  private readonly bitmaps = new Map<string, TextureSlot>();
  /** The cached layout, with the inputs that produced it. */
  private cached: { readonly layout: MarkupLayout; readonly text: string; readonly key: string } | undefined =
    undefined;
  private pressedLink: Link | undefined = undefined;

  /** Called when a link is clicked. @script */
  declare readonly onURLCallback: (url: string) => void;
  /** Called when the control's height changes to fit its text. @script */
  declare readonly onResizeCallback: (width: Int, height: Int) => void;

  override onRemove(): void {
    super.onRemove();
    for (const slot of this.bitmaps.values()) slot.set('');
  }

  /** The text, with markup. @script */
  getText(): string {
    return this.text;
  }

  /** Replaces the text, which may contain markup. @script */
  setText(text: string): void {
    this.text = text;
    if (this.isAwake()) this.writeVariable();
    this.layOut();
  }

  /** Appends text. Without `reformat`, the height is not updated until the control is next drawn. @script */
  addText(text: string, reformat: boolean = true): void {
    if (reformat) this.setText(this.text + text);
    else this.text += text;
  }

  override getValue(): AnyValue {
    return this.text;
  }

  override setValue(value: AnyValue): void {
    this.setText(toText(value));
  }

  /** Lays out the text now. @script */
  forceReflow(): void {
    this.layOut();
  }

  /** Sets the opacity of the text, from 0 to 1. @script */
  setAlpha(opacity: number): void {
    this.opacity = opacity;
  }

  /** Scrolls the enclosing `GuiScrollCtrl` to a `<tag:id>`. @script */
  scrollToTag(id: Int): void {
    this.layOut();
    const top = this.cached?.layout.marks.get(id);
    const scroller = scrollerOf(this);
    if (top !== undefined) scroller?.reveal(this, rect(0, top, 0, scroller.viewport.height));
  }

  /** Scrolls the enclosing `GuiScrollCtrl` to the top. @script */
  scrollToTop(): void {
    scrollerOf(this)?.scrollToTop();
  }

  /** Scrolls the enclosing `GuiScrollCtrl` to the bottom. @script */
  scrollToBottom(): void {
    this.layOut();
    scrollerOf(this)?.scrollToBottom();
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    this.pressedLink = button === 0 ? this.linkAt(at) : undefined;
    return this.pressedLink !== undefined;
  }

  override onMouseUp({ at, isInside }: Pointer): void {
    if (isInside && this.pressedLink && this.linkAt(at) === this.pressedLink) this.onURLCallback(this.pressedLink.url);
  }

  override cursorShape(): CursorShape | undefined {
    return this.useURLMouseCursor && this.linkAt(this.mouse) ? 'pointer' : undefined;
  }

  protected override arrange(): void {
    const { look, maxChars, bounds, gui } = this;
    const { isClassic } = look;
    const lineSpacing = isClassic ? 0 : this.lineSpacing;
    const text = maxChars < 0 ? this.text : this.text.slice(0, maxChars);
    const sizes = Array.from(this.bitmaps.values(), ({ texture }) => texture?.id);
    const key = [
      bounds.width,
      lineSpacing,
      look.fontType,
      look.fontSize,
      look.fontColors,
      gui.fonts.revision,
      sizes,
    ].join();
    if (this.cached?.text === text && this.cached.key === key) return void this.fitHeight(this.cached.layout);
    const style: Style = {
      family: look.fontType,
      size: look.fontSize,
      color: look.fontColor,
      linkColor: look.fontColorLink,
      hoverColor: look.fontColorLinkHL,
      shadowColor: isClassic ? look.fontColor : [0, 0, 0, 255],
      shadowOffset: [0, 0],
    };
    const tokens = parseMarkup(text, style);
    this.holdBitmaps(
      new Set(tokens.flatMap((token) => (token.kind === 'bitmap' ? token.path : [])).slice(0, MAX_BITMAPS)),
    );
    const layout = new MarkupLayout(tokens, {
      width: bounds.width,
      lineSpacing,
      isClassic,
      fontOf: (family, size): Font => gui.fonts.get(family, size),
      sizeOfBitmap: (path): Size | undefined => this.bitmaps.get(path)?.texture,
    });
    this.cached = { layout, text, key };
    if (this.fitHeight(layout)) this.onResizeCallback(...this.extent);
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const { y, height } = painter.visible;
    const hovered = this.isHovered ? this.linkAt(this.mouse) : undefined;
    const { lines = [], floats = [] } = this.cached?.layout ?? {};
    for (const picture of floats) this.renderRun(painter, picture, hovered);
    for (const { top, bottom, runs, isShaded } of lines) {
      if (bottom <= y || top >= y + height) continue;
      if (isShaded) painter.fill(rect(0, top, area.width, bottom - top), this.look.fillColorHL);
      for (const run of runs) this.renderRun(painter, run, hovered);
    }
  }

  private renderRun(painter: Painter, run: Run, hovered: Link | undefined): void {
    const { token, text } = run;
    const { opacity, look } = this;
    if (token.kind === 'bitmap') {
      const texture = this.bitmaps.get(token.path)?.texture;
      return texture && painter.picture(run, texture, faded(WHITE, opacity));
    }
    const { style, link } = token;
    const x = run.x + (look.isClassic ? look.textOffset[0] : 0);
    const y = run.y + (look.isClassic ? look.textOffset[1] : 0);
    const font = this.gui.fonts.get(style.family, style.size);
    const [across, down] = style.shadowOffset;
    const ink = faded(link ? (link === hovered ? style.hoverColor : style.linkColor) : style.color, opacity);
    const palette = this.allowColorChars ? this.look.fontColors.map((color) => faded(color, opacity)) : [];
    if (across || down) painter.text(x + across, y + down, text, font, faded(style.shadowColor, opacity));
    painter.text(x, y, this.allowColorChars ? colorCodeBefore(run) + text : text, font, ink, palette);
    if (link && !(look.isClassic && /^gamelink/i.test(link.url)))
      painter.fill(rect(x, y + font.size - 2, font.measure(text.trimEnd()), 1), ink);
  }

  private fitHeight({ height }: MarkupLayout): boolean {
    const { bounds, look } = this;
    this.extent = [bounds.width, Math.max(height - (look.isClassic ? 0 : this.lineSpacing), look.font.size)];
    return this.bounds !== bounds;
  }

  private holdBitmaps(paths: ReadonlySet<string>): void {
    const { bitmaps, console } = this;
    for (const [path, slot] of bitmaps) if (!paths.has(path) && bitmaps.delete(path)) slot.set('');
    for (const path of paths) if (!bitmaps.has(path)) bitmaps.set(path, new TextureSlot(console, 'gui').set(path));
  }

  private linkAt(point: Readonly<Vec2>): Link | undefined {
    const line = this.cached?.layout.lines.find(({ bottom }) => point[1] < bottom);
    return line?.runs.find((run) => contains(run, point))?.token.link;
  }
}

/** A colour code stays in effect across wrapped lines. */
function colorCodeBefore({ token, offset }: Run): string {
  const before = token.kind === 'text' ? token.text.slice(0, offset) : '';
  return lastColorCode(before) ?? '';
}
