import { mClamp } from '../../../console/library/math.js';
import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { Painter } from '../../drawing/painter.js';
import { contains, inset, rect } from '../../base/geometry.js';
import type { GuiControlProfile } from '../../canvas/profile.js';

/** A skin has thirteen parts, each in normal, pressed and inactive versions. The vertical bar's come first. */
const SCROLL_SKIN_PARTS = 39;
enum Part {
  Back,
  On,
  ThumbStart,
  Thumb,
  ThumbEnd,
  Track,
}
const PARTS_OF_A_BAR = 6;
const PLAIN_THICKNESS = 10;
const CLASSIC_THICKNESS = 16;
const MIN_THUMB = 24;

export type Region = 'back' | 'on' | 'page back' | 'page on' | 'thumb';

/** One scroll bar of a `GuiScrollCtrl`. Axis 0 is horizontal, and 1 is vertical. */
export class ScrollBar {
  /** Empty while the bar is hidden. */
  area = rect(0, 0, 0, 0);
  /** The content's length, the visible length, and the scroll position. */
  content = 0;
  page = 0;
  offset = 0;
  hasFixedThumb = false;
  held: Region | undefined = undefined;
  private readonly start: 'x' | 'y';
  private readonly length: 'width' | 'height';

  constructor(
    readonly axis: 0 | 1,
    private readonly owner: { readonly look: GuiControlProfile },
  ) {
    this.start = axis ? 'y' : 'x';
    this.length = axis ? 'height' : 'width';
  }

  get range(): number {
    return Math.max(this.content - this.page, 0);
  }

  get thickness(): number {
    const size = this.owner.look.skinOf(SCROLL_SKIN_PARTS)?.sizeOf(this.partOf(Part.Track));
    return size?.[this.axis ? 'width' : 'height'] ?? (this.owner.look.isClassic ? CLASSIC_THICKNESS : PLAIN_THICKNESS);
  }

  /** The scroll distance for one unit of thumb movement. */
  get scrollPerUnit(): number {
    return this.range / Math.max(this.track[this.length] - this.thumb[this.length], 1);
  }

  private get arrowLength(): number {
    return this.owner.look.skinOf(SCROLL_SKIN_PARTS)?.sizeOf(this.partOf(Part.Back))[this.length] ?? 0;
  }

  private get track(): Rect {
    return this.span(this.arrowLength, this.area[this.length] - 2 * this.arrowLength);
  }

  private get thumb(): Rect {
    const room = this.track[this.length];
    const size = Math.min(
      Math.max(this.hasFixedThumb ? 0 : Math.round((room * this.page) / (this.content || 1)), MIN_THUMB),
      room,
    );
    return this.span(this.arrowLength + Math.round(((room - size) * this.offset) / (this.range || 1)), size);
  }

  /** Returns whether the position changed. */
  scrollTo(offset: number): boolean {
    const before = this.offset;
    this.offset = mClamp(Math.round(offset), 0, this.range);
    return this.offset !== before;
  }

  regionAt(point: Readonly<Vec2>): Region | undefined {
    if (!contains(this.area, point)) return undefined;
    const isBefore = point[this.axis] < this.thumb[this.start];
    if (!contains(this.track, point)) return isBefore ? 'back' : 'on';
    return contains(this.thumb, point) ? 'thumb' : isBefore ? 'page back' : 'page on';
  }

  paint(painter: Painter, isHovered: boolean): void {
    const { look } = this.owner;
    const skin = look.skinOf(SCROLL_SKIN_PARTS);
    const { arrowLength, range, held, area } = this;
    if (area.width * area.height === 0 || (look.isClassic && !skin)) return;
    if (!skin) {
      const ink = held === 'thumb' || isHovered ? look.borderColorHL : look.borderColor;
      return range > 0 ? painter.fill(inset(this.thumb, 2), ink, PLAIN_THICKNESS) : undefined;
    }
    const partOf = (part: Part, region?: Region): number =>
      this.partOf(part) + (range > 0 ? Number(region !== undefined && held === region) : 2);
    skin.stretch(painter, partOf(Part.Track), this.track);
    skin.stretch(painter, partOf(Part.Back, 'back'), this.span(0, arrowLength));
    skin.stretch(painter, partOf(Part.On, 'on'), this.span(area[this.length] - arrowLength, arrowLength));
    const thumbParts = [Part.ThumbStart, Part.Thumb, Part.ThumbEnd].map((part) => partOf(part, 'thumb'));
    if (range > 0) skin.bar(painter, thumbParts, this.thumb, this.axis === 1);
  }

  private partOf(part: Part): number {
    return 3 * (part + (this.axis ? 0 : PARTS_OF_A_BAR));
  }

  private span(from: number, size: number): Rect {
    return { ...this.area, [this.start]: this.area[this.start] + from, [this.length]: Math.max(size, 0) };
  }
}
