import { ScriptError } from '../../../console/runtime/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import type { BitStream } from '../../../net/bit-stream.js';
import type { GhostSender } from '../../../net/ghost-sender.js';
import { NetConnection } from '../../../net/net-connection.js';
import type { NetEventType } from '../../../net/net-event.js';
import type { DeliveryNote } from '../../../net/packet-window.js';
import type { UpdateWire } from '../../../net/update-wire.js';
import type { SFXTrack } from '../../../sfx/tracks.js';
import { boxAround, distanceToBox } from '../../math/boxes.js';
import type { FiniteVec3 } from '../../math/field-types.js';
import type { Pose } from '../../math/pose.js';
import { ALL_TYPES } from '../../scene/type-masks.js';
import { Worlds } from '../../scene/world.js';
import { NO_TURN, ShapeBase } from '../shapes/shape-base.js';
import { SoundEvent } from '../sound-events.js';
import { MoveInput } from './move-input.js';
import { MoveQueue } from './move-queue.js';
import { Prediction } from './prediction.js';

/** What a client sees from. */
export interface Viewpoint {
  readonly object: ShapeBase;
  readonly pose: Readonly<Pose>;
  readonly isFirstPerson: boolean;
}

/** A connection over which a client controls one object and sees from one. @script */
export class GameConnection extends NetConnection {
  readonly moves = new MoveQueue();
  private readonly prediction = new Prediction();
  private readonly worlds = this.console.service(Worlds);
  private controlled: ShapeBase | undefined;
  private watched: ShapeBase | undefined;
  private hasHadControl = false;
  private prefersFirstPerson = true;
  /** Rises when the server chooses the view, which the client may then change again. */
  private viewChoices = 0;

  /** On the client: it has its first object to control. @script */
  declare readonly initialControlSetCallback: () => void;

  /** On the client: it controls another object. @script */
  declare readonly onControlObjectChangeCallback: () => void;

  get camera(): ShapeBase | undefined {
    return this.watched?.isRegistered ? this.watched : this.getControlObject();
  }

  /** On the client, for this frame. */
  get viewpoint(): Viewpoint | undefined {
    const object = this.camera;
    if (!object) return undefined;
    const turn =
      object === this.controlled ? this.console.service(MoveInput).pendingTurn(object.world.tickFraction) : NO_TURN;
    const isFirstPerson = this.prefersFirstPerson || object.data.firstPersonOnly || object.data.cameraMaxDist === 0;
    return {
      object,
      isFirstPerson,
      pose: isFirstPerson ? object.getEyePose(object.renderPose, turn) : object.getChasePose(object.renderPose, turn),
    };
  }

  override onRemove(): void {
    super.onRemove();
    if (this.controlled?.controller === this) this.controlled.controller = undefined;
  }

  /** On the server: has the client's moves drive an object, or with 0, nothing. @script */
  setControlObject(object: ShapeBase | undefined): boolean {
    this.requireServerObject(object);
    if (object === this.controlled) return true;
    object?.controller?.setControlObject(undefined);
    if (this.controlled) this.controlled.controller = undefined;
    this.controlled = object;
    this.moves.discard();
    if (object) object.controller = this;
    object?.wake();
    return true;
  }

  /** What the client controls; on the client, its ghost. @script */
  getControlObject(): ShapeBase | undefined {
    return this.controlled?.isRegistered ? this.controlled : undefined;
  }

  /** On the server: has the client see from another object than the one it controls. @script */
  setCameraObject(object: ShapeBase | undefined): boolean {
    this.requireServerObject(object);
    this.watched = object;
    return true;
  }

  /** Has the client see from what it controls again. @script */
  clearCameraObject(): void {
    this.setCameraObject(undefined);
  }

  /** What the client sees from. @script */
  getCameraObject(): ShapeBase | undefined {
    return this.camera;
  }

  /** Chooses between the view from the eye and the one from behind. Either end may. @script */
  setFirstPerson(isFirstPerson: boolean): void {
    this.prefersFirstPerson = isFirstPerson;
    if (this.isToClient) this.viewChoices++;
  }

  /** Whether the view from the eye is chosen. @script */
  isFirstPerson(): boolean {
    return this.prefersFirstPerson;
  }

  /** On the server: how often the client has predicted its object wrongly. @script */
  getCorrectionCount(): Int {
    return this.moves.correctionCount;
  }

  /** On the server: has the client play a track. @script */
  play2D(track: SFXTrack): boolean {
    return this.sendSound(track, undefined);
  }

  /** On the server: has the client play a track at a position or a transform. @script */
  play3D(track: SFXTrack, position: FiniteVec3): boolean {
    return this.sendSound(track, position);
  }

  /** Runs each tick, before the client's world does. */
  predict(): void {
    if (this.isOpen && !this.isToClient) this.prediction.tick(this.console.service(MoveInput));
  }

  override findObjectsInScope(sender: GhostSender): void {
    const { camera } = this;
    if (this.controlled) sender.keepInScope(this.controlled);
    if (!camera) return;
    const { container, level } = camera.world;
    sender.keepInScope(camera);
    for (const object of container.findInBox(boxAround(camera.position, level.visibleDistance), ALL_TYPES)) {
      if (distanceToBox(object.worldBox, camera.position) <= level.visibleDistance) sender.keepInScope(object);
    }
  }

  protected override eventTypes(): NetEventType[] {
    return [...super.eventTypes(), SoundEvent];
  }

  /** The control state follows the ghosts, so that a client replays its moves in the world of the same tick. */
  protected override writePacket(stream: BitStream, notes: DeliveryNote[]): void {
    if (this.isToClient) stream.writeCount(this.worlds.server.tickCount);
    else this.prediction.write(this.updateWriter.begin(stream, 0));
    super.writePacket(stream, notes);
    this.replicateView(this.updateWriter.begin(stream, 0));
    if (this.isToClient) this.writeControl(this.updateWriter);
  }

  protected override readPacket(stream: BitStream): void {
    if (this.isToClient) this.moves.read(this.updateReader.begin(stream, 0));
    else this.worlds.client.serverClock.receive(stream.readCount());
    super.readPacket(stream);
    if (this.isOpen) this.replicateView(this.updateReader.begin(stream, 0));
    if (this.isOpen && !this.isToClient) this.readControl(this.updateReader);
  }

  /** The client has the last word, once it has heard the server's latest. */
  private replicateView(wire: UpdateWire): void {
    const [choices, isFirstPerson] = [wire.count(this.viewChoices), wire.flag(this.prefersFirstPerson)];
    if (this.isToClient ? choices === this.viewChoices : choices !== this.viewChoices)
      this.prefersFirstPerson = isFirstPerson;
    if (!this.isToClient) this.viewChoices = choices;
  }

  private writeControl(wire: UpdateWire): void {
    const object = this.getControlObject();
    const isKnown = object !== undefined && this.ghostSender.indexOf(object) >= 0;
    if (!isKnown) this.moves.discard();
    wire.count(this.moves.doneCount);
    wire.ghost(isKnown ? object : undefined, ShapeBase);
    wire.ghost(this.watched && this.ghostSender.indexOf(this.watched) >= 0 ? this.watched : undefined, ShapeBase);
    if (!wire.flag(isKnown && this.moves.needsCorrection)) return;
    object?.replicateControlState(wire);
    object?.replicateSurroundings?.(wire);
  }

  private readControl(wire: UpdateWire): void {
    this.prediction.acknowledge(wire.count(0));
    const object = wire.ghost(undefined, ShapeBase);
    this.watched = wire.ghost(undefined, ShapeBase);
    const hasChanged = object !== this.controlled;
    this.controlled = object;
    if (hasChanged) this.prediction.setObject(object);
    // The state is the last thing in the packet, so it can be left unread if a script has deleted the ghost.
    if (wire.flag(false) && object) {
      this.prediction.correct(object, () => {
        object.replicateControlState(wire);
        object.replicateSurroundings?.(wire);
      });
    }
    if (!hasChanged || !object) return;
    if (!this.hasHadControl) this.initialControlSetCallback();
    this.hasHadControl = true;
    this.onControlObjectChangeCallback();
  }

  private requireServerObject(object: ShapeBase | undefined): void {
    if (!this.isToClient || object?.isGhost) throw new ScriptError('only the server can do this, with its own objects');
  }

  private sendSound(track: SFXTrack, position: FiniteVec3 | undefined): boolean {
    this.requireServerObject(undefined);
    if (!track.isNetworked)
      throw new ScriptError(`${track.describe()} is not sent to clients; declare it with "datablock"`);
    this.postEvent(new SoundEvent(track.id, position));
    return true;
  }
}
