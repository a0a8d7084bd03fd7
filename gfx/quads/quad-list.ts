import type { ByteColor } from '../../console/runtime/script-types.js';
import type { Rect, Texture } from '../device/texture.js';
import { FloatList } from '../device/float-list.js';

/** Area, clip, source, colour and style, at four floats each. */
export const QUAD_FLOATS = 20;

/** The first number of a quad's style. */
export enum QuadKind {
  /** Part of a texture, sampled without mipmaps so that its neighbours do not bleed in. */
  Sprite,
  Picture,
  Tiles,
  /** The other style values are the corner radius and the outline width, which is 0 for a filled box. */
  Box,
  /** The source holds the line's end points, and the second style value is its width. */
  Line,
}

export function intersect(a: Readonly<Rect>, b: Readonly<Rect>): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const right = Math.min(a.x + a.width, b.x + b.width);
  const bottom = Math.min(a.y + a.height, b.y + b.height);
  return { x, y, width: Math.max(right - x, 0), height: Math.max(bottom - y, 0) };
}

/** An ordered list of screen quads, in pixels. Comparing two lists gives the region that needs redrawing. */
export class QuadList {
  readonly floats = new FloatList();
  readonly textures: (Texture | undefined)[] = [];

  get length(): number {
    return this.textures.length;
  }

  clear(): void {
    this.floats.length = this.textures.length = 0;
  }

  /** A textured quad's style must change whenever the texture's contents do, so that comparisons notice. */
  add(
    area: Readonly<Rect>,
    clip: Readonly<Rect>,
    source: Readonly<Rect>,
    color: Readonly<ByteColor>,
    style: readonly [kind: QuadKind, first: number, second: number],
    texture?: Texture,
  ): void {
    const shown = intersect(area, clip);
    if (shown.width === 0 || shown.height === 0 || color[3] <= 0) return;
    const at = this.floats.extend(QUAD_FLOATS);
    const { data } = this.floats;
    writeCorners(data, at, area);
    writeCorners(data, at + 4, shown);
    writeCorners(data, at + 8, source);
    data.set(color, at + 12);
    data.set(style, at + 16);
    data[at + 19] = 0;
    this.textures.push(texture);
  }

  /** The part of a quad that is not clipped away. */
  shownArea(index: number): Rect {
    const [x = 0, y = 0, right = 0, bottom = 0] = this.floats.view(index * QUAD_FLOATS + 4, index * QUAD_FLOATS + 8);
    return { x, y, width: right - x, height: bottom - y };
  }

  /** The bounding rectangle of the differences between two lists, or undefined if they draw the same. */
  differenceFrom(other: QuadList): Rect | undefined {
    const shared = Math.min(this.length, other.length);
    let head = 0;
    let tail = 0;
    while (head < shared && this.matches(head, other, head)) head++;
    while (head + tail < shared && this.matches(this.length - 1 - tail, other, other.length - 1 - tail)) tail++;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (const list of [this, other]) {
      for (let index = head; index < list.length - tail; index++) {
        if (this.length === other.length && this.matches(index, other, index)) continue;
        const { x, y, width, height } = list.shownArea(index);
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x + width);
        bottom = Math.max(bottom, y + height);
      }
    }
    return left < right ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
  }

  private matches(index: number, other: QuadList, otherIndex: number): boolean {
    const mine = this.floats.data;
    const theirs = other.floats.data;
    for (let part = 0; part < QUAD_FLOATS; part++)
      if (!Object.is(mine[index * QUAD_FLOATS + part], theirs[otherIndex * QUAD_FLOATS + part])) return false;
    return this.textures[index] === other.textures[otherIndex];
  }
}

function writeCorners(data: Float32Array, at: number, { x, y, width, height }: Readonly<Rect>): void {
  data[at] = x;
  data[at + 1] = y;
  data[at + 2] = x + width;
  data[at + 3] = y + height;
}
