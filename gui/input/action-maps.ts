import { Subsystem } from '../../console/runtime/subsystem.js';
import { VariableTable } from '../../console/runtime/variables.js';
import { SimSet } from '../../console/sim/sim-set.js';
import type { Action } from './actions.js';
import { respond, type Binding } from './binding.js';

/** How far a stick or trigger must move to count as a press for `bindCmd`. */
const PRESS_TRAVEL = 0.5;

/** What input routing needs of an `ActionMap`. */
export interface BindingLookup {
  find(action: Action): Binding | undefined;
}

interface Hold {
  readonly binding: Binding;
  amount: number;
}

function keyOf({ device, name }: Action): string {
  return `${device} ${name}`;
}

/** The stack of active maps, and the bindings whose keys are held. */
export class ActionMaps extends Subsystem {
  /** The pushed maps, oldest first. */
  readonly active = this.console.sim.add(Object.assign(new SimSet(this.console), { name: 'ActiveActionMapSet' }));
  private readonly held = new Map<string, Hold>();

  /**
   * Reports a new value for a key, button or stick, where 0 is at rest. The input keeps one binding from press to
   * release, even if maps are pushed or popped meanwhile. Returns whether it is bound.
   */
  set(maps: readonly BindingLookup[], action: Action, amount: number): boolean {
    const binding = amount === 0 ? undefined : findIn(maps, action);
    const hold = this.held.get(keyOf(action)) ?? (binding && { binding, amount: 0 });
    if (!hold) return false;
    const before = hold.amount;
    hold.amount = amount;
    if (amount === 0) this.held.delete(keyOf(action));
    else this.held.set(keyOf(action), hold);
    if (amount !== before) this.run(hold.binding, amount, before);
    return true;
  }

  /** Reports a relative movement of the mouse or wheel. Returns whether it is bound. */
  move(maps: readonly BindingLookup[], action: Action, amount: number): boolean {
    const binding = findIn(maps, action);
    if (binding && amount !== 0) this.run(binding, amount, 0);
    return binding !== undefined;
  }

  releaseAll(): void {
    for (const [key, { binding, amount }] of [...this.held]) if (this.held.delete(key)) this.run(binding, 0, amount);
  }

  private run(binding: Binding, amount: number, before: number): void {
    const { console } = this;
    const { command, releaseCommand, object } = binding;
    const isPressed = Math.abs(amount) >= PRESS_TRAVEL;
    if (releaseCommand === undefined && !command) return;
    if (releaseCommand === undefined && !object) console.callByName(command, [respond(binding, amount)]);
    else if (object?.isRegistered) console.callMethodByName(object, command, [respond(binding, amount)]);
    else if (releaseCommand !== undefined && isPressed !== Math.abs(before) >= PRESS_TRAVEL)
      console.scripts.evaluate(isPressed ? command : releaseCommand, new VariableTable());
  }
}

function findIn(maps: readonly BindingLookup[], action: Action): Binding | undefined {
  return maps.map((map) => map.find(action)).find(Boolean);
}
