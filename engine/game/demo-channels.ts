import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { InstallOrder, RankedList } from '../kernel/install-order.js';
import type { GameConnection } from './connection/game-connection.js';

export type DemoValue = string | number | boolean | null | readonly DemoValue[];

/** Adds one entry to the tick that is being recorded. */
export type DemoWriter = (...values: DemoValue[]) => void;

/** One kind of entry in a demo. Datablocks and ghosts need none: a demo records them through their `replicate`. */
export interface DemoChannel {
  /** Demos store it, so it must never change. */
  readonly name: string;
  /** Whether datablocks and ghosts may depend on its entries, as they do on files. Such entries are written first. */
  readonly isPrerequisite?: boolean;
  /**
   * Called when a client starts to record, which can be in mid-game. Write the current state at once, and each later
   * event as it happens. Returns the function that stops the writing.
   */
  record(connection: GameConnection, write: DemoWriter): () => void;
  /**
   * Plays one entry on the connection that plays the demo.
   * @param values They come from a file, so check them.
   * @throws ProtocolError if they are invalid. That ends the demo with an error.
   */
  play(connection: GameConnection, values: readonly unknown[]): void;
}

/** The topic on `console.demands` that installs the on-demand features which add channels. */
export const DEMO_CHANNELS = 'demo channels';

/** Entries that every demo has. */
const RESERVED_NAMES = ['datablock', 'ghost', 'remove'];

/** The registry of what a demo records. Features add channels when they are installed, whether or not there are demos. */
export class DemoChannels extends Subsystem {
  /** A feature can be installed in mid-game, and so during a recording. */
  readonly added = new Signal<[DemoChannel]>();
  private readonly byName = new Map<string, DemoChannel>();
  private readonly ordered = new RankedList<DemoChannel>(this.console.service(InstallOrder));

  get all(): DemoChannel[] {
    this.console.demands.emit(DEMO_CHANNELS);
    return [...this.ordered.items];
  }

  add(channel: DemoChannel): void {
    const { name } = channel;
    if (this.byName.has(name) || RESERVED_NAMES.includes(name))
      throw new Error(`there is a demo channel "${name}" already`);
    this.byName.set(name, channel);
    this.ordered.add(channel);
    this.added.emit(channel);
  }

  find(name: string): DemoChannel | undefined {
    if (!this.byName.has(name)) this.console.demands.emit(DEMO_CHANNELS);
    return this.byName.get(name);
  }
}
