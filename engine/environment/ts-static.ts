import { mat3 } from 'gl-matrix';
import type { FilePath } from '../../console/files/paths.js';
import { mSaturate } from '../../console/library/math.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import type { Material } from '../../gfx/materials/material.js';
import type { Mesh } from '../../gfx/scene/mesh.js';
import { DebugDrawer } from '../../gfx/scene/debug-drawer.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import type { Matrix, View } from '../../gfx/scene/view.js';
import { ShapeInstance, type DrawOptions } from '../assets/shape-instance.js';
import { Shapes } from '../assets/shapes.js';
import { Thread } from '../assets/thread.js';
import type { Preloader } from '../client/client-world.js';
import type { Drawable } from '../client/drawable.js';
import { boundsOf, cornersOf, UNIT_BOX } from '../math/boxes.js';
import type { Finite } from '../math/field-types.js';
import type { Pose } from '../math/pose.js';
import type { StepGuard } from '../physics/body-owner.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { Frustum } from '../client/visibility.js';
import type { RenderedGeometry, SightGeometry } from '../world/object-collision.js';
import { Scenery } from './scenery.js';

/** The geometry that a `TSStatic` uses for collision. @script */
export enum TSMeshType {
  None = 'None',
  Bounds = 'Bounds',
  CollisionMesh = 'Collision Mesh',
  VisibleMesh = 'Visible Mesh',
}

const SHAPE_FIELDS = ['shapeName', 'collisionType', 'playAmbient'];
/** Torque does not fade from nearer than this. */
const MIN_FADE_START = 0.1;

/** A model that is part of the level. @script */
export class TSStatic extends Scenery implements Drawable, Preloader, StepGuard, SightGeometry, RenderedGeometry {
  /** A DTS, COLLADA, glTF, GLB, FBX or OBJ file. @script replicated */
  shapeName: FilePath = '';

  /**
   * The geometry to use for collision. A model without meshes named like "Col-1" has no "Collision Mesh".
   * @script replicated
   */
  collisionType: TSMeshType = TSMeshType.CollisionMesh;

  /** Whether the model plays its sequence named "ambient". @script replicated */
  playAmbient: boolean = true;

  /**
   * Swaps the model's materials: "blue" replaces the name prefix "base" with "blue", and "old=new" names both prefixes.
   * @script replicated
   */
  skin: string = '';

  /** The mesh that decals would use. It is stored and saved; the engine has no decals. @script */
  decalType: TSMeshType = TSMeshType.CollisionMesh;

  /** Whether a player steps up onto it, as onto a stair. In a Torque game it is off by default. @script replicated */
  allowPlayerStep: boolean = this.console.service(Shapes).allowsSteppingByDefault;

  /** Whether each of its meshes is tested against the view, which helps with a large building. @script replicated */
  meshCulling: boolean = false;

  /** Whether translucent meshes are sorted by their origins instead of their centres. @script replicated */
  originSort: boolean = false;

  /** The index of the detail level to draw at any distance, or -1. @script replicated */
  forceDetail: Int = -1;

  /** Whether the model fades out between the distances `alphaFadeStart` and `alphaFadeEnd`. @script replicated */
  alphaFadeEnable: boolean = false;

  /** The distance from the camera at which the fade starts. @script replicated */
  alphaFadeStart: Finite = 100;

  /** The distance from the camera at which the fade ends. @script replicated */
  alphaFadeEnd: Finite = 150;

  /** Whether the model fades in with distance instead of out. @script replicated */
  alphaFadeInverse: boolean = false;

  /** Above 0, the normal of each vertex is drawn as a line of this length. @script replicated */
  renderNormals: Finite = 0;

  private readonly instance = new ShapeInstance(this.console, () => this.refreshShape());

  protected get shapeFields(): readonly string[] {
    return SHAPE_FIELDS;
  }

  override get looksStill(): boolean {
    return this.instance.isStill && !this.alphaFadeEnable && !this.meshCulling && this.renderNormals <= 0;
  }

  override onAdd(): void {
    // Missions from before Torque3D say "Visible Mesh" in this way.
    if (Number(this.getField('usePolysoup'))) {
      this.collisionType = TSMeshType.VisibleMesh;
      this.setField('usePolysoup', '');
    }
    this.skin = this.console.tags.resolve(this.skin);
    super.onAdd();
  }

  override onRemove(): void {
    super.onRemove();
    this.instance.load('');
  }

  /** The path of the model. @script */
  getModelFile(): string {
    return this.shapeName;
  }

  /** Whether the model has loaded, or has failed to. Until then, the object has no bounds or collision. @script */
  isShapeLoaded(): boolean {
    return !this.instance.isLoading;
  }

  /** The number of materials in the model. @script */
  getTargetCount(): Int {
    return this.instance.materialNames.length;
  }

  /** The name of one of its materials, with `skin` applied, for a `Material`'s `mapTo`. @script */
  getTargetName(index: Int = 0): string {
    return this.skinnedInstance.materialNames[index] ?? '';
  }

  /**
   * Maps `newMaterial` to one of the model's material names, and unmaps `oldMaterial`. This affects all models.
   * @script
   */
  changeMaterial(mapTo: string, oldMaterial: Material | undefined, newMaterial: Material | undefined): void {
    this.instance.changeMaterial(mapTo, oldMaterial, newMaterial);
  }

  override getMountPose(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return this.instance.placeNode(`mount${node}`, pose, this.scale) ?? pose;
  }

  allowsStepping(): boolean {
    return this.allowPlayerStep;
  }

  sightColliders(): readonly Collider[] | undefined {
    return this.collisionType === TSMeshType.CollisionMesh ? this.instance.sightColliders() : undefined;
  }

  renderedColliders(): readonly Collider[] {
    return this.instance.visibleColliders();
  }

  submit(list: RenderList, view: View): void {
    const { renderPose, forceDetail } = this;
    this.skinnedInstance.submit(list, renderPose, this.scale, this.world.time, this.opacityFrom(list.eye), {
      forcedDetail: forceDetail < 0 ? undefined : forceDetail,
      sortsByOrigin: this.originSort,
      isPartInView: this.partInspector(view),
    });
  }

  protected override onFieldChanged(field: Field): void {
    if (field.name === 'skin') this.skin = this.console.tags.resolve(this.skin);
    super.onFieldChanged(field);
  }

  prepareLook(): void {
    this.skinnedInstance.prepare();
  }

  protected override buildShape(): readonly Collider[] {
    const { instance } = this;
    instance.load(this.shapeName);
    instance.threads[0] = this.playAmbient ? new Thread('ambient', 0) : undefined;
    this.world.noteLoading(this, instance.isLoading);
    const { shape } = instance;
    this.objectBox = shape?.bounds ?? UNIT_BOX;
    if (!shape || this.collisionType === TSMeshType.None) return NO_COLLIDERS;
    if (this.collisionType === TSMeshType.Bounds) return [{ kind: 'box', box: shape.bounds }];
    if (this.collisionType === TSMeshType.VisibleMesh) return instance.visibleColliders();
    return shape.collisionMeshes.map((mesh) => ({ kind: 'triangles', mesh }));
  }

  private get skinnedInstance(): ShapeInstance {
    this.instance.skin = this.skin;
    return this.instance;
  }

  private opacityFrom(eye: Readonly<Vec3>): number {
    const { alphaFadeStart: start, alphaFadeEnd: end } = this;
    if (!this.alphaFadeEnable || start <= MIN_FADE_START || start >= end) return 1;
    const share = mSaturate((vec3.distance(eye, this.renderPose.position) - start) / (end - start));
    return this.alphaFadeInverse ? share : 1 - share;
  }

  private partInspector(view: View): DrawOptions['isPartInView'] {
    if (!this.meshCulling && this.renderNormals <= 0) return undefined;
    const frustum = this.meshCulling ? new Frustum(view) : undefined;
    return (mesh, matrix) => {
      if (this.renderNormals > 0) this.drawNormals(mesh, matrix);
      // Animation can move a skinned mesh outside its bounds.
      if (!frustum || mesh.joints) return true;
      const corners = cornersOf(mesh.bounds).map((corner) => vec3.transformPoint(corner, matrix));
      return frustum.touches(boundsOf(corners));
    };
  }

  private drawNormals(mesh: Mesh, matrix: Matrix): void {
    const lines = this.console.sim.find('DebugDraw');
    const turn = mat3.create();
    mat3.normalFromMat4(turn, matrix);
    if (!(lines instanceof DebugDrawer)) return;
    for (let vertex = 0; 3 * vertex < mesh.positions.length; vertex++) {
      const from = vec3.transformPoint(mesh.vertex(vertex), matrix);
      const normal = vec3.transform(vec3.read(mesh.normals, 3 * vertex), turn);
      const to = vec3.addScaled(from, vec3.normalize(normal), this.renderNormals);
      lines.drawLine(from, to, [0, 0, 1, 1]);
    }
  }
}
