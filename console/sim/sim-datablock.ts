import type { DataBlock } from '../object-model.js';
import { SimObject } from './sim-object.js';
import type { SimGroup } from './sim-set.js';

export type { DataBlock };

/**
 * Settings that many objects share. One that is declared with `datablock` on a server is sent to each client once, and
 * has the same id there.
 * @script
 */
export class SimDataBlock extends SimObject implements DataBlock {
  /** Incremented when the datablock is redeclared or changed, so that caches derived from it can be invalidated. */
  revision = 0;

  /** Whether clients are sent the datablock. Those made with `new` or `singleton` are not sent. */
  get isNetworked(): boolean {
    return this.id >= FIRST_DATABLOCK_ID && this.id <= LAST_DATABLOCK_ID;
  }

  override get defaultGroup(): SimGroup {
    return this.isNetworked ? this.console.sim.dataBlockGroup : super.defaultGroup;
  }

  override onAdd(): void {
    this.redeclare();
  }

  override delete(): void {
    this.console.sim.dataBlockRevision++;
    super.delete();
  }

  /**
   * Makes the datablock apply its current field values, as if a script had declared it again.
   * @script reloadOnLocalClient
   */
  redeclare(): void {
    this.validate?.();
    this.onFieldChanged();
  }

  /**
   * Starts loading the files that the fields name. A client waits for them before it tells the server that it is ready.
   */
  protected preload?(): void;

  /** @throws ScriptError if its fields make no sense together. */
  protected validate?(): void;

  protected override onFieldChanged(): void {
    this.revision = ++this.console.sim.dataBlockRevision;
    this.preload?.();
  }
}

export const FIRST_DATABLOCK_ID = 3;
export const LAST_DATABLOCK_ID = 16386;
