import type { ShapeInstance } from '../../assets/shape-instance.js';
import type { GameBase } from '../game-base.js';
import type { GameRules } from '../rules.js';
import type { ShapeBaseData } from './shape-base-data.js';

/** A `ShapeBase`, as its parts see it. Each part extends this with what else it needs. */
export interface PartOwner extends GameBase {
  data: ShapeBaseData;
  readonly rules: GameRules;
  readonly instance: ShapeInstance;
}
