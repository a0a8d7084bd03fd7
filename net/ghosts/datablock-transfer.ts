/** Sends datablocks as ordered events. After the first transfer, a client also gets new, changed and deleted ones. */
import { AssetLoads } from '../../console/assets/asset-loads.js';
import { ScriptError } from '../../console/base/errors.js';
import type { ClassInfo } from '../../console/sim/classes.js';
import {
  FIRST_DATABLOCK_ID,
  LAST_DATABLOCK_ID,
  type DataBlock,
  type SimDataBlock,
} from '../../console/sim/sim-datablock.js';
import { ProtocolError } from '../wire/bit-stream.js';
import { applyFields, captureFields, replicateFields, type FieldValue } from '../wire/field-values.js';
import { NetEvent } from '../channel/net-event.js';
import type { Wire } from '../wire/wire.js';
import { Ghosting } from './ghosting.js';
import type { GhostPeer } from './update-wire.js';

export interface DataBlockPeer extends GhostPeer {
  readonly dataBlocks: DataBlockTransfer;
  readonly onDataBlockObjectReceivedCallback: (index: number, total: number) => void;
  readonly onDataBlocksDoneCallback: (sequence: number) => void;
}

export class DataBlockEvent extends NetEvent<DataBlockPeer> {
  private id: number;
  private name: string;
  private type: ClassInfo | undefined = undefined;
  private values: readonly FieldValue[];

  /** @param total The number of datablocks in the transfer, or 0 for a datablock that is sent after it. */
  constructor(
    private readonly block?: DataBlock,
    private position: number = 0,
    private total: number = 0,
  ) {
    super();
    this.id = block?.id ?? 0;
    this.name = block?.name ?? '';
    this.type = block?.classInfo;
    this.values = block ? captureFields(block, block.classInfo.storedFields) : [];
  }

  replicate(wire: Wire, { console }: DataBlockPeer): void {
    this.id = wire.count(this.id, LAST_DATABLOCK_ID);
    this.name = wire.text(this.name);
    this.type = wire.choice(this.type, console.service(Ghosting).classes.dataBlockClasses);
    this.position = wire.count(this.position);
    this.total = wire.count(this.total);
    this.values = replicateFields(wire, this.values, this.type?.storedFields ?? []);
  }

  process(connection: DataBlockPeer): void {
    if (!this.type || this.id < FIRST_DATABLOCK_ID) throw new ProtocolError('a datablock has no valid id');
    // A client in the server's engine shares the server's datablocks.
    if (!connection.localPeer) connection.dataBlocks.receive(this.id, this.name, this.type, this.values);
    if (this.total > 0) connection.onDataBlockObjectReceivedCallback(this.position, this.total);
  }

  override onDelivered(connection: DataBlockPeer): void {
    if (this.block) connection.dataBlocks.delivered.add(this.block);
  }
}

export class DataBlockRemovalEvent extends NetEvent<DataBlockPeer> {
  constructor(private id: number = 0) {
    super();
  }

  replicate(wire: Wire): void {
    this.id = wire.count(this.id, LAST_DATABLOCK_ID);
  }

  process({ console, localPeer }: DataBlockPeer): void {
    if (!localPeer && this.id >= FIRST_DATABLOCK_ID) console.sim.find(this.id)?.delete();
  }
}

/** From the server, it ends a transfer. The client sends it back when it has loaded the datablocks' files. */
export class DataBlocksDoneEvent extends NetEvent<DataBlockPeer> {
  override readonly mayComeFromClient = true;

  constructor(private sequence: number = 0) {
    super();
  }

  replicate(wire: Wire): void {
    this.sequence = wire.signed(this.sequence);
  }

  process(connection: DataBlockPeer): void {
    if (connection.isToClient) connection.dataBlocks.finish(this.sequence);
    else connection.dataBlocks.replyWhenLoaded(this.sequence);
  }
}

export class DataBlockTransfer {
  readonly delivered = new WeakSet<DataBlock>();
  private readonly sentRevisions = new Map<DataBlock, number>();
  private syncedRevision: number | undefined = undefined;
  private awaitedSequence: number | undefined = undefined;
  /** On the client: datablocks that refer to one that has not arrived yet, with the values to apply again. */
  private readonly incomplete = new Map<SimDataBlock, readonly FieldValue[]>();
  private sequenceToConfirm: number | undefined = undefined;

  constructor(private readonly connection: DataBlockPeer) {}

  get isLoading(): boolean {
    return this.awaitedSequence !== undefined;
  }

  transmit(sequence: number): void {
    this.sendChanges(true);
    this.awaitedSequence = sequence;
    this.connection.postEvent(new DataBlocksDoneEvent(sequence));
  }

  /** Runs before each packet is written. */
  update(): void {
    const { connection, syncedRevision, sequenceToConfirm } = this;
    if (syncedRevision !== undefined && syncedRevision !== connection.console.sim.dataBlockRevision)
      this.sendChanges(false);
    if (sequenceToConfirm !== undefined && connection.console.service(AssetLoads).pending === 0) {
      this.sequenceToConfirm = undefined;
      connection.postEvent(new DataBlocksDoneEvent(sequenceToConfirm));
    }
  }

  finish(sequence: number): void {
    if (sequence !== this.awaitedSequence) return;
    this.awaitedSequence = undefined;
    this.connection.onDataBlocksDoneCallback(sequence);
  }

  replyWhenLoaded(sequence: number): void {
    this.sequenceToConfirm = sequence;
  }

  receive(id: number, name: string, type: ClassInfo, values: readonly FieldValue[]): void {
    const { console } = this.connection;
    const existing = console.sim.find(id);
    if (existing?.classInfo !== type) existing?.delete();
    const block = (existing?.isRegistered ? existing : type.create()) as SimDataBlock;
    try {
      block.name = name;
      this.apply(block, values);
      if (block.isRegistered) block.redeclare();
      else console.sim.addDataBlock(block, id);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.connection.complain(`the datablock ${name} cannot be made: ${error.message}`);
    }
    for (const [other, wanted] of [...this.incomplete]) this.apply(other, wanted);
  }

  private apply(block: SimDataBlock, values: readonly FieldValue[]): void {
    const fields = block.classInfo.storedFields;
    const usable = values.filter(({ field, value }) => {
      return !fields[field]?.type.isObject || typeof value !== 'number' || block.console.sim.find(value);
    });
    applyFields(block, fields, usable);
    if (usable.length < values.length) this.incomplete.set(block, values);
    else this.incomplete.delete(block);
  }

  private sendChanges(isLoading: boolean): void {
    const { sim } = this.connection.console;
    for (const block of this.sentRevisions.keys())
      if (!block.isRegistered && this.sentRevisions.delete(block))
        this.connection.postEvent(new DataBlockRemovalEvent(block.id));
    const changed = sim.dataBlocks().filter((block) => this.sentRevisions.get(block) !== block.revision);
    changed.forEach((block, position) => {
      this.sentRevisions.set(block, block.revision);
      this.connection.postEvent(new DataBlockEvent(block, position, isLoading ? changed.length : 0));
    });
    this.syncedRevision = sim.dataBlockRevision;
  }
}
