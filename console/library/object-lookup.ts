/** Finding and naming objects. */
import type { AnyValue, Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
import type { Value } from '../base/value.js';
import type { ScriptConsole } from '../script-console.js';
import type { SimSet } from '../sim/sim-set.js';
import type { Sim } from '../sim/sim.js';

/** Whether an id, a name or a path of names stands for an object. @script */
export function isObject(sim: Sim, object: AnyValue): boolean {
  return sim.find(object) !== undefined;
}

/** The id of an object, or -1. @script */
export function nameToID(sim: Sim, object: AnyValue): Int {
  return sim.find(object)?.id ?? -1;
}

/** Whether the text could be written as an object's name without quotes. @script */
export function isValidObjectName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

function firstFreeName(base: string, isTaken: (name: string) => boolean): string {
  const digits = /\d{0,9}$/.exec(base)?.[0] ?? '';
  const stem = base.slice(0, base.length - digits.length);
  let name = base;
  for (let suffix = Number(digits); isTaken(name);) name = `${stem}${++suffix}`;
  return name;
}

/**
 * `base` if no object has that name, and otherwise the first that is free as the number at its end counts up.
 * @script
 */
export function getUniqueName({ sim, classes }: ScriptConsole, base: string): string {
  return firstFreeName(base, (name) => (sim.findByName(name) ?? classes.find(name)) !== undefined);
}

/** Like `getUniqueName`, for the internal names in a set. @script */
export function getUniqueInternalName(base: string, set: SimSet, searchChildren: boolean = false): string {
  return firstFreeName(base, (name) => set.findObjectByInternalName(name, searchChildren) !== undefined);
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

  /** Undoes the last `pushInstantGroup`. @script */
  popInstantGroup(): void {
    this.variable.value = this.earlier.pop() ?? '';
  }
}
