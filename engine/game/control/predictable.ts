import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { Wire } from '../../../net/wire/wire.js';
import type { SceneObject } from '../../world/scene-object.js';
import type { Move } from './move.js';

/** An object that a client's moves can drive. The client runs them at once, and again after each correction. */
export interface Predictable extends SceneObject {
  /**
   * Runs one tick of input. Server and client must get the same bits, so the result may depend only on the move, the
   * scene and the control state.
   */
  processMove(move: Move): void;

  /** Writes or reads everything that `processMove` changes. Its checksum shows whether the client predicted right. */
  replicateControlState(wire: Wire): void;
}

/** A predicted object that collides with scenery. Its client is sent the exact poses of moving scenery nearby. */
export interface TouchesScenery extends Predictable {
  /** Writes or reads what it rests on. This goes with a correction, but not into the checksum: the sides may differ. */
  replicateSurroundings(wire: UpdateWire): void;
}

export function touchesScenery(object: SceneObject): object is TouchesScenery {
  return 'replicateSurroundings' in object;
}

/** Writes or reads the state from which a client replays its moves. */
export function replicateCorrection(wire: UpdateWire, object: Predictable): void {
  object.replicateControlState(wire);
  if (touchesScenery(object)) object.replicateSurroundings(wire);
}
