import { quat } from 'gl-matrix';
import type { Value } from '../../console/base/value.js';
import type { Box } from '../../console/math/geometry.js';
import { degreesToQuat, quatToDegrees, type AxisAngle } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import type { BitStream } from '../../net/wire/bit-stream.js';
import type { NetConnection } from '../../net/session/net-connection.js';
import { NetObject } from '../../net/ghosts/net-object.js';
import type { GhostPeer, UpdateWire } from '../../net/ghosts/update-wire.js';
import { placeBox, UNIT_BOX } from '../math/boxes.js';
import type { FiniteVec3 } from '../math/field-types.js';
import { checkPose, checkRange, checkScale, MAX_COORDINATE } from '../math/limits.js';
import { copyPose, createPose, type Pose } from '../math/pose.js';
import type { Body } from '../physics/body.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { ComponentList } from './components.js';
import type { Cell } from './container.js';
import { MOUNT_NODES, Mounting } from './mounting.js';
import { ObjectCollision } from './object-collision.js';
import type { Replica } from './replica.js';
import { SceneMask } from './scene-masks.js';
import { HomeWorldsOf, type WorldOf } from './world-of.js';

/** A longer move than this, in metres, is a teleport: it is not interpolated, and pushes nothing aside. */
const MAX_GLIDE = 3;
const NOBODY: readonly SceneObject[] = [];
const UNIT_SCALE: Vec3 = [1, 1, 1];
const GLOBAL_REACH = 1e3 * MAX_COORDINATE;
const GLOBAL_BOX: Readonly<Box> = [
  -GLOBAL_REACH,
  -GLOBAL_REACH,
  -GLOBAL_REACH,
  GLOBAL_REACH,
  GLOBAL_REACH,
  GLOBAL_REACH,
];

/** Anything that has a place in the world. By itself it is an invisible point to mount things on. @script */
export class SceneObject extends NetObject {
  static override readonly sections = SceneMask;

  /** Whether the object is drawn. It collides either way. @script replicated */
  isRenderEnabled: boolean = true;

  /** Whether the object is removed from the scene: not drawn, heard or hit. @script observed */
  override hidden: boolean = false;

  /** Whether an editor lets it be selected. The engine only stores and sends this. @script replicated */
  isSelectionEnabled: boolean = true;

  /**
   * Whether the object muffles sounds behind it. Its collision shape is used or, for a zone or space, its box.
   * @script replicated
   */
  soundOccluder: boolean = false;

  typeMask: number = 0;
  /** The position and rotation at the latest tick. Change them through `moveTo`. */
  readonly pose = createPose();
  /** The bounds in object space, before scale. */
  objectBox = UNIT_BOX;
  readonly worldBox: Box = [...UNIT_BOX];
  hasGlobalBounds = false;
  /** The object's mount. Every move reads this and `riders`, so they are here rather than in `mounting`. */
  carrier: SceneObject | undefined = undefined;
  riders = NOBODY;
  readonly mounting: Mounting<SceneObject> = new Mounting<SceneObject>(this);
  readonly collision: ObjectCollision<SceneObject> = new ObjectCollision<SceneObject>(this);
  /** The server's world, until `becomeGhost` moves the object to the client's. */
  world: WorldOf<SceneObject> = this.console.service(HomeWorldsOf<SceneObject>).server;
  replica: Replica<SceneObject> = this.world.createReplica(this);
  components: ComponentList<SceneObject> | undefined = undefined;
  /** Fires once, as the object is deleted, so that holders of a reference can drop it. */
  readonly deleted = new Signal();
  /** True from `onAdd` to `onRemove`, except while the object is hidden. */
  isInScene = false;
  /** An object that must be ticked before this one. */
  afterObject: SceneObject | undefined = undefined;
  readonly ticksAfterPhysics: boolean = false;
  lastTick = 0;
  cell: Cell | undefined = undefined;
  cellSlot = 0;
  /** A cache of the rooms that it overlaps, each as a zone or a group number. A move clears it. */
  zoning: { readonly revision: number; readonly rooms: readonly (SceneObject | number)[] } | undefined = undefined;

  /** The scale. It is replaced rather than changed in place, so unscaled objects share one array. */
  protected size = UNIT_SCALE;
  /** The rotation as a script wrote it, so that loading and saving a level changes no digit. */
  private givenRotation: AxisAngle | undefined = undefined;
  private permanentId = '';

  /** The object's position in the world. @script */
  get position(): FiniteVec3 {
    return this.pose.position;
  }

  set position(position: FiniteVec3) {
    this.place({ position, rotation: this.pose.rotation });
  }

  /** An axis, and a clockwise angle in degrees. @script */
  get rotation(): AxisAngle {
    const { givenRotation: given, pose } = this;
    return given && quat.exactEquals(degreesToQuat(given), pose.rotation) ? given : quatToDegrees(pose.rotation);
  }

  set rotation(rotation: AxisAngle) {
    this.place({ position: this.pose.position, rotation: degreesToQuat(rotation) });
    const isUnitAxis = Math.abs(Math.hypot(rotation[0], rotation[1], rotation[2]) - 1) < 1e-4;
    this.givenRotation = isUnitAxis && rotation[3] !== 0 ? rotation : undefined;
  }

  /** The object's scale on each of its own axes. @script */
  get scale(): Vec3 {
    return this.size;
  }

  set scale(scale: Vec3) {
    this.size = vec3.equals(scale, UNIT_SCALE) ? UNIT_SCALE : checkScale(scale);
    this.setMaskBits(SceneMask.Scale);
    this.refreshShape();
  }

  /** An id that it keeps when it is saved and loaded. It gets one when something is mounted on it. @script */
  get persistentId(): string {
    return this.permanentId;
  }

  set persistentId(id: string) {
    const { persistentIds } = this.world;
    persistentIds.release(this.permanentId, this);
    this.permanentId = id;
    // A clone must not take the id of its original.
    if (id && this.isRegistered && !persistentIds.claim(id, this)) this.permanentId = '';
  }

  /** The `persistentId` of the object that it is mounted on, which may be declared later. @script */
  get mountPID(): string {
    return this.carrier?.persistentId ?? this.mounting.awaitedId;
  }

  set mountPID(id: string) {
    if (id === this.mountPID) return;
    if (!id) this.mounting.detach();
    this.mounting.awaitedId = id;
    if (this.isRegistered) this.mounting.resolve();
  }

  /** The node that it is mounted on, from 0 to 31. @script */
  get mountNode(): Int {
    return this.mounting.node;
  }

  set mountNode(node: Int) {
    this.mounting.adjust(checkRange('a mount node', node, 0, MOUNT_NODES - 1), this.mounting.offset);
  }

  /** The object's offset from its mount node. @script */
  get mountPos(): FiniteVec3 {
    return this.mounting.offset.position;
  }

  set mountPos(position: FiniteVec3) {
    this.mounting.adjust(this.mountNode, { ...this.mounting.offset, position });
  }

  /** The object's rotation relative to its mount node: an axis, and a clockwise angle in degrees. @script */
  get mountRot(): AxisAngle {
    return quatToDegrees(this.mounting.offset.rotation);
  }

  set mountRot(rotation: AxisAngle) {
    this.mounting.adjust(this.mountNode, checkPose({ ...this.mounting.offset, rotation: degreesToQuat(rotation) }));
  }

  get isMounted(): boolean {
    return this.carrier !== undefined;
  }

  /** The pose to draw in this frame. For a ghost it is interpolated between two ticks. */
  get renderPose(): Readonly<Pose> {
    const { carrier } = this;
    return carrier ? this.mounting.poseOn(carrier, carrier.renderPose) : this.replica.shownPose;
  }

  /** Whether a `Drawable` submits the same instances in every frame until it is changed, so that they can be cached. */
  get looksStill(): boolean {
    return false;
  }

  /** If this is false after a tick, the object is not ticked again until `wake` is called. */
  get needsTick(): boolean {
    return this.components?.needsTick ?? false;
  }

  /** 0 for an object that cannot be pushed. */
  get mass(): number {
    return 0;
  }

  get velocity(): Readonly<Vec3> {
    return this.carrier?.velocity ?? [0, 0, 0];
  }

  override becomeGhost(source: GhostPeer, index: number): void {
    super.becomeGhost(source, index);
    this.world = this.console.service(HomeWorldsOf<SceneObject>).client;
    this.replica = this.world.createReplica(this);
  }

  override onAdd(): void {
    this.enterScene();
    super.onAdd();
    this.wake();
    this.persistentId = this.permanentId;
    this.mounting.resolve();
    this.replica.onAdd();
    if (this.isRegistered) this.world.add(this);
  }

  override onRemove(): void {
    const { world, mounting } = this;
    world.objectRemoved.emit(this);
    this.components?.deleteAll();
    for (const rider of this.riders) if (rider.carrier === this) rider.mounting.detach();
    mounting.detach();
    this.deleted.emit();
    this.isInScene = false;
    this.collision.dispose();
    world.remove(this);
    world.persistentIds.release(this.permanentId, this);
    super.onRemove();
  }

  override savedValueOf(field: Field): Value | undefined {
    return this.world.levelValueOf(this, field);
  }

  override nest(object: SimObject): void {
    (this.components ??= new ComponentList<SceneObject>(this)).add(object);
  }

  override nestedObjects(): readonly SimObject[] {
    return this.components?.members ?? [];
  }

  /** Moves the object for a script: checks the pose, and leaves a rider on its mount. @throws ScriptError */
  place(pose: Pose): void {
    checkPose(pose);
    if (!this.isMounted) this.moveTo(pose, vec3.distance(pose.position, this.pose.position) > MAX_GLIDE);
  }

  /** @param isJump Whether the move is a teleport. */
  moveTo(pose: Readonly<Pose>, isJump: boolean): void {
    copyPose(this.pose, pose);
    if (this.isInScene) this.collision.followOwner(isJump);
    this.onMoved(isJump);
  }

  moveRiders(isJump: boolean): void {
    for (const rider of this.riders) rider.mounting.follow(isJump);
  }

  /** The world pose of a mount node, when the object itself is at `pose`. */
  getMountPose(_node: number, pose: Readonly<Pose>): Readonly<Pose> {
    return pose;
  }

  /** Starts ticking the object, for as long as `needsTick` is true. */
  wake(): void {
    if (this.isRegistered && !this.isBeingDeleted) this.world.wake(this);
  }

  processTick(): void {
    this.components?.tick();
  }

  /** Makes the physics body that suits the object's present state, if it needs one. */
  createBody(): Body<SceneObject> | undefined {
    return undefined;
  }

  onMountChanged(): void {
    this.world.mountChanged.emit(this);
    this.setMaskBits(SceneMask.Mount | SceneMask.Transform);
    for (const object of this.mounting.withRiders()) object.collision.rebuildBody();
  }

  override setMaskBits(mask: number): void {
    super.setMaskBits(mask);
    this.replica.noteChange();
  }

  override announceChanges(): void {
    this.replica.noteChange();
    super.announceChanges();
  }

  override packUpdate(connection: NetConnection, mask: number, stream: BitStream): number {
    return super.packUpdate(connection, this.replica.partsToSend(mask), stream);
  }

  override readShortMotion(stream: BitStream): void {
    this.replica.readMotion(stream);
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    this.replica.replicate(wire, SceneObject);
  }

  /** Sets `objectBox`, and returns the colliders. Call `refreshShape` to run it again. */
  protected buildShape(): readonly Collider[] {
    return NO_COLLIDERS;
  }

  protected refreshShape(): void {
    if (this.isRegistered && !this.isBeingDeleted) {
      this.collision.setColliders(this.buildShape());
      this.world.prepareLook(this);
    }
    this.updateBounds();
    this.moveRiders(true);
  }

  /** Must be called after `pose` has changed. */
  protected onMoved(isJump: boolean): void {
    this.updateBounds();
    this.replica.noteMove(isJump);
    this.moveRiders(isJump);
  }

  /** Recomputes `worldBox` and updates the container. Call it after a change of `typeMask` too. */
  protected updateBounds(): void {
    if (this.hasGlobalBounds) Object.assign(this.worldBox, (this.objectBox = GLOBAL_BOX));
    else placeBox(this.worldBox, this.objectBox, this.pose, this.size);
    this.zoning = undefined;
    this.replica.noteChange();
    if (this.isInScene) this.world.container.update(this);
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name !== 'hidden' || this.isBeingDeleted) return;
    this.world.hiddenSet.emit(this);
    if (this.isInScene !== this.hidden) return;
    this.world.container.remove(this);
    this.setMaskBits(SceneMask.Flags);
    this.enterScene();
  }

  private enterScene(): void {
    this.world.enterScene(this);
    this.refreshShape();
  }
}
