/**
 * "flywheel": what a program needs to run an `Engine`, and what a feature needs to extend one. It touches neither Node
 * nor a page. docs/library.md describes each area; add a name to both.
 */

// Every class that scripts see, and the enums of their fields. The list is generated, so it names no feature by hand.
export * from './classes.generated.js';

// Running an engine
export { loadBootProfile } from './boot-profiles.js';
export { Engine, type EngineOptions, type Platform } from './engine.js';
export type { BootName, BootProfile, StartOptions } from '../kernel/boot-profile.js';
export type { InputEvent } from '../../gui/input/events.js';
export type { Sockets, Transport } from '../../net/transport/transport.js';

// Features and the main loop
export { STOCK_FEATURES } from './features.generated.js';
export type { Feature } from '../kernel/feature.js';
export type { Features } from '../kernel/features.js';
export { MainLoop } from '../kernel/main-loop.js';
export type { PhasePlace, Phases } from '../kernel/phases.js';
export { Signal } from '../../console/base/signal.js';
export { Subsystem } from '../../console/runtime/subsystem.js';
export { TICK_MS, TICK_SECONDS } from '../../console/sim/ticker.js';

// The console
export { ScriptConsole } from '../../console/script-console.js';
export { ScriptError } from '../../console/base/errors.js';
export { toBoolean, toNumber, toText, type Value } from '../../console/base/value.js';
export { Random } from '../../console/library/random.js';
export { Sim, type Bindings, type ClassInfo, type Field } from '../../console/object-model.js';
export { Log, LogLevel } from '../../console/runtime/log.js';
export { Scheduler } from '../../console/sim/scheduler.js';

// The types of fields and arguments
export { tupleType, type AnyValue, type Int, type Vec2, type Vec3 } from '../../console/base/plain-types.js';
export type { FilePath } from '../../console/files/paths.js';
export type { Box, Transform } from '../../console/math/geometry.js';
export {
  repeated,
  type ByteColor,
  type Color,
  type ObjectClass,
  type ScriptType,
} from '../../console/runtime/script-types.js';
export type { Amount, Finite, FiniteVec3, Positive } from '../math/field-types.js';

// Vectors and poses
export * as vec3 from '../../console/math/vec3.js';
export type { AxisAngle, Quat } from '../../console/math/rotations.js';
export { identity, type Matrix } from '../../gfx/scene/view.js';
export { composePoses, createPose, poseToMatrix, toLocalPoint, toWorldPoint, type Pose } from '../math/pose.js';

// Files and assets
export { AssetCache, AssetSlot, type Asset, type AssetKind } from '../../console/assets/asset-cache.js';
export { AssetLoads } from '../../console/assets/asset-loads.js';
export { FileSystem } from '../../console/files/file-system.js';
export { MemoryMount } from '../../console/files/memory-mount.js';
export type { FileInfo, Mount, WritableMount } from '../../console/files/mount.js';
export { decodeText, encodeText } from '../../console/files/text-encoding.js';
export { modelOf } from '../assets/build-shape.js';
export type { ImportedModel, ModelFile, ShapeImporter, ShapeProcessor } from '../assets/importers.js';
export type { ShapeData } from '../assets/shape-data.js';
export { ShapeInstance } from '../assets/shape-instance.js';
export { ShapeLoader } from '../assets/shape-loader.js';

// Replication and events
export { NetEvent } from '../../net/channel/net-event.js';
export { addSections, type Sections } from '../../net/ghosts/sections.js';
export type { UpdateWire } from '../../net/ghosts/update-wire.js';
export { Network } from '../../net/session/network.js';
export { BitStream, ProtocolError } from '../../net/wire/bit-stream.js';
export type { Wire } from '../../net/wire/wire.js';

// Worlds, and the interfaces by which a scene object takes part in one
export type { ClientLifecycle, ClientWorld, Preloader } from '../client/client-world.js';
export type { CoarseMotionListener } from '../client/ghost-replica.js';
export { Worlds } from '../client/worlds.js';
export type { Move } from '../game/control/move.js';
export type { Predictable, TouchesScenery } from '../game/control/predictable.js';
export { surroundingsOf, type Influence, type Medium, type Surroundings } from '../game/volumes/surroundings.js';
export type { SimulationListener, StepGuard } from '../physics/body-owner.js';
export type { Collider } from '../physics/collider.js';
export type { ServerWorld } from '../server/server-world.js';
export type { MountListener, UnmountListener } from '../world/mounting.js';
export type { Displaceable, Movable, Pushable } from '../world/movable.js';
export type { RenderedGeometry, SightGeometry } from '../world/object-collision.js';
export type { MotionDetailSource, PoseReplicator } from '../world/replica.js';
export { TypeMask } from '../world/type-masks.js';
export type { RayHit, SceneBody, SceneContact, SceneContactListener, World } from '../world/world.js';

// Drawing
export { Materials } from '../../gfx/materials/materials.js';
export { surfaceOf, type Look, type Surface } from '../../gfx/materials/surface.js';
export type { Lamp, Lighting } from '../../gfx/scene/lighting.js';
export { boxPolygons, Mesh, type MeshData } from '../../gfx/scene/mesh.js';
export { PassRegistry } from '../../gfx/scene/pass-registry.js';
export type { RenderList } from '../../gfx/scene/render-list.js';
export {
  BACK_BUFFER,
  PassOrder,
  type Frame,
  type PassPlan,
  type PassTargets,
  type ScenePass,
} from '../../gfx/scene/scene-pass.js';
export { SceneRenderer } from '../../gfx/scene/scene-renderer.js';
export type { View } from '../../gfx/scene/view.js';
export { Graphics } from '../../gfx/device/graphics.js';
export { ShaderLibrary } from '../../gfx/shaders/shader-library.js';
export { Textures, TextureSlot } from '../../gfx/textures/textures.js';
export type { LightSource } from '../client/client-world.js';
export type { Drawable, FirstPersonDrawable, SceneLighter } from '../client/drawable.js';
export { Painters, type Painter } from '../client/painters.js';

// The GUI and sound
export type { Rect } from '../../gfx/device/texture.js';
export { Gui } from '../../gui/canvas/gui.js';
export type { Painter as GuiPainter } from '../../gui/drawing/painter.js';
export type { KeyEvent, Pointer } from '../../gui/input/events.js';
export { SoundSystem } from '../../sfx/sources/sound-system.js';

// Demos, mods and live editing
export { CleanupRegistry } from '../../console/runtime/cleanup-registry.js';
export { ArtFormats } from '../game/content/art-formats.js';
export { FileEdits } from '../game/content/file-edits.js';
export { DemoChannels, type DemoChannel, type DemoValue, type DemoWriter } from '../game/demo-channels.js';

/** Only for the code that `flywheel bind` generates. */
export * as bindingSupport from './binding-support.js';

// Deprecated names of version 0.1
export * from './released/exports.js';
export * from './released/exports.generated.js';
