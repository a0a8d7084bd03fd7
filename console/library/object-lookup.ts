/** Finding and naming objects. */
import type { AnyValue, Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
import type { Value } from '../base/value.js';
import type { ScriptConsole } from '../script-console.js';
import { splitNumber } from '../sim/name-table.js';
import type { SimSet } from '../sim/sim-set.js';
import type { Sim } from '../sim/sim.js';

/** Whether an object exists with this id, name, or path of names such as "MissionGroup/Lamp". @script */
export function isObject(sim: Sim, object: AnyValue): boolean {
  return sim.find(object) !== undefined;
}

/** The id of the object with this name or path of names, or -1 if there is none. @script */
export function nameToID(sim: Sim, object: AnyValue): Int {
  return sim.find(object)?.id ?? -1;
}

/** Whether the text could be written as an object's name without quotes. @script */
export function isValidObjectName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/**
 * Returns a name that no object or class has: `base` itself if it is free, and otherwise `base` with the number at its
 * end counted up until it is. "Box" becomes "Box1".
 * @script
 */
export function getUniqueName({ sim }: ScriptConsole, base: string): string {
  return sim.uniqueName(base);
}

/** Returns an `internalName` that no member of the set has, by counting up the number at the end of `base`. @script */
export function getUniqueInternalName(base: string, set: SimSet, searchChildren: boolean = false): string {
  const members = searchChildren ? set.descendants() : set;
  const taken = new Set(Array.from(members, ({ internalName }) => internalName.toLowerCase()));
  const [stem, number] = splitNumber(base);
  let name = base;
  for (let suffix = number; taken.has(name.toLowerCase());) name = `${stem}${++suffix}`;
  return name;
}

/** @service */
export class InstantGroups extends Subsystem {
  private readonly variable = this.console.globals.variable('$instantGroup');
  private readonly earlier: Value[] = [];

  /** Sets `$instantGroup`, the group that new objects go to, until `popInstantGroup`. @script */
  pushInstantGroup(group: AnyValue = ''): void {
    this.earlier.push(this.variable.value ?? '');
    this.variable.value = group;
  }

  /**
   * Restores `$instantGroup`, the group that new objects go to, to its value before the last `pushInstantGroup`.
   * @script
   */
  popInstantGroup(): void {
    this.variable.value = this.earlier.pop() ?? '';
  }
}
