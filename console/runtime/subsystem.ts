import type { ConsoleApi } from '../object-model.js';

/** A service that needs nothing but its console, which makes it on first use. */
export abstract class Subsystem {
  constructor(readonly console: ConsoleApi) {}

  /** Runs when the console is disposed, after every object has been deleted. */
  dispose?(): void;
}
