import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Signal } from '../../../console/base/signal.js';
import { TICK_MS } from '../../../console/sim/ticker.js';
import type { BitStream } from '../../../net/wire/bit-stream.js';

import { NetConnection } from '../../../net/session/net-connection.js';
import type { NetObject } from '../../../net/ghosts/net-object.js';
import type { Network } from '../../../net/session/network.js';
import type { DeliveryNote } from '../../../net/channel/packet-window.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';

import { Worlds } from '../../client/worlds.js';
import type { Amount } from '../../math/field-types.js';
import type { Pose } from '../../math/pose.js';
import type { SceneObject } from '../../world/scene-object.js';
import { CameraShakes } from '../camera-shake.js';
import { GameRules } from '../rules.js';
import { Fade } from '../shapes/fade.js';
import { MAX_WHITE_OUT } from '../shapes/flash.js';
import { NO_TURN, ShapeBase } from '../shapes/shape-base.js';
import { ClientEvents } from './client-events.js';
import type { Controller } from './controller.js';
import { MoveInput } from '../control/move-input.js';
import { MoveQueue } from '../control/move-queue.js';
import { NearbyPlatforms } from './nearby-platforms.js';
import type { Observer } from './observer.js';
import { replicateCorrection } from '../control/predictable.js';
import { Prediction } from '../control/prediction.js';
import { Scope } from './scope.js';
import { ViewSettings } from './view-settings.js';

const FLASH_BITS = 7;

/** The object and the pose that a client's view is drawn from. */
export interface Viewpoint {
  readonly object: ShapeBase;
  readonly pose: Readonly<Pose>;
  readonly isFirstPerson: boolean;
}

/** A local source of datablocks, ghosts and events, for a connection that is opened with `openWithoutPeer`. */
export interface Feed {
  /** Runs each tick, when packets would be read. */
  deliver(): void;
}

/**
 * A connection between a player's client and the server. The client steers a control object, and sees from a camera
 * object.
 * @script
 */
export class GameConnection extends NetConnection implements Controller<ShapeBase>, Observer {
  readonly moves = new MoveQueue();
  readonly worlds = this.console.service(Worlds);
  readonly view = new ViewSettings();
  /** On the client, the strength of the red, white and black overlays of the view, each from 0 to 1. */
  damageFlash = 0;
  whiteOut = 0;
  readonly brightness = new Fade();
  /** The distance within which objects are in scope, or 0 for the level's visible distance. */
  ghostDistance = 0;
  /** A source of data that replaces the network peer. */
  feed: Feed | undefined = undefined;
  /** Fires each tick, after the worlds have ticked and before its packet is written. */
  readonly sending = new Signal();
  /** Fires as it is deleted, while its ghosts still exist. */
  readonly closing = new Signal();
  private readonly prediction = new Prediction(this.worlds.client);
  private readonly scope: Scope = new Scope(this);
  private readonly platforms: NearbyPlatforms = new NearbyPlatforms(this);
  /** Milliseconds by which the server's time is ahead of its ticks, because it dropped ticks after a long stall. */
  private droppedTime = 0;
  private controlled: ShapeBase | undefined = undefined;
  private watched: ShapeBase | undefined = undefined;
  /** On the client: the last control object, which may have been deleted since. */
  private lastControlled: ShapeBase | undefined = undefined;

  /**
   * On the client: the first control object has arrived. In a Torque game this is also called when one arrives after
   * the last was deleted, as in a new mission, and when a camera object arrives.
   * @script
   */
  declare readonly initialControlSetCallback: () => void;

  /** On the client: the control object has changed. @script */
  declare readonly onControlObjectChangeCallback: () => void;

  /** On the client: a damage flash or a white-out has begun, or both have ended. @script */
  declare readonly onFlashCallback: (isFlashing: boolean) => void;

  /**
   * On the server: return whether the client may have a ghost of an object that is near enough. This is called again
   * every few ticks, but never for objects that are always in scope.
   * @script
   */
  declare readonly isInScopeCallback: (object: SceneObject) => boolean;

  get camera(): ShapeBase | undefined {
    const controlled = this.getControlObject();
    if (!this.watched?.isRegistered) return controlled;
    const isOverruled = this.isFirstPerson() && this.console.service(GameRules).firstPersonIgnoresCamera;
    return (isOverruled ? controlled : undefined) ?? this.watched;
  }

  /** The field of view in degrees, or 0 without a camera. */
  get fov(): number {
    const { camera, view } = this;
    if (!camera) return 0;
    return view.fov.value > 0 ? camera.limitFov(view.fov.value) : camera.ownFov;
  }

  static toServer({ serverConnection }: Network): GameConnection | undefined {
    return serverConnection instanceof GameConnection ? serverConnection : undefined;
  }

  /** On the client, the viewpoint of this frame. */
  get viewpoint(): Viewpoint | undefined {
    const object = this.camera;
    if (!object) return undefined;
    const turn =
      object === this.controlled && !this.feed
        ? this.console.service(MoveInput).pendingTurn(object.world.tickFraction)
        : NO_TURN;
    const isFirstPerson = this.isFirstPerson() || object.data.firstPersonOnly || object.data.cameraMaxDist === 0;
    const { renderPose, world } = object;
    const pose = isFirstPerson ? object.getEyePose(renderPose, turn) : object.getChasePose(renderPose, turn);
    return {
      object,
      isFirstPerson,
      pose: this.console.service(CameraShakes).apply(pose, renderPose.position, world.time),
    };
  }

  override onAdd(): void {
    this.view.fov.changed.connect(() => this.checkClientFov());
  }

  override onRemove(): void {
    this.closing.emit();
    super.onRemove();
    if (this.controlled?.controller === this) this.controlled.controller = undefined;
    if (!this.isToClient) this.console.service(ClientEvents).disconnected.emit();
  }

  /** On the server: sets the object that the client's input drives. 0 clears it. @script */
  setControlObject(object: ShapeBase | undefined): boolean {
    this.requireServerObject(object);
    if (object === this.controlled) return true;
    object?.controller?.setControlObject(undefined);
    const { controlled: previous, fov } = this;
    if (previous) previous.controller = undefined;
    this.controlled = object;
    if (object && !this.watched && fov !== object.ownFov) this.view.fov.choose(0, true);
    this.moves.discard();
    this.scope.refresh();
    if (object) object.controller = this;
    object?.wake();
    if (previous?.isRegistered) previous.setControlCallback(false);
    object?.setControlCallback(true);
    return true;
  }

  /** Returns the object that the client controls. On the client, that is a ghost. @script */
  getControlObject(): ShapeBase | undefined {
    return this.controlled?.isRegistered ? this.controlled : undefined;
  }

  /** On the server: makes the client see from an object other than its control object. @script */
  setCameraObject(object: ShapeBase | undefined): boolean {
    this.requireServerObject(object);
    this.watched = object;
    return true;
  }

  /** On the server: makes the client see from its control object again. @script */
  clearCameraObject(): void {
    this.setCameraObject(undefined);
  }

  /** Returns the object that the client sees from. @script */
  getCameraObject(): ShapeBase | undefined {
    return this.camera;
  }

  /** Chooses the first-person or the third-person view. It works on the server and on the client. @script */
  setFirstPerson(isFirstPerson: boolean): void {
    this.view.firstPerson.choose(isFirstPerson, this.isToClient);
  }

  /** Returns whether the first-person view is chosen. @script */
  isFirstPerson(): boolean {
    return this.view.firstPerson.value;
  }

  /** On the server: returns how often the client has mispredicted its control object. @script */
  getCorrectionCount(): Int {
    return this.moves.correctionCount;
  }

  /**
   * On the server: recomputes the client's scope in this tick. Call it when the result of `isInScope` changes.
   * @script
   */
  refreshScope(): void {
    this.scope.refresh();
  }

  /** Returns the server's `getSimTime`. On a client, the result is an estimate. @script */
  getServerTime(): Int {
    if (this.isToClient) return Math.round(this.console.scheduler.now);
    // A round trip includes, on average, half a tick of waiting at each end.
    const oneWay = Math.max(this.window.roundTrip - TICK_MS, 0) / 2;
    return Math.round(this.worlds.client.serverClock.arrivingTick * TICK_MS + this.droppedTime + oneWay);
  }

  /** On the client: fades the view to black, or back from it. @script */
  setBlackOut(toBlack: boolean, milliseconds: Amount): void {
    this.brightness.start(this.worlds.client.time, milliseconds / 1000, toBlack);
  }

  /** Whether the connection is an `AIConnection`. @script */
  isAIControlled(): boolean {
    return false;
  }

  /** On the server, each tick: runs the client's moves. */
  drive(object: ShapeBase): void {
    this.moves.drive(object, this);
  }

  /** Runs in each tick, before the client's world is ticked. */
  predict(): void {
    if (this.isOpen && !this.isToClient) this.prediction.tick(this.console.service(MoveInput));
  }

  override receive(): void {
    if (this.feed) this.feed.deliver();
    else super.receive();
  }

  override send(): void {
    if (this.isToClient) {
      this.scope.update();
      this.platforms.update();
    }
    this.sending.emit();
    super.send();
  }

  /** Sets the view of a connection that has a `feed`, and so no server to do that. Nothing is predicted. */
  showFrom(camera: NetObject | undefined, controlled: NetObject | undefined): void {
    this.watched = camera instanceof ShapeBase ? camera : undefined;
    this.controlled = controlled instanceof ShapeBase ? controlled : undefined;
  }

  /** On the client: sets how much of the view is covered with red and with white. */
  showFlash(damageFlash: number, whiteOut: number): void {
    const wasFlashing = this.damageFlash + this.whiteOut > 0;
    this.damageFlash = damageFlash;
    this.whiteOut = whiteOut;
    if (!this.isToClient && wasFlashing !== damageFlash + whiteOut > 0) this.onFlashCallback(!wasFlashing);
  }

  /** The control state follows the ghosts, so that a client replays its moves in the world of the same tick. */
  protected override writePacket(stream: BitStream, notes: DeliveryNote[]): void {
    if (this.isToClient) this.replicateTime(this.updateWriter.begin(stream, 0));
    else this.prediction.write(this.updateWriter.begin(stream, 0));
    super.writePacket(stream, notes);
    this.view.replicate(this.updateWriter.begin(stream, 0), this.isToClient);
    if (this.isToClient) this.replicateFlash(this.updateWriter);
    if (this.isToClient) this.writeControl(this.updateWriter);
  }

  protected override readPacket(stream: BitStream): void {
    if (this.isToClient) this.moves.read(this.updateReader.begin(stream, 0));
    else this.worlds.client.serverClock.receive(this.replicateTime(this.updateReader.begin(stream, 0)));
    super.readPacket(stream);
    if (this.isOpen) this.view.replicate(this.updateReader.begin(stream, 0), this.isToClient);
    if (this.isOpen && !this.isToClient) this.replicateFlash(this.updateReader);
    if (this.isOpen && !this.isToClient) this.readControl(this.updateReader);
  }

  /** Returns the server's tick. */
  private replicateTime(wire: UpdateWire): number {
    const tick = wire.count(this.worlds.server.tickCount);
    this.droppedTime = wire.count(Math.round(this.console.scheduler.now - tick * TICK_MS));
    return tick;
  }

  private checkClientFov(): void {
    const { camera, view } = this;
    if (!this.isToClient || !camera || view.fov.value === 0) return;
    const allowed = camera.validateFov(view.fov.value);
    if (Math.round(allowed) !== view.fov.value) view.fov.choose(allowed, true);
  }

  private replicateFlash(wire: UpdateWire): void {
    const { camera } = this;
    const { tickCount } = this.worlds.server;
    const red = camera?.damageFlash.levelAt(tickCount) ?? 0;
    const white = camera?.whiteOut.levelAt(tickCount) ?? 0;
    const isLit = wire.flag(red + white > 0);
    this.showFlash(
      isLit ? wire.quantized(red, 0, 1, FLASH_BITS) : 0,
      isLit ? wire.quantized(white, 0, MAX_WHITE_OUT, FLASH_BITS) : 0,
    );
  }

  private writeControl(wire: UpdateWire): void {
    const object = this.getControlObject();
    const isKnown = object !== undefined && this.ghostSender.indexOf(object) >= 0;
    if (!isKnown) this.moves.discard();
    wire.count(this.moves.doneCount);
    wire.ghost(isKnown ? object : undefined, ShapeBase);
    wire.ghost(this.watched && this.ghostSender.indexOf(this.watched) >= 0 ? this.watched : undefined, ShapeBase);
    if (wire.flag(isKnown && this.moves.needsCorrection) && object) replicateCorrection(wire, object);
  }

  private readControl(wire: UpdateWire): void {
    this.prediction.acknowledge(wire.count(0));
    const object = wire.ghost(undefined, ShapeBase);
    const hadCamera = this.watched?.isRegistered === true;
    this.watched = wire.ghost(undefined, ShapeBase);
    const hasChanged = object !== this.controlled;
    this.controlled = object;
    if (hasChanged) this.prediction.setObject(object);
    // The state is the last thing in the packet, so it can be left unread if a script has deleted the ghost.
    if (wire.flag(false) && object) this.prediction.correct(wire, object);
    const { repeatsInitialControl } = this.console.service(GameRules);
    if (repeatsInitialControl && !hadCamera && this.watched && this.watched !== object)
      this.initialControlSetCallback();
    if (!hasChanged || !object) return;
    const { lastControlled } = this;
    this.lastControlled = object;
    if (!lastControlled || (repeatsInitialControl && !lastControlled.isRegistered)) this.initialControlSetCallback();
    this.onControlObjectChangeCallback();
  }

  private requireServerObject(object: ShapeBase | undefined): void {
    if (!this.isToClient || object?.isGhost) throw new ScriptError('only the server can do this, with its own objects');
  }
}
