import type { Field } from '../object-model.js';

/** Whether a field is saved, copied and sent. */
export function isStored(field: Field): boolean {
  return field.write !== undefined && !field.isTransient;
}

/** A 32-bit FNV-1a hash of the types and names of the stored fields. */
export function hashFields(fields: readonly Field[]): number {
  const text = fields.flatMap((field) => (isStored(field) ? `${field.type.name} ${field.name}` : [])).join();
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
