import { ScriptError } from '../console/runtime/errors.js';
import { excerpt } from '../console/runtime/escapes.js';
import { Subsystem } from '../console/runtime/subsystem.js';
import { textEquals } from '../console/runtime/value.js';
import { VariableTable } from '../console/runtime/variables.js';
import { SimObject } from '../console/sim/sim-object.js';
import { Modifier } from './game-window.js';
import { canonicalKeyName } from './key-names.js';

export type Device = 'keyboard' | 'mouse';

interface Binding {
  readonly device: Device;
  /** As the script wrote it. */
  readonly action: string;
  /** A function's name, or the script for a press. */
  readonly command: string;
  /** The script for a release, if `command` is script too. */
  readonly releaseCommand: string | undefined;
  readonly scale: number;
  readonly deadZone: readonly number[];
}

const MODIFIERS: ReadonlyMap<string, Modifier> = new Map(
  Object.entries({
    shift: Modifier.Shift,
    ctrl: Modifier.Ctrl,
    alt: Modifier.Alt,
    opt: Modifier.Alt,
    cmd: Modifier.Cmd,
  }),
);

function slotOf(device: Device, name: string, modifiers: number): string {
  return `${device} ${modifiers} ${name}`;
}

/** Reads "keyboard" and "ctrl shift s". */
function parseAction(deviceName: string, action: string): { device: Device; slot: string } {
  const device = (['keyboard', 'mouse'] as const).find((known) => textEquals(known, deviceName.replace(/0$/, '')));
  if (!device) throw new ScriptError(`there is no device ${excerpt(deviceName)}; use keyboard or mouse`);
  const words = action
    .toLowerCase()
    .trim()
    .split(/\s+|(?<=[a-z])-/);
  const last = words.pop() ?? '';
  const name = device === 'keyboard' ? canonicalKeyName(last) : /^([xyz]axis|button[0-4])$/.exec(last)?.[0];
  if (name === undefined || !words.every((word) => MODIFIERS.has(word)))
    throw new ScriptError(`the ${device} has no ${excerpt(action)}`);
  return {
    device,
    slot: slotOf(
      device,
      name,
      words.reduce((mask, word) => mask | (MODIFIERS.get(word) ?? 0), 0),
    ),
  };
}

/**
 * Binds keys and the mouse to script. Keys go by their place on the keyboard, whatever its layout. A map that is pushed
 * later comes first, and `GlobalActionMap` comes before the GUI.
 * @script
 */
export class ActionMap extends SimObject {
  private readonly bindings = new Map<string, Binding>();

  override onRemove(): void {
    this.pop();
  }

  /**
   * Calls a function with 1 on a press and 0 on a release, or with how far an axis moved. Flags may come before the
   * function's name: "I" inverts, "D" is followed by a dead zone "min max", and "S" by a scale.
   * @script
   */
  bind(device: string, action: string, ...flagsAndFunction: string[]): boolean {
    const command = flagsAndFunction.pop();
    if (!command) throw new ScriptError('it needs the name of a function');
    const flags = flagsAndFunction.shift()?.toUpperCase() ?? '';
    const deadZone = flags.includes('D') ? (flagsAndFunction.shift() ?? '').split(' ').map(Number) : [];
    const scale = (flags.includes('S') ? Number(flagsAndFunction.shift() ?? 1) : 1) * (flags.includes('I') ? -1 : 1);
    const parsed = parseAction(device, action);
    this.bindings.set(parsed.slot, {
      device: parsed.device,
      action,
      command,
      releaseCommand: undefined,
      scale,
      deadZone,
    });
    return true;
  }

  /** Runs one piece of script on a press, and another on a release. @script */
  bindCmd(device: string, action: string, command: string, releaseCommand: string = ''): boolean {
    const parsed = parseAction(device, action);
    this.bindings.set(parsed.slot, { device: parsed.device, action, command, releaseCommand, scale: 1, deadZone: [] });
    return true;
  }

  /** Removes a binding. Returns whether there was one. @script */
  unbind(device: string, action: string): boolean {
    return this.bindings.delete(parseAction(device, action).slot);
  }

  /** The function that is bound to an action; or for `bindCmd`, both scripts with a tab between. @script */
  getCommand(device: string, action: string): string {
    const binding = this.bindings.get(parseAction(device, action).slot);
    return [binding?.command, binding?.releaseCommand].filter((part) => part !== undefined).join('\t');
  }

  /** Each device and action that a function is bound to, all separated by tabs. @script */
  getBinding(command: string): string {
    const found = [...this.bindings.values()].filter((binding) => textEquals(binding.command, command));
    return found.flatMap(({ device, action }) => [device, action]).join('\t');
  }

  /** Puts it in use, ahead of the others. @script */
  push(): void {
    this.pop();
    this.console.service(ActionMaps).stack.unshift(this);
  }

  /** Takes it out of use. Keys that are held still get their release. @script */
  pop(): void {
    const { stack } = this.console.service(ActionMaps);
    if (stack.includes(this)) stack.splice(stack.indexOf(this), 1);
  }

  /** A binding without modifiers holds whichever are down, so that running with Shift held does not stop. */
  find(device: Device, name: string, modifiers: number): Binding | undefined {
    return this.bindings.get(slotOf(device, name, modifiers)) ?? this.bindings.get(slotOf(device, name, Modifier.None));
  }
}

/** The maps that are in use, and the keys that they have seen go down. */
export class ActionMaps extends Subsystem {
  readonly stack: ActionMap[] = [];
  readonly global = new ActionMap(this.console);
  private readonly held = new Map<string, Binding>();

  /** Returns whether one of `maps` has a binding. */
  press(maps: readonly ActionMap[], device: Device, name: string, modifiers: number): boolean {
    const binding = this.find(maps, device, name, modifiers);
    if (!binding || this.isHeld(name)) return binding !== undefined;
    this.held.set(name, binding);
    this.run(binding, 1);
    return true;
  }

  /** Goes to the binding that had the press, whatever has been pushed or popped since. */
  release(name: string): boolean {
    const binding = this.held.get(name);
    this.held.delete(name);
    if (binding) this.run(binding, 0);
    return binding !== undefined;
  }

  isHeld(name: string): boolean {
    return this.held.has(name);
  }

  releaseAll(): void {
    for (const name of this.held.keys()) this.release(name);
  }

  moveAxis(name: string, amount: number): void {
    const binding = this.find([this.global, ...this.stack], 'mouse', name, Modifier.None);
    if (binding && amount !== 0) this.run(binding, amount);
  }

  private find(maps: readonly ActionMap[], device: Device, name: string, modifiers: number): Binding | undefined {
    return maps.map((map) => map.find(device, name, modifiers)).find((binding) => binding !== undefined);
  }

  private run({ command, releaseCommand, scale, deadZone: [low = 0, high = 0] }: Binding, amount: number): void {
    const scaled = amount * scale;
    if (releaseCommand === undefined) this.console.callByName(command, [scaled >= low && scaled <= high ? 0 : scaled]);
    else this.console.scripts.evaluate(amount === 0 ? releaseCommand : command, new VariableTable());
  }
}
