/** The helpers and converters that generated bindings call. The library exports them under one name. */
export { arrayProperty, property, takeCallbackSlot } from '../../console/runtime/bindings.js';
export { mixIn } from '../../console/runtime/mixin.js';
export { enumType, objectType, optionalType } from '../../console/runtime/script-types.js';
export * from './converters.generated.js';
