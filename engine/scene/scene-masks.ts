/** The parts of a scene object's state that are sent by themselves. They follow those of `NetMask`. */
export enum SceneMask {
  Transform = 1 << 4,
  Scale = 1 << 5,
  Flags = 1 << 6,
  Mount = 1 << 7,
  Components = 1 << 8,
  /** The points or planes of a class that is made of such. */
  Geometry = 1 << 9,
}
