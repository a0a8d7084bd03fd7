/** The parts of a game object's state that are sent by themselves. They follow those of `SceneMask`. */
export enum GameMask {
  Health = 1 << 8,
  Threads = 1 << 9,
  Images = 1 << 10,
  Sounds = 1 << 11,
  Appearance = 1 << 12,
  /** What one class has of its own: a player's action, a camera's mode. */
  Mode = 1 << 13,
}
