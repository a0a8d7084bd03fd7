import { Gzip } from 'fflate';
import { joinBytes } from '../../../console/files/bytes.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import type { DataBlock } from '../../../console/sim/sim-datablock.js';
import type { NetObject } from '../../../net/ghosts/net-object.js';
import { EVERYTHING, NetMask, SHARED_VALUES } from '../../../net/ghosts/sections.js';
import { captureFields } from '../../../net/wire/field-values.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { DemoChannels, type DemoChannel } from '../../game/demo-channels.js';
import { SceneMask } from '../../world/scene-masks.js';
import { DEMO_FORMAT, DEMO_VERSION, MAX_DEMO_BYTES, type DemoEntry } from './demo-format.js';
import { nameFields, TapeWire } from './tape-wire.js';

/** The sections that may refer to other ghosts. The first tick records them again once all ghosts exist. */
const LINKS = ~NetMask.Initial & ~NetMask.Fields & ~SceneMask.Transform;
/** A recording stops at this share of the largest size, which leaves room for its last tick. */
const FULL_SHARE = 0.95;

/** Records a snapshot of a client's world, and then every change to it. It can start at any moment. */
export class DemoRecorder {
  private readonly wire: TapeWire;
  private readonly chunks: Uint8Array[] = [];
  private readonly gzip = new Gzip({ mtime: 0 }, (chunk) => this.chunks.push(chunk));
  private readonly stopListening: (() => void)[] = [];
  /** The entries of the current tick. */
  private readonly entries: DemoEntry[] = [];
  private readonly recordedBlocks = new Map<DataBlock, { readonly id: number; readonly revision: number }>();
  private dataBlockRevision = -1;
  private bytes = 0;

  constructor(private readonly connection: GameConnection) {
    const { ghostReceiver, console } = connection;
    const { all: channels, added } = console.service(DemoChannels);
    this.wire = new TapeWire(connection, true);
    this.writeLine({ format: DEMO_FORMAT, version: DEMO_VERSION });
    for (const channel of channels) if (channel.isPrerequisite) this.open(channel);
    for (const mask of [EVERYTHING, LINKS]) for (const ghost of ghostReceiver.all()) this.addGhost(ghost, mask);
    for (const channel of channels) if (!channel.isPrerequisite) this.open(channel);
    this.stopListening.push(
      added.connect((channel) => this.open(channel)),
      ghostReceiver.updated.connect((ghost, mask) => this.addGhost(ghost, mask)),
      ghostReceiver.removed.connect((index) => this.add(['remove', index])),
    );
  }

  get isFull(): boolean {
    return this.bytes > FULL_SHARE * MAX_DEMO_BYTES;
  }

  /** Adds an entry to this tick, after any changed datablock that it may refer to. */
  add(entry: DemoEntry): void {
    this.addDataBlocks();
    this.entries.push(entry);
  }

  finishTick(): void {
    // The client moves its control object by itself, so no update says where it is.
    const predicted = this.connection.getControlObject();
    this.addDataBlocks();
    if (predicted) this.addGhost(predicted, SceneMask.Transform);
    this.writeLine(this.entries.splice(0));
  }

  /** Stops recording, and returns the file. */
  finish(): Uint8Array {
    for (const stop of this.stopListening) stop();
    this.gzip.push(new Uint8Array(), true);
    return joinBytes(this.chunks);
  }

  private open(channel: DemoChannel): void {
    const stop = channel.record(this.connection, (...values) => {
      if (!channel.isPrerequisite) this.addDataBlocks();
      this.entries.push([channel.name, ...values]);
    });
    this.stopListening.push(stop);
  }

  /** Motion and single shared values are sent as deltas, so the full section is recorded in their place. */
  private addGhost(ghost: NetObject, mask: number): void {
    const widened =
      mask | (mask & NetMask.Motion ? SceneMask.Transform : 0) | (mask & SHARED_VALUES ? NetMask.SharedFields : 0);
    this.add(['ghost', ghost.ghostIndex, ghost.classInfo.name, this.wire.record(ghost, widened & ~NetMask.Motion)]);
  }

  private addDataBlocks(): void {
    const { recordedBlocks, entries } = this;
    const { sim } = this.connection.console;
    if (this.dataBlockRevision === sim.dataBlockRevision) return;
    this.dataBlockRevision = sim.dataBlockRevision;
    for (const [block, { id }] of recordedBlocks)
      if (!block.isRegistered && recordedBlocks.delete(block)) entries.push(['datablock', id]);
    for (const block of sim.dataBlocks()) {
      const { id, name, revision, classInfo } = block;
      if (recordedBlocks.get(block)?.revision === revision) continue;
      recordedBlocks.set(block, { id, revision });
      const fields = nameFields(captureFields(block, classInfo.storedFields), classInfo.storedFields);
      entries.push(['datablock', id, name, classInfo.name, fields]);
    }
  }

  private writeLine(json: object): void {
    const line = encodeText(`${JSON.stringify(json)}\n`);
    this.bytes += line.length;
    this.gzip.push(line);
  }
}
