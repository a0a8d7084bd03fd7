import { Gzip } from 'fflate';
import { joinBytes } from '../../../console/files/bytes.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import type { DataBlock } from '../../../console/sim/sim-datablock.js';
import { captureFields } from '../../../net/wire/field-values.js';
import { EVERYTHING, NetMask, SHARED_VALUES } from '../../../net/ghosts/sections.js';
import type { NetObject } from '../../../net/ghosts/net-object.js';
import { SceneMask } from '../../world/scene-masks.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { RemoteSounds } from '../../game/sound-events.js';
import { DEMO_FORMAT, DEMO_VERSION, MAX_DEMO_BYTES, type DemoEntry } from './demo-format.js';
import { nameFields, TapeWire } from './tape-wire.js';

/** The sections that may refer to other ghosts. The first tick records them again once all ghosts exist. */
const LINKS = ~NetMask.Initial & ~NetMask.Fields & ~SceneMask.Transform;

/** Records a snapshot of a client's ghosts, and then every change to them. It can start at any moment. */
export class DemoRecorder {
  private readonly wire: TapeWire;
  private readonly chunks: Uint8Array[] = [];
  private readonly gzip = new Gzip({ mtime: 0 }, (chunk) => this.chunks.push(chunk));
  private readonly stopListening: (() => void)[];
  private entries: DemoEntry[] = [];
  private readonly blockRevisions = new WeakMap<DataBlock, number>();
  private revision = -1;
  private view = '';
  private bytes = 0;

  constructor(
    private readonly connection: GameConnection,
    private readonly path: string,
  ) {
    const { ghostReceiver, commandReceived } = connection;
    this.wire = new TapeWire(connection, true);
    this.writeLine({ format: DEMO_FORMAT, version: DEMO_VERSION });
    for (const mask of [EVERYTHING, LINKS]) for (const ghost of ghostReceiver.all()) this.noteGhost(ghost, mask);
    this.stopListening = [
      ghostReceiver.updated.connect((ghost, mask) => this.noteGhost(ghost, mask)),
      ghostReceiver.removed.connect((index) => this.note(['remove', index])),
      commandReceived.connect((name, args) => this.note(['command', name, args])),
      connection.console.service(RemoteSounds).received.connect((receiver, trackId, position) => {
        if (receiver === connection) this.note(['sound', trackId, position ?? null]);
      }),
    ];
  }

  get isFull(): boolean {
    return this.bytes > 0.95 * MAX_DEMO_BYTES;
  }

  finishTick(): void {
    const { connection } = this;
    const predicted = connection.getControlObject();
    const view = [connection.camera?.ghostIndex ?? -1, connection.isFirstPerson()] as const;
    this.noteDataBlocks();
    if (predicted) this.noteGhost(predicted, SceneMask.Transform);
    if (view.join() !== this.view) this.note(['view', ...view]);
    this.view = view.join();
    this.writeLine(this.entries.splice(0));
  }

  /** @throws ScriptError if the file cannot be written. */
  finish(): void {
    for (const stop of this.stopListening) stop();
    this.gzip.push(new Uint8Array(), true);
    this.connection.console.files.write(this.path, joinBytes(this.chunks));
  }

  private note(entry: DemoEntry): void {
    this.noteDataBlocks();
    this.entries.push(entry);
  }

  /** Motion and single shared values are sent as deltas, so the full section is recorded in their place. */
  private noteGhost(ghost: NetObject, mask: number): void {
    const widened =
      mask | (mask & NetMask.Motion ? SceneMask.Transform : 0) | (mask & SHARED_VALUES ? NetMask.SharedFields : 0);
    this.note(['ghost', ghost.ghostIndex, ghost.classInfo.name, this.wire.record(ghost, widened & ~NetMask.Motion)]);
  }

  private noteDataBlocks(): void {
    const { sim } = this.connection.console;
    if (this.revision === sim.dataBlockRevision) return;
    this.revision = sim.dataBlockRevision;
    for (const block of sim.dataBlocks().filter((each) => this.blockRevisions.get(each) !== each.revision)) {
      const { name, storedFields } = block.classInfo;
      this.blockRevisions.set(block, block.revision);
      this.entries.push([
        'datablock',
        block.id,
        block.name,
        name,
        nameFields(captureFields(block, storedFields), storedFields),
      ]);
    }
  }

  private writeLine(json: object): void {
    const line = encodeText(`${JSON.stringify(json)}\n`);
    this.bytes += line.length;
    this.gzip.push(line);
  }
}
