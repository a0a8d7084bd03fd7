import { mClamp } from '../../console/library/math.js';
import type { Transform } from '../../console/math/geometry.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import type { NetConnection } from '../../net/session/net-connection.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { Worlds } from '../client/worlds.js';
import { boxAround } from '../math/boxes.js';
import type { Amount, Finite } from '../math/field-types.js';
import { blendPoses, createPose, toTransform } from '../math/pose.js';
import { SceneMask } from '../world/scene-masks.js';
import { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';

/** How a path goes on from a marker. @script */
export enum MarkerSmoothingType {
  Spline = 'Spline',
  Linear = 'Linear',
}

/** A point on a `Path`. @script */
export class Marker extends SceneObject {
  /** The marker's position in its path. Lower numbers come first. @script replicated */
  seqNum: Int = 0;

  /** The milliseconds that it takes to reach the next marker. @script replicated */
  msToNext: Amount = 1000;

  /** Whether the way to the next marker is curved or straight. @script replicated */
  smoothingType: MarkerSmoothingType = MarkerSmoothingType.Spline;

  /** "Normal", "Position Only" or "Kink": how a camera is to turn here, for scripts to read. @script replicated */
  type: string = 'Normal';

  override typeMask = TypeMask.Marker;

  /** A `Path` is not ghosted, so each marker sends its path's id, and the client groups the ghosts by that. */
  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    const path = this.group instanceof Path ? this.group : undefined;
    if (!wire.section(SceneMask.Geometry)) return;
    const originalId = wire.count(path?.id ?? 0);
    const isLooping = wire.flag(path?.isLooping ?? false);
    if (!wire.isWriting) this.replica.whenAdded(() => this.joinPath(wire.connection, originalId, isLooping));
  }

  private joinPath(connection: SimGroup, originalId: number, isLooping: boolean): void {
    if (originalId === 0) {
      connection.add(this);
      return;
    }
    const known = connection
      .toArray()
      .find((member): member is Path => member instanceof Path && member.originalId === originalId);
    Object.assign(known ?? this.console.sim.add(new Path(this.console), connection), { originalId, isLooping }).add(
      this,
    );
  }
}

/** A route through the markers that it holds, for platforms, cameras and bots to follow. @script */
export class Path extends SimGroup {
  /** Whether the path leads from its last marker back to its first. @script observed */
  isLooping: boolean = true;

  /** On a client, the id of the server's path. */
  originalId = 0;

  /** The milliseconds that it takes from end to end, or once around. @script */
  getDuration(): number {
    return this.markers()
      .slice(0, this.isLooping ? undefined : -1)
      .reduce((sum, { msToNext }) => sum + msToNext, 0);
  }

  /**
   * The transform at some milliseconds along the path. A loop repeats, and any other path stops at its ends.
   * @script
   */
  getTransformAt(milliseconds: Finite): Transform {
    const markers = this.markers();
    const duration = this.getDuration();
    let remaining =
      this.isLooping && duration > 0
        ? milliseconds - duration * Math.floor(milliseconds / duration)
        : Math.max(milliseconds, 0);
    const at = (index: number): Marker => {
      const marker = markers.at(this.isLooping ? index % markers.length : mClamp(index, 0, markers.length - 1));
      if (!marker) throw new ScriptError(`${this.describe()} has no markers`);
      return marker;
    };
    let leg = 0;
    while (leg < markers.length - 1 && remaining >= at(leg).msToNext) remaining -= at(leg++).msToNext;
    const fraction = Math.min(remaining / at(leg).msToNext || 0, 1);
    const pose = blendPoses(createPose(), at(leg).pose, at(leg + 1).pose, fraction);
    const isCurved = at(leg).smoothingType === MarkerSmoothingType.Spline && at(leg) !== at(leg + 1);
    return toTransform(
      isCurved
        ? {
            ...pose,
            position: catmullRom(
              [-1, 0, 1, 2].map((step) => at(leg + step).position),
              fraction,
            ),
          }
        : pose,
    );
  }

  protected override afterJoin(object: SimObject): void {
    if (object instanceof Marker) object.setMaskBits(SceneMask.Geometry);
  }

  protected override afterLeave(object: SimObject): void {
    if (object instanceof Marker) object.setMaskBits(SceneMask.Geometry);
    if (this.originalId !== 0 && this.getCount() === 0) this.delete();
  }

  protected override onFieldChanged({ name }: Field): void {
    if (name === 'isLooping') for (const marker of this.markers()) marker.setMaskBits(SceneMask.Geometry);
  }

  private markers(): Marker[] {
    return this.toArray()
      .filter((member) => member instanceof Marker)
      .sort((a, b) => a.seqNum - b.seqNum);
  }
}

/** The curve from the second of four points to the third. */
function catmullRom(points: readonly Readonly<Vec3>[], t: number): Vec3 {
  const weights = [t * (t * (2 - t) - 1), t * t * (3 * t - 5) + 2, t * (t * (4 - 3 * t) + 1), t * t * (t - 1)];
  return [0, 1, 2].map((axis) =>
    points.reduce((sum, point, index) => sum + ((point[axis] ?? 0) * (weights[index] ?? 0)) / 2, 0),
  ) as Vec3;
}

function allMarkers({ console }: NetConnection): SceneObject[] {
  const found = console.service(Worlds).server.container.findInBox(boxAround([0, 0, 0], Infinity), TypeMask.Marker);
  return found.filter((object) => object instanceof Marker);
}

/** Sends the client the markers of every path, however far away they are. @script NetConnection::transmitPaths */
export function transmitPaths(connection: NetConnection): void {
  for (const marker of allMarkers(connection)) marker.scopeToClient(connection);
}

/** Undoes `transmitPaths`. @script NetConnection::clearPaths */
export function clearPaths(connection: NetConnection): void {
  for (const marker of allMarkers(connection)) marker.clearScopeToClient(connection);
}
