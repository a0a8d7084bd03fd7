/** The constants of Torque's .dts and .dsq formats. All numbers in them are little-endian. */

export const OLDEST_VERSION = 19;
export const NEWEST_VERSION = 28;

export const MESH_TYPES = { standard: 0, skin: 1, decal: 2, sorted: 3, none: 4 } as const;

export const MESH_FLAGS = { billboard: 1 << 31, aboutZ: 1 << 29, hasColors: 1 << 27, hasSecondUvs: 1 << 26 } as const;

/** The word that ends a primitive: its kind in the top two bits, then two flags, then its material. */
export const PRIMITIVE_BITS = {
  kindShift: 30,
  isIndexed: 1 << 29,
  hasNoMaterial: 1 << 28,
  materialMask: (1 << 28) - 1,
} as const;

export const PRIMITIVE_KINDS = { triangles: 0, strip: 1, fan: 2 } as const;

export const SEQUENCE_FLAGS = {
  uniformScale: 1,
  alignedScale: 2,
  arbitraryScale: 4,
  blend: 8,
  cyclic: 16,
  /** Torque reads triggers and root motion only from a sequence with this flag. */
  makesPath: 32,
} as const;

/** Below these two flags, a trigger has a bit for each state. */
export const TRIGGER_BITS = { isOn: 1 << 31, invertsOnReverse: 1 << 30, stateCount: 30 } as const;

/** The stored value of 1 in a quaternion. Torque's quaternions are the conjugates of the engine's. */
export const QUATERNION_UNIT = 32767;

export const MATERIAL_LIST_VERSION = 1;

/** @throws Error */
export function checkVersion(version: number, extension: string): number {
  if (version >= OLDEST_VERSION && version <= NEWEST_VERSION) return version;
  throw new Error(
    `it is not a ${extension} file of version ${OLDEST_VERSION} to ${NEWEST_VERSION}: its version is ${version}`,
  );
}
