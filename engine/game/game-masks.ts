/** The parts of a game object's state that are sent by themselves. They follow those of `SceneMask`. */
export enum GameMask {
  Health = 1 << 10,
  Threads = 1 << 11,
  Images = 1 << 12,
  Sounds = 1 << 13,
  Appearance = 1 << 14,
  /** What one class has of its own: a player's action, a camera's mode. */
  Mode = 1 << 15,
}
