/**
 * "flywheel": what a program needs to hold an `Engine`, and to add classes to it. It touches neither Node nor a page.
 */
export * from './classes.generated.js';

export { loadBootProfile } from './boot-profiles.js';
export { Engine } from './engine.js';
export { STOCK_FEATURES } from './features.generated.js';
export type { BootProfile } from '../kernel/boot-profile.js';
export type { Feature } from '../kernel/feature.js';
export type { EngineOptions, Platform } from './engine.js';
export { MemoryMount } from '../../console/files/memory-mount.js';
export type { FileInfo, Mount, WritableMount } from '../../console/files/mount.js';
export type { FilePath } from '../../console/files/paths.js';
export * from '../../console/library/vectors.js';
export * as vec3 from '../../console/math/vec3.js';
export {
  add as VectorAdd,
  angleBetween as mGetAngleBetweenVectors,
  cross as VectorCross,
  distance as VectorDist,
  divide as VectorDiv,
  dot as VectorDot,
  length as VectorLen,
  multiply as VectorMul,
  normalize as VectorNormalize,
  scale as VectorScale,
  subtract as VectorSub,
} from '../../console/math/vec3.js';
export { arrayProperty, property, takeCallbackSlot, type Bindings } from '../../console/runtime/bindings.js';
export { mixIn } from '../../console/runtime/mixin.js';
export { ScriptError } from '../../console/base/errors.js';
export { LogLevel } from '../../console/runtime/log.js';
export * from '../../console/runtime/script-types.js';
export { Subsystem } from '../../console/runtime/subsystem.js';
export { toNumber, toText, type Value } from '../../console/base/value.js';
export { TICK_MS, TICK_SECONDS } from '../../console/sim/ticker.js';
export { boxPolygons, Mesh } from '../../gfx/scene/mesh.js';
export type { RenderList } from '../../gfx/scene/render-list.js';
export { Gui } from '../../gui/canvas/gui.js';
export { BitStream } from '../../net/wire/bit-stream.js';
export { addSections } from '../../net/ghosts/sections.js';
export type { UpdateWire } from '../../net/ghosts/update-wire.js';
export { ShapeInstance } from '../assets/shape-instance.js';
export type * from '../math/field-types.js';
export { DemoChannels, type DemoChannel } from '../game/demo-channels.js';
export type { Pose } from '../math/pose.js';
export type { Collider } from '../physics/collider.js';
export { SceneMask } from '../world/scene-masks.js';
export { TypeMask } from '../world/type-masks.js';
