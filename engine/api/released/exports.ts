/** Exports of version 0.1 that have a successor. Those that only its generated bindings used are in `internal-names.ts`. */
export {
  /** @deprecated Use `vec3.add`. */
  add as VectorAdd,
  /** @deprecated Use `vec3.angleBetween`. */
  angleBetween as mGetAngleBetweenVectors,
  /** @deprecated Use `vec3.cross`. */
  cross as VectorCross,
  /** @deprecated Use `vec3.distance`. */
  distance as VectorDist,
  /** @deprecated Use `vec3.divide`. */
  divide as VectorDiv,
  /** @deprecated Use `vec3.dot`. */
  dot as VectorDot,
  /** @deprecated Use `vec3.length`. */
  length as VectorLen,
  /** @deprecated Use `vec3.multiply`. */
  multiply as VectorMul,
  /** @deprecated Use `vec3.normalize`. */
  normalize as VectorNormalize,
  /** @deprecated Use `vec3.scale`. */
  scale as VectorScale,
  /** @deprecated Use `vec3.subtract`. */
  subtract as VectorSub,
} from '../../../console/math/vec3.js';
export {
  /** @deprecated Compute it with `vec3.angleBetween`, `vec3.cross` and `vec3.dot`. */
  mGetSignedAngleBetweenVectors,
  /** @deprecated Use `vec3.lerp`. */
  VectorLerp,
  /** @deprecated Use `vec3.lerp`. */
  VectorMidPoint,
  /** @deprecated Compute it with `vec3.dot` and `vec3.addScaled`. */
  VectorReflect,
  /** @deprecated Use `vec3.rotate`. */
  VectorRot,
} from '../../../console/library/vectors.js';
export {
  /** @deprecated Run `flywheel bind` again. */
  arrayProperty,
  /** @deprecated Run `flywheel bind` again. */
  property,
  /** @deprecated Run `flywheel bind` again. */
  takeCallbackSlot,
} from '../../../console/runtime/bindings.js';
export {
  /** @deprecated Run `flywheel bind` again. */
  enumType,
  /** @deprecated Run `flywheel bind` again. */
  objectType,
  /** @deprecated Run `flywheel bind` again. */
  optionalType,
} from '../../../console/runtime/script-types.js';
export {
  /** @deprecated Use `SceneObject.sections`, and `addSections` for bits of your own. */
  SceneMask,
} from '../../world/scene-masks.js';
export {
  /** @deprecated Internal. Call `getWord`, `getField` or `getRecord`, with `console.call`. */
  ListReaders,
} from './list-readers.js';
