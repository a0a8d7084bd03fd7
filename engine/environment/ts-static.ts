import type { FilePath } from '../../console/files/paths.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { ShapeInstance } from '../assets/shape-instance.js';
import { Thread } from '../assets/thread.js';
import { UNIT_BOX } from '../math/boxes.js';
import type { Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { Scenery } from './scenery.js';

/** What a `TSStatic` collides by. @script */
export enum TSMeshType {
  None = 'None',
  Bounds = 'Bounds',
  CollisionMesh = 'Collision Mesh',
  VisibleMesh = 'Visible Mesh',
}

/** A model that is part of the level. @script */
export class TSStatic extends Scenery {
  /** A glTF, GLB, COLLADA, FBX or OBJ file. @script replicated */
  shapeName: FilePath = '';

  /** What it collides by. A model without meshes named like "Col-1" has no "Collision Mesh". @script replicated */
  collisionType: TSMeshType = TSMeshType.CollisionMesh;

  /** Whether it plays its sequence named "ambient". @script replicated */
  playAmbient: boolean = true;

  /**
   * Swaps its materials: "blue" puts "blue…" for each "base…", and "old=new" names both prefixes.
   * @script replicated
   */
  skin: string = '';

  private readonly instance = new ShapeInstance(this.console, () => this.refreshShape());

  protected get shapeFields(): readonly string[] {
    return ['shapeName', 'collisionType', 'playAmbient'];
  }

  override get looksStill(): boolean {
    return this.instance.isStill;
  }

  override onRemove(): void {
    super.onRemove();
    this.instance.load('');
  }

  /** Its `shapeName`. @script */
  getModelFile(): string {
    return this.shapeName;
  }

  /** Whether its model has been loaded, or has failed to. Until then it has neither bounds nor collision. @script */
  isShapeLoaded(): boolean {
    return !this.instance.isLoading;
  }

  /** How many materials its model has. @script */
  getTargetCount(): Int {
    return this.materialNames().length;
  }

  /** The name of one of them, for a `Material`'s `mapTo`. @script */
  getTargetName(index: Int = 0): string {
    return this.materialNames()[index] ?? '';
  }

  override getMountPose(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return this.instance.placeNode(`mount${node}`, pose, this.scale) ?? pose;
  }

  override renderedColliders(): readonly Collider[] {
    return this.instance.visibleColliders();
  }

  override submit(list: RenderList): void {
    this.instance.skin = this.skin;
    this.instance.submit(list, this.renderPose, this.scale, this.world.time);
  }

  protected override prepareLook(): void {
    this.instance.skin = this.skin;
    this.instance.prepare();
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

  private materialNames(): string[] {
    return [...new Set(this.instance.shape?.parts.map(({ materialName }) => materialName))];
  }
}
