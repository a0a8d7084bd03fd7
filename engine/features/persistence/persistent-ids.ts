import { generateUUID } from '../../../console/library/random.js';
import { toText, type Value } from '../../../console/base/value.js';
import { PERSISTENT_ID_KEY, type SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';

function persistentIdOf(object: SimObject): string {
  return toText(object.readField(PERSISTENT_ID_KEY)).toLowerCase();
}

/**
 * Gives the object a `persistentId` field if it has none. The id is saved with the object, and is not copied.
 * @script SimObject::assignPersistentId
 */
export function assignPersistentId(object: SimObject): void {
  if (!persistentIdOf(object)) object.setField('persistentId', generateUUID());
}

/**
 * A set that is saved as its members' `persistentId`s, so it can refer to objects that are saved in other files.
 * @script
 */
export class SimPersistSet extends SimSet {
  /** The ids of members that have not been found yet. */
  private awaited: string[] = [];

  override takeArguments(ids: readonly Value[]): void {
    this.awaited = ids.map((id) => toText(id).toLowerCase()).filter(Boolean);
  }

  override savedArguments(): string[] {
    this.resolvePersistentIds();
    return [...this.toArray().map(persistentIdOf).filter(Boolean), ...this.awaited];
  }

  override onAdd(): void {
    this.resolvePersistentIds();
  }

  /** Adds the members that have been made since it was loaded. @script */
  resolvePersistentIds(): void {
    if (this.awaited.length === 0) return;
    const byId = new Map(this.console.sim.all().map((object) => [persistentIdOf(object), object]));
    const members = this.awaited.flatMap((id) => byId.get(id) ?? []);
    this.awaited = this.awaited.filter((id) => !byId.has(id));
    for (const member of members) if (member !== this) this.add(member);
  }

  protected override afterJoin(object: SimObject): void {
    if (this.canSave) assignPersistentId(object);
  }
}
