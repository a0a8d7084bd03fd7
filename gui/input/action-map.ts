import type { FilePath } from '../../console/files/paths.js';
import { saveOrPrint } from '../../console/library/output.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import { textEquals } from '../../console/base/value.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { isIdentifier } from '../../console/sim/object-writer.js';
import { SimObject } from '../../console/sim/sim-object.js';
import type { SimGroup } from '../../console/sim/sim-set.js';
import { GuiContext } from '../canvas/context.js';
import { ActionMaps, type BindingLookup } from './action-maps.js';
import { ANY_KEY, formatAction, KEYBOARD, parseAction, type Action } from './actions.js';
import { parseResponse, PLAIN_RESPONSE, writeBinding, type Binding } from './binding.js';
import { Modifier } from './events.js';

export const GLOBAL_MAP = 'GlobalActionMap';

function slotOf({ device, name, modifiers }: Action): string {
  return `${device} ${modifiers} ${name}`;
}

/**
 * Binds keys, the mouse and gamepads to script. Keys are named by their physical position, whatever the layout. The
 * most recently pushed map has priority, and `GlobalActionMap` gets input before the GUI.
 * @script
 */
export class ActionMap extends SimObject implements BindingLookup {
  private readonly bindings = new Map<string, Binding>();

  override get defaultGroup(): SimGroup {
    return this.console.service(GuiContext).conventions.groups?.actionMaps ?? super.defaultGroup;
  }

  /**
   * Binds an input to a function, which gets 1 on a press and 0 on a release, or an axis's value. Flags may precede the
   * function name: "I" inverts, "R" maps to -1..1, and "N" is nonlinear. "D" takes a dead zone "min max" as an extra
   * argument, and "S" a scale.
   * @script
   */
  bind(device: string, action: string, ...flagsAndFunction: string[]): boolean {
    return this.add(parseAction(device, action), flagsAndFunction);
  }

  /** Like `bind`, but calls a method. The object is the last argument. @script */
  bindObj(device: string, action: string, ...flagsMethodAndObject: string[]): boolean {
    const object = this.console.sim.require(flagsMethodAndObject.pop() ?? '');
    return this.add(parseAction(device, action), flagsMethodAndObject, { object });
  }

  /** Binds an input to two pieces of script: one for the press and one for the release. @script */
  bindCmd(device: string, action: string, command: string, releaseCommand: string = ''): boolean {
    const parsed = parseAction(device, action);
    this.assign(slotOf(parsed), { ...PLAIN_RESPONSE, action: parsed, command, releaseCommand });
    return true;
  }

  /** Removes a binding. Returns whether there was one. @script */
  unbind(device: string, action: string): boolean {
    return this.assign(slotOf(parseAction(device, action)), undefined) !== undefined;
  }

  /** Removes a binding if it calls that object. @script */
  unbindObj(device: string, action: string, object: SimObject): boolean {
    return this.bindingOf(device, action)?.object === object && this.unbind(device, action);
  }

  /** Removes every binding. @script */
  unbindAll(): void {
    for (const slot of [...this.bindings.keys()]) this.assign(slot, undefined);
  }

  /** The function that is bound to an action; or for `bindCmd`, both scripts with a tab between. @script */
  getCommand(device: string, action: string): string {
    const binding = this.bindingOf(device, action);
    return [binding?.command, binding?.releaseCommand].filter((part) => part !== undefined).join('\t');
  }

  /** Each device and action that a function is bound to, all separated by tabs. @script */
  getBinding(command: string): string {
    const found = [...this.bindings.values()].filter((binding) => textEquals(binding.command, command));
    const { numbersDevices } = this.console.service(GuiContext).conventions;
    return found.flatMap(({ action }) => formatAction(action, numbersDevices)).join('\t');
  }

  /** Whether a binding has the flag "I". @script */
  isInverted(device: string, action: string): boolean {
    return this.bindingOf(device, action)?.flags.includes('I') ?? false;
  }

  /** A binding's scale, or 1. @script */
  getScale(device: string, action: string): number {
    return this.bindingOf(device, action)?.scale ?? 1;
  }

  /** A binding's dead zone, or "0 0". @script */
  getDeadZone(device: string, action: string): Vec2 {
    return [...(this.bindingOf(device, action) ?? PLAIN_RESPONSE).deadZone];
  }

  /**
   * Writes a script that restores this map's bindings, to a file or the console. The map needs a name. Returns false if
   * the file could not be written.
   * @script save
   */
  saveBindings(filename: FilePath = '', append: boolean = false): boolean {
    const { name, console } = this;
    if (!isIdentifier(name)) throw new ScriptError('a map needs a name to be saved');
    const lines = [
      `if (!isObject(${name})) new ActionMap(${name});`,
      `${name}.unbindAll();`,
      ...Array.from(this.bindings.values(), (binding) => `${name}.${writeBinding(binding)}`),
    ];
    saveOrPrint(console, lines, filename, append);
    return true;
  }

  /** Activates the map, with priority over the other active maps. @script */
  push(): void {
    this.pop();
    this.console.service(ActionMaps).active.add(this);
  }

  /** Deactivates the map. Keys that are held still get their release. @script */
  pop(): void {
    const { active } = this.console.service(ActionMaps);
    if (active.has(this)) active.remove(this);
  }

  /** A binding without modifiers matches whichever are held, so that pressing Shift does not stop a running player. */
  find(action: Action): Binding | undefined {
    const plain = { ...action, modifiers: Modifier.None };
    const tried = [action, plain, ...(action.device === KEYBOARD ? [{ ...plain, name: ANY_KEY }] : [])];
    return tried.map((each) => this.bindings.get(slotOf(each))).find(Boolean);
  }

  private bindingOf(device: string, action: string): Binding | undefined {
    return this.bindings.get(slotOf(parseAction(device, action)));
  }

  private add(action: Action, args: string[], target?: Pick<Binding, 'object'>): boolean {
    const command = args.pop() ?? '';
    // Torque games bind a key to nothing, to hide it from lower maps.
    if (!command) this.console.dialect.tolerate('it needs the name of a function');
    this.assign(slotOf(action), { ...parseResponse(args), ...target, action, command });
    return true;
  }

  /** Returns the previous binding. If a mod replaced it, it is restored when that mod is disabled. */
  private assign(key: string, binding: Binding | undefined): Binding | undefined {
    const { bindings } = this;
    const { authorship } = this.console;
    const write = (value: Binding | undefined): unknown => (value ? bindings.set(key, value) : bindings.delete(key));
    const covered = bindings.get(key);
    write(binding);
    authorship.noteChange({ holder: this, key, read: () => bindings.get(key), write }, covered);
    return covered;
  }
}

/** The maps that have been pushed, newest first. */
export function pushedMaps({ active }: ActionMaps): ActionMap[] {
  return active
    .toArray()
    .filter((member) => member instanceof ActionMap)
    .reverse();
}

/** The map that was pushed last, or else `GlobalActionMap`. @script */
export function getCurrentActionMap(console: ScriptConsole): ActionMap | undefined {
  return pushedMaps(console.service(ActionMaps))[0] ?? console.sim.findAs(ActionMap, GLOBAL_MAP);
}
