import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { InstallOrder } from './install-order.js';
import { Phases } from './phases.js';

/** The phases of a tick, a frame and a draw. The engine runs them, and layers and features add work to them. */
export class MainLoop extends Subsystem {
  private readonly order = this.console.service(InstallOrder);

  /** Fires first in each `advance`, with the game time in seconds that is about to pass. */
  readonly advancing = new Signal<[seconds: number]>();

  /** Every 32 ms of game time. */
  readonly tick = new Phases(
    this.console.profiler,
    ['receive', 'server tick', 'predict', 'client tick', 'before send', 'send', 'late tick'],
    this.order,
  );

  /** Once in each `advance`, after its ticks. `fraction` is how far time has moved towards the next tick. */
  readonly frame = new Phases<[seconds: number, fraction: number]>(
    this.console.profiler,
    ['interpolate', 'effects'],
    this.order,
  );

  /** Once in each `render`, which a dedicated server never calls. */
  readonly draw = new Phases(this.console.profiler, ['prepare', 'render'], this.order);
}
