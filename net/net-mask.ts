/** The parts of a net object's state that are sent by themselves. Subclasses have the bits from 4 to 23. */
export enum NetMask {
  /** Set only for a new ghost. */
  Initial = 1 << 0,
  /** The fields that are tagged `replicated`. */
  Fields = 1 << 1,
  /** The one part that may be coded against what the client is known to have. See `MotionBoard`. */
  Motion = 1 << 2,
  /** The list of the dynamic fields that scripts have asked to be sent, with all of their values. */
  SharedFields = 1 << 3,
}

/** The values of those fields take turns at the bits from here on. */
export const FIRST_SHARED_VALUE_BIT = 24;
export const SHARED_VALUE_BITS = 6;
export const SHARED_VALUES = (2 ** SHARED_VALUE_BITS - 1) << FIRST_SHARED_VALUE_BIT;

export const EVERYTHING = -1;
