import type { ConsoleApi } from '../object-model.js';

/** A service that needs only its console. The console creates it on first use. */
export abstract class Subsystem {
  constructor(readonly console: ConsoleApi) {}

  /** Runs when the console is disposed, after every object has been deleted. */
  dispose?(): void;
}
