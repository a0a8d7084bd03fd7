import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/**
 * Named constants for the first two numbers of an easing: its direction and its curve.
 * @service
 */
export class EaseVariables extends Subsystem {
  /** The easing direction that starts and ends slowly. @script $Ease::InOut */
  readonly easeInOut: Int = 0;

  /** The easing direction that starts slowly. @script $Ease::In */
  readonly easeIn: Int = 1;

  /** The easing direction that ends slowly. @script $Ease::Out */
  readonly easeOut: Int = 2;

  /** The linear curve. @script $Ease::Linear */
  readonly linear: Int = 0;

  /** The quadratic curve. @script $Ease::Quadratic */
  readonly quadratic: Int = 1;

  /** The cubic curve. @script $Ease::Cubic */
  readonly cubic: Int = 2;

  /** The quartic curve. @script $Ease::Quartic */
  readonly quartic: Int = 3;

  /** The quintic curve. @script $Ease::Quintic */
  readonly quintic: Int = 4;

  /** The sinusoidal curve. @script $Ease::Sinusoidal */
  readonly sinusoidal: Int = 5;

  /** The exponential curve. @script $Ease::Exponential */
  readonly exponential: Int = 6;

  /** The circular curve. @script $Ease::Circular */
  readonly circular: Int = 7;

  /** The elastic curve. @script $Ease::Elastic */
  readonly elastic: Int = 8;

  /** The overshooting curve. @script $Ease::Back */
  readonly back: Int = 9;

  /** The bouncing curve. @script $Ease::Bounce */
  readonly bounce: Int = 10;
}
