import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/** On a client: signals about whichever connection it has to a server. */
export class ClientEvents extends Subsystem {
  /** Fires once the connection has closed and its ghosts are deleted. */
  readonly disconnected = new Signal();
}
