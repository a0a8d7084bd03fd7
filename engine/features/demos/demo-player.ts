import { gunzipSync } from 'fflate';
import { viewOf } from '../../../console/files/bytes.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { ClassInfo } from '../../../console/sim/classes.js';
import { FIRST_DATABLOCK_ID, LAST_DATABLOCK_ID } from '../../../console/sim/sim-datablock.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import { runCommand } from '../../../net/session/remote-commands.js';
import type { Feed, GameConnection } from '../../game/connection/game-connection.js';
import { RemoteSounds } from '../../game/sound-events.js';
import { DEMO_FORMAT, DEMO_VERSION, MAX_DEMO_BYTES, type DemoEntry } from './demo-format.js';
import { isValue, numberFields, TapeWire } from './tape-wire.js';

/** The types of what follows each kind of entry. */
const SHAPES: Readonly<Record<DemoEntry[0], string>> = {
  datablock: 'number string string object',
  ghost: 'number string object',
  remove: 'number',
  command: 'string object',
  sound: 'number object',
  view: 'number boolean',
};

/** @throws ScriptError */
function readLines(path: string, file: Uint8Array): string[] {
  let lines: string[];
  let header: { format?: unknown; version?: unknown };
  // The last four bytes of a gzip file give its size, and nothing is unpacked past that.
  const size = file.length >= 18 ? viewOf(file).getUint32(file.length - 4, true) : 0;
  try {
    lines = size <= MAX_DEMO_BYTES ? new TextDecoder().decode(gunzipSync(file)).trimEnd().split('\n') : [];
    header = { ...(JSON.parse(lines[0] ?? '') as object) };
  } catch {
    throw new ScriptError(`${path} is not a demo, or is damaged`);
  }
  if (header.format !== DEMO_FORMAT) throw new ScriptError(`${path} is not a demo`);
  if (header.version !== DEMO_VERSION)
    throw new ScriptError(
      `${path} is a demo of version ${String(header.version)}; this engine plays version ${DEMO_VERSION}`,
    );
  return lines;
}

/** Stands in for a server, one line each tick. */
export class DemoPlayer implements Feed {
  private readonly lines: readonly string[];
  private readonly wire: TapeWire;
  /** The next line to play. Line 0 is the header. */
  private line = 1;

  /** @throws ScriptError */
  constructor(
    private readonly connection: GameConnection,
    private readonly path: string,
  ) {
    this.lines = readLines(path, connection.console.files.read(path));
    this.wire = new TapeWire(connection, false);
  }

  deliver(): void {
    if (this.playTick()) return;
    const { connection } = this;
    connection.onDemoPlaybackCompleteCallback();
    connection.close();
  }

  /** Returns false at the end, or after reporting a line that is damaged. */
  private playTick(): boolean {
    const { connection } = this;
    const text = this.lines[this.line++];
    if (text === undefined) return false;
    connection.worlds.client.serverClock.receive(this.line);
    try {
      for (const entry of JSON.parse(text) as DemoEntry[]) if (connection.isOpen) this.apply(entry);
      return true;
    } catch (error) {
      if (!(error instanceof ProtocolError || error instanceof SyntaxError || error instanceof TypeError)) throw error;
      connection.console.log.error('net', `${this.path}:${this.line}: the demo is damaged: ${error.message}`);
      return false;
    }
  }

  private apply(entry: DemoEntry): void {
    const { connection } = this;
    const { ghostReceiver, dataBlocks, network } = connection;
    if (
      entry
        .slice(1)
        .map((part) => typeof part)
        .join(' ') !== SHAPES[entry[0]]
    )
      throw new ProtocolError('an entry is of no known kind');
    switch (entry[0]) {
      case 'datablock': {
        const [, id, name, className, fields] = entry;
        const type = this.findClass(className, network.ghosting.classes.dataBlockClasses);
        if (!Number.isInteger(id) || id < FIRST_DATABLOCK_ID || id > LAST_DATABLOCK_ID)
          throw new ProtocolError('a datablock has no valid id');
        return dataBlocks.receive(id, name, type, numberFields(fields, type.storedFields));
      }
      case 'ghost':
        return ghostReceiver.apply(entry[1], this.findClass(entry[2], network.ghosting.classes.ghostClasses), (ghost) =>
          this.wire.play(ghost, entry[3]),
        );
      case 'remove':
        return ghostReceiver.remove(entry[1]);
      case 'command':
        return runCommand(connection, entry[1], entry[2].filter(isValue));
      case 'sound': {
        const position = entry[2]?.length === 3 && entry[2].every(Number.isFinite) ? entry[2] : undefined;
        return connection.console.service(RemoteSounds).play(connection, entry[1], position);
      }
      case 'view':
        return connection.showFrom(ghostReceiver.at(entry[1]), entry[2]);
    }
  }

  private findClass(name: string, known: readonly ClassInfo[]): ClassInfo {
    const found = known.find((info) => info.name === name);
    if (!found) throw new ProtocolError(`there is no class ${name}`);
    return found;
  }
}
