/**
 * The links through which a script reaches global variables and fields, in versions that report to `Authorship`. Only a
 * mod's scripts, and scripts under `--watch`, are linked to them, so other scripts pay nothing.
 */
import { toText, type Value } from '../base/value.js';
import type { ConsoleApi } from '../object-model.js';
import type { SimObject } from '../sim/sim-object.js';
import type { Author, Setting } from './authorship.js';
import { FieldSetting, GlobalSetting } from './settings.js';
import { FieldSite } from './sites.js';
import type { Variable, VariableArray } from './variables.js';

/** Reports the reads and writes of one script. */
export class AccessTracker {
  constructor(
    readonly console: ConsoleApi,
    private readonly author: Author | undefined,
  ) {}

  /** Only an observer wants to know of reads. */
  get wantsReads(): boolean {
    return this.console.authorship.observer !== undefined;
  }

  noteRead(setting: Setting<unknown>): void {
    this.console.authorship.observer?.onRead(setting);
  }

  noteWrite<Held>(setting: Setting<Held>, previous: Held): void {
    const { authorship } = this.console;
    if (this.author) authorship.noteOverride(this.author, setting, previous);
    authorship.observer?.onWrite(setting, previous);
  }
}

export class TrackedVariable implements Variable {
  private readonly variable: Variable;
  private readonly setting: GlobalSetting;

  constructor(
    private readonly tracker: AccessTracker,
    name: string,
  ) {
    this.variable = tracker.console.globals.variable(name);
    this.setting = new GlobalSetting(tracker.console, name);
  }

  get value(): Value | undefined {
    this.tracker.noteRead(this.setting);
    return this.variable.value;
  }

  set value(value: Value | undefined) {
    const previous = this.variable.value;
    this.variable.value = value;
    this.tracker.noteWrite(this.setting, previous);
  }
}

export class TrackedArray implements Pick<VariableArray, 'get' | 'set' | 'get2' | 'set2'> {
  private readonly array: VariableArray;

  constructor(
    private readonly tracker: AccessTracker,
    stem: string,
  ) {
    this.array = tracker.console.globals.array(stem);
  }

  get(index: Value): Value {
    if (this.tracker.wantsReads) this.tracker.noteRead(this.settingAt(index));
    return this.array.get(index);
  }

  set(index: Value, value: Value): void {
    const setting = this.settingAt(index);
    const previous = setting.read();
    this.array.set(index, value);
    this.tracker.noteWrite(setting, previous);
  }

  get2(row: Value, column: Value): Value {
    return this.tracker.wantsReads ? this.get(`${toText(row)}_${toText(column)}`) : this.array.get2(row, column);
  }

  set2(row: Value, column: Value, value: Value): void {
    this.set(`${toText(row)}_${toText(column)}`, value);
  }

  private settingAt(index: Value): GlobalSetting {
    return new GlobalSetting(this.tracker.console, this.array.stem + toText(index));
  }
}

export class TrackedFieldSite extends FieldSite {
  /** A cache of one, since a script mostly sets a field of the same object many times in a row. */
  private last: FieldSetting | undefined = undefined;

  constructor(
    private readonly tracker: AccessTracker,
    private readonly fieldName: string,
  ) {
    super(tracker.console, fieldName);
  }

  override get(target: Value): Value {
    this.noteRead(target);
    return super.get(target);
  }

  override getAt(target: Value, index: string): Value {
    this.noteRead(target, index);
    return super.getAt(target, index);
  }

  override set(target: Value, value: Value): void {
    const setting = this.settingOf(target);
    const previous = setting?.read() ?? '';
    super.set(target, value);
    if (setting) this.tracker.noteWrite(setting, previous);
  }

  override setAt(target: Value, index: string, value: Value): void {
    const setting = this.settingOf(target, index);
    const previous = setting?.read() ?? '';
    super.setAt(target, index, value);
    if (setting) this.tracker.noteWrite(setting, previous);
  }

  /** Only a redeclaration changes an object that exists already. */
  override initialize(object: SimObject, index: string | undefined, value: Value, type: string | undefined): void {
    const setting = object.isRegistered ? this.settingOf(object.id, index) : undefined;
    const previous = setting?.read() ?? '';
    super.initialize(object, index, value, type);
    if (setting) this.tracker.noteWrite(setting, previous);
  }

  private noteRead(target: Value, index?: string): void {
    const setting = this.tracker.wantsReads && this.settingOf(target, index);
    if (setting) this.tracker.noteRead(setting);
  }

  private settingOf(target: Value, index: string = ''): FieldSetting | undefined {
    const object = this.tracker.console.sim.find(target);
    if (!object) return undefined;
    if (this.last?.holder !== object || this.last.index !== index)
      this.last = new FieldSetting(object, this.fieldName, index);
    return this.last;
  }
}
