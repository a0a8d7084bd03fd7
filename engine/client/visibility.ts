/**
 * Frustum, portal and occlusion culling.
 *
 * Each room is seen through some rectangle of the screen: the camera's own through all of it, and the next through the
 * part of that which its portal covers. An object is drawn if it is within the rectangle of a room that it is in.
 */
import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { View } from '../../gfx/scene/view.js';
import { boundsOf, boxAround, cornersOf, distanceToBox } from '../math/boxes.js';
import type { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';
import type { World } from '../world/world.js';
import { OcclusionVolume, Portal, roomsAt, roomsOf, Zone, type Room } from '../world/zones.js';

/** A rectangle in screen coordinates, which run from 0 to 1 from the top left. */
type ScreenRect = readonly [left: number, top: number, right: number, bottom: number];
type Plane = readonly [x: number, y: number, z: number, offset: number];

const WHOLE_SCREEN: ScreenRect = [0, 0, 1, 1];

export class Frustum {
  private readonly planes: readonly Plane[];

  constructor({ viewProjection: matrix }: View, [left, top, right, bottom]: ScreenRect = WHOLE_SCREEN) {
    // Each plane is the condition that `sign * clip[row] + weight * clip.w` is not negative.
    const plane = (row: number, sign: number, weight: number): Plane => {
      const at = (column: number): number =>
        sign * (matrix[4 * column + row] ?? 0) + weight * (matrix[4 * column + 3] ?? 0);
      return [at(0), at(1), at(2), at(3)];
    };
    this.planes = [
      plane(0, 1, 1 - 2 * left),
      plane(0, -1, 2 * right - 1),
      plane(1, -1, 1 - 2 * top),
      plane(1, 1, 2 * bottom - 1),
      plane(2, 1, 1),
      plane(2, -1, 1),
    ];
  }

  touches(box: Readonly<Box>): boolean {
    for (const [x, y, z, offset] of this.planes) {
      if (x * box[x > 0 ? 3 : 0] + y * box[y > 0 ? 4 : 1] + z * box[z > 0 ? 5 : 2] + offset < 0) return false;
    }
    return true;
  }
}

export class Visibility {
  readonly whole: Frustum;
  private readonly occluders: readonly OcclusionVolume[];
  /** The frustum through which each room is seen. Undefined if no zone is near, which skips all room lookups. */
  private readonly rooms: ReadonlyMap<Room, Frustum> | undefined;

  constructor(
    world: World,
    private readonly view: View,
    ignoresOccluders: boolean,
  ) {
    this.whole = new Frustum(view);
    const spaces = world.container.findInBox(boxAround(view.position, view.far), TypeMask.Zone);
    const inView = spaces.filter(
      ({ worldBox }) => this.whole.touches(worldBox) || distanceToBox(worldBox, view.position) <= view.near,
    );
    this.occluders = ignoresOccluders ? [] : inView.filter((space) => space instanceof OcclusionVolume);
    if (!spaces.some((space) => space instanceof Zone)) return;
    const rects = this.flood(
      roomsAt(world, view.position),
      inView.filter((space) => space instanceof Portal),
    );
    this.rooms = new Map([...rects].map(([room, rect]) => [room, new Frustum(view, rect)]));
  }

  /** @param box The object's bounds at its drawn pose. */
  shows(object: SceneObject, box: Readonly<Box>): boolean {
    const { rooms, view } = this;
    if (!this.whole.touches(box)) return false;
    if (rooms && !roomsOf(object).some((room) => rooms.get(room)?.touches(box))) return false;
    return this.occluders.length === 0 || !this.occluders.some((occluder) => occluder.hides(box, view.position));
  }

  /** Finds each room's rectangle. Rectangles only grow, within a finite set of edges, so cycles of portals end. */
  private flood(startRooms: readonly Room[], portals: readonly Portal[]): Map<Room, ScreenRect> {
    const rects = new Map(startRooms.map((room) => [room, WHOLE_SCREEN]));
    const openings = portals.flatMap((portal) => this.openingsOf(portal));
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const { from, to, rect } of openings) {
        const through = intersect(rects.get(from), rect);
        const known = rects.get(to);
        const grown = through && unite(known ?? through, through);
        if (!grown || known?.every((edge, index) => edge === grown[index])) continue;
        rects.set(to, grown);
        hasGrown = true;
      }
    }
    return rects;
  }

  /** The passages of a portal that lead away from the camera. A camera inside the portal sees both ways. */
  private openingsOf(portal: Portal): { from: Room; to: Room; rect: ScreenRect }[] {
    const { objectBox } = portal;
    const depth = (portal.toUnitSpace(this.view.position)[1] - objectBox[1]) / (objectBox[4] - objectBox[1]) - 0.5;
    const rect = this.rectOf(cornersOf(objectBox).map((corner) => portal.fromUnitSpace(corner)));
    // A camera in the doorway is on both sides.
    const facing = portal.passages().filter(({ side }) => side * depth > -0.5);
    return facing.flatMap((passage) => passage.from.flatMap((from) => passage.to.map((to) => ({ from, to, rect }))));
  }

  private rectOf(corners: readonly Vec3[]): ScreenRect {
    const points = corners.map((corner) => this.view.project(corner)).filter((point) => point !== undefined);
    // With a corner behind the camera, it may cover any part of the screen.
    if (points.length < corners.length) return WHOLE_SCREEN;
    const [left, top, , right, bottom] = boundsOf(points.map(([x, y]) => [x, y, 0]));
    return [left, top, right, bottom];
  }
}

function intersect(a: ScreenRect | undefined, b: ScreenRect): ScreenRect | undefined {
  const rect = a && ([Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])] as const);
  return rect && rect[0] < rect[2] && rect[1] < rect[3] ? rect : undefined;
}

function unite(a: ScreenRect, b: ScreenRect): ScreenRect {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}
