import type { ClassInfo } from '../../../console/sim/classes.js';
import { FIRST_DATABLOCK_ID, LAST_DATABLOCK_ID } from '../../../console/sim/sim-datablock.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import { ClientEvents } from '../../game/connection/client-events.js';
import type { Feed, GameConnection } from '../../game/connection/game-connection.js';
import { DemoChannels } from '../../game/demo-channels.js';
import { DataBlockBackup } from './datablock-backup.js';
import type { WorldEntry } from './demo-format.js';
import { numberFields, TapeWire } from './tape-wire.js';

/** For each kind of world entry, the lists of types that may follow the kind. */
const WORLD_ENTRY_TYPES: ReadonlyMap<unknown, readonly string[]> = new Map([
  ['datablock', ['number string string object', 'number']],
  ['ghost', ['number string object']],
  ['remove', ['number']],
]);

function isWorldEntry(entry: readonly unknown[]): entry is WorldEntry {
  const [kind, ...values] = entry;
  return WORLD_ENTRY_TYPES.get(kind)?.includes(values.map((value) => typeof value).join(' ')) ?? false;
}

function findClass(name: string, known: readonly ClassInfo[]): ClassInfo {
  const found = known.find((info) => info.name === name);
  if (!found) throw new ProtocolError(`there is no class ${name}`);
  return found;
}

/** Feeds a connection from a demo instead of a server, one line each tick. */
export class DemoPlayer implements Feed {
  private readonly wire: TapeWire;
  private readonly backup: DataBlockBackup;
  /** The next line to play. Line 0 is the header. */
  private line = 1;

  constructor(
    private readonly connection: GameConnection,
    private readonly path: string,
    private readonly lines: readonly string[],
  ) {
    this.wire = new TapeWire(connection, false);
    this.backup = new DataBlockBackup(connection);
    const stopListening = connection.console.service(ClientEvents).disconnected.connect(() => {
      if (connection.isOpen) return;
      stopListening();
      this.backup.restore();
    });
  }

  deliver(): void {
    if (this.playTick()) return;
    const { connection } = this;
    connection.onDemoPlaybackCompleteCallback();
    connection.close();
  }

  /** Returns false at the end, or after reporting a damaged line. */
  private playTick(): boolean {
    const { connection } = this;
    const text = this.lines[this.line++];
    if (text === undefined) return false;
    connection.worlds.client.serverClock.receive(this.line);
    try {
      for (const entry of JSON.parse(text) as unknown[][]) if (connection.isOpen) this.apply(entry);
      return true;
    } catch (error) {
      if (!(error instanceof ProtocolError || error instanceof SyntaxError || error instanceof TypeError)) throw error;
      connection.console.log.error('net', `${this.path}:${this.line}: the demo is damaged: ${error.message}`);
      return false;
    }
  }

  private apply(entry: readonly unknown[]): void {
    if (isWorldEntry(entry)) return this.applyToWorld(entry);
    const [name, ...values] = entry;
    const { console } = this.connection;
    if (typeof name !== 'string' || WORLD_ENTRY_TYPES.has(name)) throw new ProtocolError('an entry is not valid');
    const channel = console.service(DemoChannels).find(name);
    if (channel) channel.play(this.connection, values);
    else console.log.warnOnce('net', `${this.path}: its "${name}" entries are skipped: no feature plays them`);
  }

  private applyToWorld(entry: WorldEntry): void {
    const { console, ghostReceiver, dataBlocks, network } = this.connection;
    const { classes } = network.ghosting;
    switch (entry[0]) {
      case 'datablock': {
        const id = entry[1];
        if (!Number.isInteger(id) || id < FIRST_DATABLOCK_ID || id > LAST_DATABLOCK_ID)
          throw new ProtocolError('a datablock has no valid id');
        this.backup.makeRoom(id, entry[2] ?? '');
        if (entry.length === 2) return console.sim.find(id)?.delete();
        const [, , name, className, fields] = entry;
        const type = findClass(className, classes.dataBlockClasses);
        return dataBlocks.receive(id, name, type, numberFields(fields, type.storedFields));
      }
      case 'ghost': {
        const [, index, className, parts] = entry;
        const type = findClass(className, classes.ghostClasses);
        return ghostReceiver.apply(index, type, (ghost) => this.wire.play(ghost, parts));
      }
      case 'remove':
        return ghostReceiver.remove(entry[1]);
    }
  }
}
