/**
 * Types that members had in version 0.1. The build copies each class's members into the shipped type of the class that
 * it extends, as it does for `members.ts`. Nothing here exists at run time.
 *
 * Inside the engine, some members have a small interface for a type, which keeps imports out of circles. The object is
 * the same, so programs get its whole class.
 */
/* eslint-disable no-restricted-syntax -- These declarations make no objects, so their fields need no initial value. */
import type { Vec3 } from '../../../console/base/plain-types.js';
import type { Sim } from '../../../console/object-model.js';
import type { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { Lamp, Lighting } from '../../../gfx/scene/lighting.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { View } from '../../../gfx/scene/view.js';
import type { GuiControl } from '../../../gui/canvas/control.js';
import type { Gui } from '../../../gui/canvas/gui.js';
import type { NetObject } from '../../../net/ghosts/net-object.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import type { Network } from '../../../net/session/network.js';
import type { SoundSystem } from '../../../sfx/sources/sound-system.js';
import type { SFXSource } from '../../../sfx/sources/source.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import type { Pose } from '../../math/pose.js';
import type { Collider } from '../../physics/collider.js';
import type { SceneObject } from '../../world/scene-object.js';
import type { SceneContact } from '../../world/world.js';

export declare abstract class ReleasedSim extends Sim {
  /** The datablocks that clients are sent, in the order of their ids. */
  abstract dataBlocks(): SimDataBlock[];
}

export declare abstract class ReleasedUpdateWire extends UpdateWire {
  readonly connection: NetConnection;
}

export declare abstract class ReleasedNetObject extends NetObject {
  /** On a ghost, the connection that it came over. */
  source: NetConnection | undefined;
  /** On a server object, its index on each connection that it is in scope for. */
  readonly ghostIndices: Map<NetConnection, number>;
}

export declare abstract class ReleasedNetConnection extends NetConnection {
  readonly network: Network;
}

export declare abstract class ReleasedSource extends SFXSource {
  protected readonly system: SoundSystem;
}

export declare abstract class ReleasedControl extends GuiControl {
  readonly gui: Gui;
}

export declare abstract class ReleasedShapeBase extends ShapeBase {
  /** The connection whose moves drive it. */
  controller: GameConnection | undefined;
  /** @deprecated Implement `TouchesScenery`. */
  replicateSurroundings?(wire: UpdateWire): void;
}

/** These were optional hooks. The engine still calls each one that a class defines, as the method of an interface. */
export declare abstract class ReleasedSceneObject extends SceneObject {
  /** @deprecated Implement `PoseReplicator`. */
  replicatePose?(wire: UpdateWire, pose: Pose): void;
  /** @deprecated Implement `MotionDetailSource`. */
  getMotionDetail?(): number;
  /** @deprecated Implement `CoarseMotionListener`. */
  onCoarseMotion?(pose: Readonly<Pose>, velocity: Readonly<Vec3>, detail: number): void;
  /** @deprecated Implement `Movable`. */
  setVelocity?(velocity: Readonly<Vec3>): void;
  /** @deprecated Implement `Pushable`. */
  applyImpulse?(point: Readonly<Vec3>, impulse: Readonly<Vec3>): void;
  /** @deprecated Implement `Displaceable`. */
  displace?(offset: Readonly<Vec3>): boolean;
  /** @deprecated Implement `MountListener`. */
  onMount?(mount: SceneObject, node: number): void;
  /** @deprecated Implement `UnmountListener`. */
  onUnmount?(mount: SceneObject, node: number): void;
  /** @deprecated Implement `SceneContactListener`. */
  onContact?(contact: SceneContact): void;
  /** @deprecated Implement `SimulationListener`. */
  onSimulated?(): void;
  /** @deprecated Implement `RenderedGeometry`. */
  renderedColliders?(): readonly Collider[];
  /** @deprecated Implement `SceneLighter`. */
  light?(lighting: Lighting): void;
  /** @deprecated Implement `LightSource`. */
  shine?(): Lamp | undefined;
  /** @deprecated Add the work to the `effects` phase of `MainLoop.frame`. */
  emitParticles?(seconds: number): void;
  /** @deprecated Implement `Drawable`. */
  submit?(list: RenderList, view: View): void;
  /** @deprecated Implement `FirstPersonDrawable`. */
  submitFirstPerson?(list: RenderList, view: View): void;
  /** @deprecated Implement `Preloader`. */
  protected prepareLook?(): void;
}
