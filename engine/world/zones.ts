import { getBoxCenter, type Box } from '../../console/math/geometry.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import type { Assignment } from '../../console/sim/sim-object.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { boundsOf, boxAround, boxesOverlap, cornersOf, inflate } from '../math/boxes.js';
import { FORWARD, toLocalPoint, toWorldPoint } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { SceneMask } from './scene-masks.js';
import { SceneObject } from './scene-object.js';
import { SpaceShape, TOLERANCE } from './space-shape.js';
import { TypeMask } from './type-masks.js';
import type { World } from './world.js';

/** A portal's rooms are looked up this far beyond its faces. */
const PORTAL_REACH = 0.01;

/** An invisible convex volume that decides what is drawn or heard. It is not solid. @script */
export abstract class SceneSpace extends SceneObject {
  override typeMask = TypeMask.Zone;
  protected override isScopeAlways = true;
  protected shape = SpaceShape.BOX;

  /** Adds a face, as "x y z d". Four or more planes and points replace the default box. @script transient */
  get plane(): string {
    return '';
  }

  set plane(plane: string) {
    this.reshape(this.shape.with('plane', plane));
  }

  /** Adds a corner. @script transient */
  get point(): string {
    return '';
  }

  set point(point: string) {
    this.reshape(this.shape.with('point', point));
  }

  /** Adds an edge, which is only kept for Torque's editor. @script transient */
  get edge(): string {
    return '';
  }

  set edge(edge: string) {
    this.reshape(this.shape.with('edge', edge));
  }

  override onRemove(): void {
    this.world.zoneRevision++;
    super.onRemove();
  }

  override savedAssignments(standard: Assignment[]): Assignment[] {
    return [...standard, ...this.shape.lines];
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    const shape = wire.section(SceneMask.Geometry) ? this.shape.replicate(wire) : this.shape;
    if (shape !== this.shape) this.reshape(shape);
  }

  /** Converts a world point to object space, before scale. */
  toUnitSpace(point: Readonly<Vec3>): Vec3 {
    return vec3.divide(toLocalPoint(this.pose, point), this.scale);
  }

  holds(point: Readonly<Vec3>): boolean {
    return this.shape.holds(this.toUnitSpace(point));
  }

  /** The fraction of a segment, from 0 to 1, at which it enters the space; or Infinity. */
  entryOf(start: Readonly<Vec3>, end: Readonly<Vec3>): number {
    return this.shape.entryOf(this.toUnitSpace(start), this.toUnitSpace(end));
  }

  fromUnitSpace(point: Readonly<Vec3>): Vec3 {
    return toWorldPoint(this.pose, vec3.multiply(point, this.scale));
  }

  protected override buildShape(): readonly Collider[] {
    this.objectBox = this.shape.bounds;
    return NO_COLLIDERS;
  }

  protected override updateBounds(): void {
    super.updateBounds();
    this.world.zoneRevision++;
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    this.world.zoneRevision++;
  }

  private reshape(shape: SpaceShape): void {
    this.shape = shape;
    this.setMaskBits(SceneMask.Geometry);
    this.refreshShape();
  }
}

/** A box with a sound of its own. @script */
export abstract class AmbientSpace extends SceneSpace {
  /** The name of the `SFXAmbience` that is heard inside it. @script replicated */
  soundAmbience: string = '';

  protected override size: Vec3 = [10, 10, 10];
}

/** A box with a sound of its own, which makes no difference to what is drawn. @script */
export class SFXSpace extends AmbientSpace {}

/** A closed room. From inside, the rest of the world is drawn only through portals, and the other way round. @script */
export class Zone extends AmbientSpace {
  /** Zones with the same number, other than 0, are one room. @script replicated */
  zoneGroup: Int = 0;

  /** A key that all the zones of one room share. */
  get room(): Zone | number {
    return this.zoneGroup === 0 ? this : this.zoneGroup;
  }

  relationTo(box: Readonly<Box>): 'apart' | 'touches' | 'holds' {
    const { shape } = this;
    const corners = cornersOf(box).map((corner) => this.toUnitSpace(corner));
    if (corners.every((corner) => shape.holds(corner))) return 'holds';
    const isNear = boxesOverlap(boundsOf(corners), inflate(shape.bounds, TOLERANCE));
    return isNear && !shape.excludes(corners) ? 'touches' : 'apart';
  }
}

const OUTDOORS = 0;
/** A room's key: its one zone, or the number of its group of zones. */
export type Room = SceneObject | number;

/** The rooms that hold a point. */
export function roomsAt({ container }: World, [x, y, z]: Readonly<Vec3>): Room[] {
  const point: Box = [x, y, z, x, y, z];
  const zones = container.findInBox(point, TypeMask.Zone).filter((space) => space instanceof Zone);
  const rooms = zones.filter((zone) => zone.relationTo(point) === 'holds').map(({ room }) => room);
  return rooms.length > 0 ? rooms : [OUTDOORS];
}

/** The rooms that an object reaches into. They are cached until the object or a zone changes. */
export function roomsOf(object: SceneObject): readonly Room[] {
  const { world, worldBox } = object;
  if (object.zoning?.revision !== world.zoneRevision) {
    const zones = world.container.findInBox(worldBox, TypeMask.Zone).filter((space) => space instanceof Zone);
    const relations = zones.map((zone) => zone.relationTo(worldBox));
    const rooms = zones.filter((_, index) => relations[index] !== 'apart').map(({ room }) => room);
    object.zoning = { revision: world.zoneRevision, rooms: relations.includes('holds') ? rooms : [OUTDOORS, ...rooms] };
  }
  return object.zoning.rooms;
}

/** The ids of the zones that it reaches into, with 0 for outdoors. @script SceneObject::getZones */
export function getZones(object: SceneObject): string {
  const rooms = roomsOf(object);
  const near = object.world.container.findInBox(object.worldBox, TypeMask.Zone);
  const ids = near
    .filter((space) => space instanceof Zone && space.relationTo(object.worldBox) !== 'apart')
    .map(({ id }) => id);
  return [...(rooms.includes(OUTDOORS) ? [0] : []), ...ids.sort((a, b) => a - b)].join(' ');
}

/** An opening between the zones, or the zone and the outdoors, that are at its two ends along its y axis. @script */
export class Portal extends SceneSpace {
  /** Whether the portal can be seen through from the side that its y axis points to. @script replicated */
  frontSidePassable: boolean = true;

  /** Whether the portal can be seen through from the side opposite its y axis. @script replicated */
  backSidePassable: boolean = true;

  protected override size: Vec3 = [1, 0.25, 1];

  /** The directions in which one can see through the portal. `side` is the viewer's side, as in `roomsOn`. */
  passages(): { side: 1 | -1; from: Room[]; to: Room[] }[] {
    const front = this.roomsOn(1);
    const back = this.roomsOn(-1);
    return [
      ...(this.frontSidePassable ? [{ side: 1, from: front, to: back } as const] : []),
      ...(this.backSidePassable ? [{ side: -1, from: back, to: front } as const] : []),
    ];
  }

  /** The rooms at its front, for 1, or at its back, for -1. */
  roomsOn(side: 1 | -1): Room[] {
    const { bounds } = this.shape;
    const beyond = vec3.addScaled(
      this.fromUnitSpace(getBoxCenter(bounds)),
      vec3.rotate(FORWARD, this.pose.rotation),
      side * (((bounds[4] - bounds[1]) * this.scale[1]) / 2 + PORTAL_REACH),
    );
    return roomsAt(this.world, beyond);
  }

  /** Whether the portal leads from a zone to the outdoors. @script */
  isExteriorPortal(): boolean {
    return this.roomsOn(1).includes(OUTDOORS) !== this.roomsOn(-1).includes(OUTDOORS);
  }

  /** Whether the portal leads from one zone to another. @script */
  isInteriorPortal(): boolean {
    return ![...this.roomsOn(1), ...this.roomsOn(-1)].includes(OUTDOORS);
  }
}

/** The rooms that open portals within a distance lead to from a point; or undefined if there is no zone that near. */
export function roomsReachedFrom(world: World, point: Readonly<Vec3>, distance: number): Set<Room> | undefined {
  if (world.zoneRevision === 0) return undefined;
  const spaces = world.container.findInBox(boxAround(point, distance), TypeMask.Zone);
  if (!spaces.some((space) => space instanceof Zone)) return undefined;
  const doors = spaces.filter((space) => space instanceof Portal).flatMap((portal) => portal.passages());
  const reached = new Set(roomsAt(world, point));
  // A set's loop also visits what is added during it.
  for (const room of reached)
    for (const { from, to } of doors) if (from.includes(room)) for (const next of to) reached.add(next);
  return reached;
}

/** A box inside something large and solid. What lies wholly behind it is not drawn. @script */
export class OcclusionVolume extends SceneSpace {
  /** The region that it hides from a point is convex, so a box is hidden if all its corners are. */
  hides(box: Readonly<Box>, eye: Readonly<Vec3>): boolean {
    const from = this.toUnitSpace(eye);
    return cornersOf(box).every((corner) => {
      const entry = this.shape.entryOf(from, this.toUnitSpace(corner));
      return entry > 0 && entry < 1;
    });
  }
}
