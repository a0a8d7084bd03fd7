import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { toNumbers } from '../../console/base/value.js';
import type { Assignment } from '../../console/sim/sim-object.js';
import { Materials } from '../../gfx/materials/materials.js';
import { Mesh } from '../../gfx/scene/mesh.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { identity } from '../../gfx/scene/view.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { Shapes } from '../assets/shapes.js';
import type { Preloader } from '../client/client-world.js';
import type { Drawable } from '../client/drawable.js';
import { UNIT_BOX } from '../math/boxes.js';
import type { Positive } from '../math/field-types.js';
import { isWithin, MAX_COORDINATE } from '../math/limits.js';
import { poseToMatrix, RIGHT, UP } from '../math/pose.js';
import type { Collider } from '../physics/collider.js';
import type { RenderedGeometry } from '../world/object-collision.js';
import { SceneMask } from '../world/scene-masks.js';
import { Scenery } from './scenery.js';

const MAX_SURFACES = 100;
/** Each face starts as a square that reaches this far, and the other planes cut it down. */
const FACE_REACH = 1e5;
const EPSILON = 1e-6;
const CUBE: readonly Collider[] = [{ kind: 'box', box: UNIT_BOX }];

interface Plane {
  readonly normal: Vec3;
  readonly point: Vec3;
  /** A direction in the plane, which orients the texture. */
  readonly tangent: Vec3;
}

function parsePlane(surface: string): Plane | undefined {
  const numbers = toNumbers(surface).slice(0, 7);
  const [x = 0, y = 0, z = 0, w = 0, ...point] = numbers;
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  if (numbers.length < 7 || !isWithin(numbers, MAX_COORDINATE) || length === 0) return undefined;
  // Torque's quaternions turn the other way.
  const rotation: Quat = [-x / length, -y / length, -z / length, w / length];
  return { normal: vec3.rotate(UP, rotation), tangent: vec3.rotate(RIGHT, rotation), point: point as Vec3 };
}

function clip(polygon: readonly Vec3[], { normal, point }: Plane): Vec3[] {
  const heights = polygon.map((corner) => vec3.dot(vec3.subtract(corner, point), normal));
  return polygon.flatMap((corner, index) => {
    const nextIndex = (index + 1) % polygon.length;
    const here = heights[index] ?? 0;
    const there = heights[nextIndex] ?? 0;
    const next = polygon[nextIndex] ?? corner;
    const crosses = (here < -EPSILON && there > EPSILON) || (here > EPSILON && there < -EPSILON);
    return [...(here <= EPSILON ? [corner] : []), ...(crosses ? [vec3.lerp(corner, next, here / (here - there))] : [])];
  });
}

/** Builds the mesh that the planes enclose. Undefined if they do not close a solid. */
function carve(planes: readonly Plane[]): Mesh | undefined {
  const faces = planes.map(({ normal, point }) => {
    const across = vec3.normalize(vec3.cross(normal, Math.abs(normal[2]) < 0.9 ? UP : RIGHT));
    const along = vec3.cross(normal, across);
    const corner = (u: number, v: number): Vec3 =>
      vec3.addScaled(vec3.addScaled(point, across, u * FACE_REACH), along, v * FACE_REACH);
    return planes.reduce(clip, [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)]);
  });
  const closed = faces.filter(({ length }) => length >= 3);
  if (closed.length < 4 || !isWithin(closed.flat(2), FACE_REACH / 2)) return undefined;
  const { positions, indices } = Mesh.fromPolygons(closed);
  const uvs = planes.flatMap((plane, index) =>
    closed.includes(faces[index] ?? []) ? mapFace(faces[index] ?? [], plane) : [],
  );
  return new Mesh({ positions, indices, uvs: Float32Array.from(uvs) });
}

/** Texture coordinates for a face: one repeat a metre, centred on the face. */
function mapFace(corners: readonly Vec3[], { normal, tangent }: Plane): number[] {
  const axes = [tangent, vec3.cross(normal, tangent)];
  const middles = axes.map((axis) => corners.reduce((sum, corner) => sum + vec3.dot(corner, axis), 0) / corners.length);
  return corners.flatMap((corner) => axes.map((axis, at) => (middles[at] ?? 0) - vec3.dot(corner, axis) - 0.5));
}

export class ConvexShapeSettings extends Subsystem {
  /** Whether each face orients its own texture, as in Torque. Otherwise it is projected along the nearest axis. */
  mapsEachFace = false;
}

/** A convex block to build levels from. Without surfaces, it is a cube of one metre. @script */
export class ConvexShape extends Scenery implements Drawable, Preloader, RenderedGeometry {
  /** The name of its `Material`. @script replicated */
  material: string = '';

  /**
   * How many times the texture repeats per metre. In a Torque game, the shape's surfaces place the texture instead.
   * @script replicated
   */
  textureScale: Positive = 1;

  private surfaces: readonly string[] = [];
  /** Undefined for the default cube. All such shapes share one mesh, and are drawn in one call. */
  private mesh: Mesh | undefined = undefined;
  private carvedFrom = this.surfaces;

  /**
   * Adds a face: a quaternion that turns z to its normal, then a point on it. It is given once for each.
   * @script transient
   */
  get surface(): string {
    return '';
  }

  set surface(surface: string) {
    if (!parsePlane(surface)) throw new ScriptError('a surface is seven finite numbers: a quaternion, then a point');
    if (this.surfaces.length >= MAX_SURFACES)
      throw new ScriptError(`a shape can have ${MAX_SURFACES} surfaces at most`);
    this.surfaces = [...this.surfaces, surface];
    this.setMaskBits(SceneMask.Geometry);
  }

  protected get shapeFields(): readonly string[] {
    return ['surface'];
  }

  override get looksStill(): boolean {
    return true;
  }

  override onRemove(): void {
    super.onRemove();
    this.mesh?.dispose();
  }

  override savedAssignments(standard: Assignment[]): Assignment[] {
    return [...standard, ...this.surfaces.map((value) => ({ name: 'surface', value }))];
  }

  /** The number of surfaces that define the shape. @script */
  getSurfaceCount(): Int {
    return this.surfaces.length;
  }

  renderedColliders(): readonly Collider[] {
    return this.mesh ? [{ kind: 'convex', mesh: this.mesh }] : CUBE;
  }

  submit(list: RenderList): void {
    const { console, textureScale } = this;
    const matrix = poseToMatrix(identity(), this.renderPose, this.scale);
    const planar = this.mesh && console.service(ConvexShapeSettings).mapsEachFace ? 0 : textureScale;
    list.add(this.mesh ?? console.service(Shapes).cube, console.service(Materials).surfaceOf(this.material), matrix, {
      planarScale: [planar, planar],
    });
  }

  prepareLook(): void {
    this.console.service(Materials).prepare(this.material);
  }

  protected override buildShape(): readonly Collider[] {
    if (this.carvedFrom !== this.surfaces) {
      this.carvedFrom = this.surfaces;
      this.mesh?.dispose();
      this.mesh = carve(this.surfaces.flatMap((surface) => parsePlane(surface) ?? []));
      if (!this.mesh && !this.isGhost)
        this.console.reportError(`${this.describe()}: its surfaces do not close a solid; it is shown as a cube`);
    }
    this.objectBox = this.mesh?.bounds ?? UNIT_BOX;
    return this.renderedColliders();
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (!wire.section(SceneMask.Geometry)) return;
    const surfaces = wire.list(this.surfaces, MAX_SURFACES, '', (surface) => wire.text(surface));
    if (surfaces.join() === this.surfaces.join()) return;
    this.surfaces = surfaces;
    this.refreshShape();
  }
}
