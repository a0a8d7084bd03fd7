import { mClamp } from '../../../console/library/math.js';
import { getBoxCenter, type Box } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { ObjectClass, Vec2, Vec3 } from '../../../console/runtime/script-types.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { PLACEHOLDER_SURFACE, PLAIN_SURFACE } from '../../../gfx/materials/surface.js';
import { identity, type View } from '../../../gfx/scene/view.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { Wire } from '../../../net/wire/wire.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import { Shapes } from '../../assets/shapes.js';
import type { Preloader } from '../../client/client-world.js';
import type { Drawable, FirstPersonDrawable } from '../../client/drawable.js';
import { UNIT_BOX } from '../../math/boxes.js';
import { FORWARD, poseToMatrix, toWorldPoint, type Pose } from '../../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../../physics/collider.js';
import type { RenderedGeometry, SightGeometry } from '../../world/object-collision.js';
import type { SceneObject } from '../../world/scene-object.js';
import { SCENERY_TYPES, TypeMask } from '../../world/type-masks.js';
import type { Controller } from '../connection/controller.js';
import { NO_MOVE, TRIGGER_COUNT, type Move } from '../control/move.js';
import type { Predictable } from '../control/predictable.js';
import { GameBase } from '../game-base.js';
import { ImageSlots } from '../images/image-slots.js';
import { GameRules } from '../rules.js';
import { Fade } from './fade.js';
import { Flash, MAX_WHITE_OUT } from './flash.js';
import { DamageState, Health } from './health.js';
import { ShapeBaseData } from './shape-base-data.js';
import { ShapeEvents } from './shape-events.js';
import { ShapeMask } from './shape-mask.js';
import { SoundSlots } from './sound-slots.js';
import { ThreadSlots } from './thread-slots.js';

/** Two shapes that stay in contact get `onCollision` this often. */
const COLLISION_TIMEOUT_TICKS = 8;
/** How far a third-person camera stays from a wall, so that the wall is not cut by the near plane. */
const CAMERA_CLEARANCE = 0.25;
const MAX_HIDDEN_MESHES = 4096;
const NO_NAMES: readonly string[] = [];
export const NO_TURN: Readonly<Vec2> = [0, 0];

/** A game object with a model, damage and energy, which can hold images, and which a client can control. @script */
export abstract class ShapeBase
  extends GameBase
  implements Predictable, Drawable, FirstPersonDrawable, Preloader, SightGeometry, RenderedGeometry
{
  static override readonly sections = ShapeMask;

  /**
   * Swaps the shape's materials: "blue" replaces the prefix "base" of their names with "blue", and "old=new" names both
   * prefixes.
   * @script replicated
   */
  skin: string = '';

  /** Whether scripts steer the shape. The engine only stores this. @script */
  isAiControlled: boolean = false;

  declare data: ShapeBaseData;
  readonly rules = this.console.service(GameRules);
  override typeMask: number = TypeMask.GameBase | TypeMask.ShapeBase;
  readonly instance = new ShapeInstance(this.console, () => this.refreshShape());
  readonly health: Health = new Health(this);
  readonly threads: ThreadSlots = new ThreadSlots(this);
  readonly sounds: SoundSlots = new SoundSlots(this);
  readonly images: ImageSlots = new (this.rules.classOfPart(ImageSlots))(this);
  readonly fade = new Fade();
  readonly cloak = new Fade();
  readonly damageFlash = new Flash(1);
  readonly whiteOut = new Flash(MAX_WHITE_OUT);
  /** Whether the shape can look in another direction than it faces. */
  readonly hasAim: boolean = false;
  /** The name that is shown above the shape. */
  label = '';
  /** In degrees, or 0 for the datablock's default. */
  cameraFov = 0;
  /** On the server, the client whose moves drive it. */
  controller: Controller<ShapeBase> | undefined = undefined;
  /** On the server, the player who passes its moves on to it. */
  pilot: ShapeBase | undefined = undefined;
  /** The names of the meshes of its model that are not drawn. */
  private hiddenMeshes = NO_NAMES;
  private heldTriggers = 0;
  /** For each object's id, the tick until which a contact with it is not reported again. */
  private readonly quietUntil = new Map<number, number>();

  /** A client has taken control of the shape, or has given it up. @script */
  declare readonly setControlCallback: (isControlled: boolean) => void;

  /** On the server: a field of view has been asked for. Return the one to use. @script */
  declare readonly validateCameraFovCallback: (degrees: number) => number;

  /** The field of view in degrees, without the client's zoom. */
  get ownFov(): number {
    return this.cameraFov || this.data.cameraDefaultFov;
  }

  get opacity(): number {
    const { time } = this.world;
    return this.fade.opacityAt(time) * this.cloak.opacityAt(time);
  }

  /** Whether the shape has a `shapeFile` that could not be loaded. */
  get lacksModel(): boolean {
    return this.instance.shape === this.console.service(Shapes).placeholder;
  }

  override get mass(): number {
    return this.data.mass;
  }

  override get looksStill(): boolean {
    return (
      this.instance.isStill &&
      !this.images.needsTick &&
      this.fade.isOver(this.world.time) &&
      this.cloak.isOver(this.world.time) &&
      !this.replica.isPredicted
    );
  }

  override get needsTick(): boolean {
    if (super.needsTick || this.threads.needsTick) return true;
    return !this.isGhost && (this.controller !== undefined || this.health.needsTick || this.images.needsTick);
  }

  /** Whether its bounds collide, if its model has no collision mesh. */
  protected get hasSolidBounds(): boolean {
    return true;
  }

  protected get dataClass(): ObjectClass<ShapeBaseData> {
    return ShapeBaseData;
  }

  override onRemove(): void {
    super.onRemove();
    this.images.dispose();
    this.instance.load('');
  }

  override processTick(): void {
    super.processTick();
    if (!this.isRegistered) return;
    if (this.threads.needsTick) this.threads.tick();
    if (this.isGhost) return;
    if (this.controller) this.controller.drive(this);
    else if (!this.pilot?.isRegistered) this.processMove(this.think());
    this.health.repair();
    this.images.tick();
  }

  processMove(move: Move): void {
    this.health.recharge();
    if (!this.isGhost) this.pullTriggers(move);
  }

  replicateControlState(wire: Wire): void {
    this.health.energy = wire.float(this.health.energy);
  }

  /**
   * Returns the pose of the eye when the shape is at `pose`.
   * @param _turn Yaw and pitch, in steps, of the input since the last move.
   */
  getEyePose(pose: Readonly<Pose>, _turn: Readonly<Vec2> = NO_TURN): Readonly<Pose> {
    return this.instance.placeNode('eye', pose, this.scale, this.world.time) ?? pose;
  }

  limitFov(degrees: number): number {
    return mClamp(degrees, this.data.cameraMinFov, this.data.cameraMaxFov);
  }

  /** Like `limitFov`, but on the server the `validateCameraFov` callback is asked first. */
  validateFov(degrees: number): number {
    const hasRule = !this.isGhost && this.namespace.lookup('validatecamerafov') !== undefined;
    return this.limitFov(hasRule ? this.validateCameraFovCallback(degrees) : degrees);
  }

  /** Returns the pose of a third-person camera: behind the eye, as far as scenery allows. */
  getChasePose(pose: Readonly<Pose>, turn: Readonly<Vec2>): Readonly<Pose> {
    const eye = this.getEyePose(pose, turn);
    const position = this.instance.placeNode('cam', pose, this.scale)?.position ?? eye.position;
    return this.pullBack({ ...eye, position }, this.data.cameraMinDist, this.data.cameraMaxDist);
  }

  override getMountPose(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return this.instance.placeNode(`mount${node}`, pose, this.scale, this.world.time) ?? pose;
  }

  /** Returns the pose of a held image when the shape is at `pose`. */
  getGripPose(node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return this.getMountPose(node, pose);
  }

  onDamageStateChanged(): void {
    if (this.health.state === DamageState.Destroyed && !this.isGhost)
      this.console.service(ShapeEvents).destroyed.emit(this);
  }

  /** Calls `onCollision` for both objects, unless that has only just been done. */
  collideWith(other: SceneObject, ownVelocity: Readonly<Vec3> = this.velocity): void {
    const shape = other instanceof ShapeBase ? other : undefined;
    if (this.isQuietAbout(other) || (shape?.isQuietAbout(this) ?? !this.rules.reportsScenery)) return;
    this.ignoreTouches(other, COLLISION_TIMEOUT_TICKS);
    const velocity = vec3.subtract(ownVelocity, other.velocity);
    if (other.isRegistered) this.callbacks?.onCollisionCallback(this, other, velocity, vec3.length(velocity));
    if (this.isRegistered)
      shape?.callbacks?.onCollisionCallback(shape, this, vec3.scale(velocity, -1), vec3.length(velocity));
  }

  /** Hides these meshes of its model, and shows all others. */
  hideOnly(names: readonly string[]): void {
    for (const name of this.hiddenMeshes) this.instance.setMeshHidden(name, false);
    this.hiddenMeshes = names.length > 0 ? names.slice(0, MAX_HIDDEN_MESHES) : NO_NAMES;
    for (const name of this.hiddenMeshes) this.instance.setMeshHidden(name, true);
    this.setMaskBits(ShapeMask.Appearance);
  }

  ignoreTouches(other: SceneObject, ticks: number): void {
    const { tickCount } = this.world;
    for (const [id, until] of this.quietUntil) if (until <= tickCount) this.quietUntil.delete(id);
    this.quietUntil.set(other.id, tickCount + ticks);
  }

  renderedColliders(): readonly Collider[] {
    return this.data.shapeFile ? this.instance.visibleColliders() : [{ kind: 'box', box: this.objectBox }];
  }

  sightColliders(): readonly Collider[] | undefined {
    return this.instance.sightColliders();
  }

  submit(list: RenderList, _view: View): void {
    this.submitAt(list, this.renderPose);
  }

  submitFirstPerson(list: RenderList, view: View): void {
    this.images.submitFirstPerson(list, view, this.cloak.opacityAt(this.world.time));
  }

  /** The box that is drawn in place of a model, if any. */
  protected get standInBox(): Readonly<Box> | undefined {
    return this.data.shapeFile ? undefined : this.objectBox;
  }

  /** The move that it makes when no client controls it. */
  protected think(): Move {
    return NO_MOVE;
  }

  protected pullBack({ position, rotation }: Readonly<Pose>, least: number, most: number): Pose {
    const backward = vec3.scale(vec3.rotate(FORWARD, rotation), -1);
    const reach = most + CAMERA_CLEARANCE;
    const hit = this.world.castRay(position, vec3.addScaled(position, backward, reach), SCENERY_TYPES, {
      exempt: this,
    });
    const distance = Math.max((hit?.fraction ?? 1) * reach - CAMERA_CLEARANCE, Math.min(least, most));
    return { position: vec3.addScaled(position, backward, distance), rotation };
  }

  protected override onDataBlockReplaced(): void {
    if (this.rules.dataBlockResetsHealth && !this.isGhost) this.health.reset();
  }

  prepareLook(): void {
    this.instance.skin = this.skin;
    this.instance.prepare();
    this.threads.showDamage();
  }

  protected submitAt(list: RenderList, pose: Readonly<Pose>): void {
    const { opacity } = this;
    if (opacity <= 0 || (this.health.state === DamageState.Destroyed && !this.data.renderWhenDestroyed)) return;
    this.submitBody(list, pose, opacity);
    this.images.submit(list, pose, opacity);
  }

  protected submitBody(list: RenderList, pose: Readonly<Pose>, opacity: number): void {
    const { instance, scale, standInBox: box } = this;
    instance.skin = this.skin;
    if (!box) return instance.submit(list, pose, scale, this.world.time, opacity);
    const center = { ...pose, position: toWorldPoint(pose, vec3.multiply(getBoxCenter(box), scale)) };
    const size = vec3.multiply([box[3] - box[0], box[4] - box[1], box[5] - box[2]], scale);
    const surface = this.data.shapeFile ? PLACEHOLDER_SURFACE : PLAIN_SURFACE;
    list.add(this.console.service(Shapes).cube, surface, poseToMatrix(identity(), center, size), { opacity });
  }

  /** The hulls of its collision meshes, or its bounds if it has none. */
  protected override buildShape(): readonly Collider[] {
    const { instance } = this;
    instance.load(this.data.shapeFile);
    this.objectBox = instance.shape?.bounds ?? UNIT_BOX;
    const hulls = instance.shape?.collisionMeshes.map((mesh): Collider => ({ kind: 'convex', mesh })) ?? [];
    if (instance.isLoading) return NO_COLLIDERS;
    return hulls.length > 0 || !this.hasSolidBounds ? hulls : [{ kind: 'box', box: this.objectBox }];
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (wire.section(ShapeMask.Health)) this.health.replicate(wire);
    if (wire.section(ShapeMask.Threads)) this.threads.replicate(wire);
    if (wire.section(ShapeMask.Images)) this.images.replicate(wire);
    if (wire.section(ShapeMask.Sounds)) this.sounds.replicate(wire);
    if (!wire.section(ShapeMask.Appearance)) return;
    this.label = wire.text(this.label);
    this.cameraFov = wire.float(this.cameraFov);
    this.fade.replicate(wire, this.world.time);
    if (wire.flag(this.cloak.hasStarted)) this.cloak.replicate(wire, this.world.time);
    const hidden = wire.list(this.hiddenMeshes, MAX_HIDDEN_MESHES, '', (name) => wire.text(name));
    if (!wire.isWriting) this.hideOnly(hidden);
  }

  private isQuietAbout(other: SceneObject): boolean {
    return (this.quietUntil.get(other.id) ?? 0) > this.world.tickCount;
  }

  private pullTriggers(move: Move): void {
    const { triggers } = move;
    const changed = triggers ^ this.heldTriggers;
    this.heldTriggers = triggers;
    this.images.pullTriggers(move, changed);
    for (let index = 0; changed !== 0 && index < TRIGGER_COUNT; index++) {
      if (((changed >> index) & 1) === 0) continue;
      const isDown = ((triggers >> index) & 1) === 1;
      this.callbacks?.onTriggerCallback(this, index, isDown);
    }
  }
}
