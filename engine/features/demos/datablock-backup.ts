import type { Value } from '../../../console/base/value.js';
import type { ClassInfo } from '../../../console/sim/classes.js';
import type { DataBlock } from '../../../console/sim/sim-datablock.js';
import { captureFields, type FieldValue } from '../../../net/wire/field-values.js';
import type { GameConnection } from '../../game/connection/game-connection.js';

interface SavedBlock {
  readonly block: DataBlock;
  readonly id: number;
  readonly name: string;
  readonly type: ClassInfo;
  readonly values: readonly FieldValue[];
  readonly dynamicFields: readonly (readonly [name: string, value: Value])[];
}

/** A demo overwrites the engine's datablocks with its own. A server in the same engine needs them back afterwards. */
export class DataBlockBackup {
  private readonly saved: readonly SavedBlock[];
  private readonly overwritten = new Set<number>();

  constructor(private readonly connection: GameConnection) {
    this.saved = connection.console.sim.dataBlocks().map((block) => ({
      block,
      id: block.id,
      name: block.name,
      type: block.classInfo,
      values: captureFields(block, block.classInfo.storedFields),
      dynamicFields: block.dynamicFields.list().map(({ name, value }) => [name, value]),
    }));
  }

  /** The demo is about to declare the datablock with this id. A saved one of the same name must make way for it. */
  makeRoom(id: number, name: string): void {
    const namesake = this.saved.find((each) => each.id !== id && each.block === this.connection.console.sim.find(name));
    this.overwritten.add(id);
    if (!namesake) return;
    this.overwritten.add(namesake.id);
    namesake.block.name = '';
  }

  /** Deletes the datablocks that the demo has added, and restores those that it has changed. */
  restore(): void {
    const { console, dataBlocks } = this.connection;
    if (this.overwritten.size === 0) return;
    const originals = new Set(this.saved.map(({ block }) => block));
    for (const block of console.sim.dataBlocks().filter(({ id }) => this.overwritten.has(id))) {
      if (originals.has(block)) block.name = '';
      else block.delete();
    }
    // All are restored, since an untouched datablock may refer to one that the demo has deleted.
    for (const { block, id, name, type, values, dynamicFields } of this.saved) {
      if (!block.isRegistered && !this.overwritten.has(id)) continue;
      dataBlocks.receive(id, name, type, values);
      if (!block.isRegistered) for (const [field, value] of dynamicFields) console.sim.find(id)?.setField(field, value);
    }
  }
}
