/** The parts of a scene object's state that are sent by themselves. They follow those of `NetMask`. */
export enum SceneMask {
  Transform = 1 << 2,
  Scale = 1 << 3,
  Flags = 1 << 4,
  Mount = 1 << 5,
  Components = 1 << 6,
  /** The points or planes of a class that is made of such. */
  Geometry = 1 << 7,
}
