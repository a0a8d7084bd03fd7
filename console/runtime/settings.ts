/** Global variables and fields as `Setting`s, whose changes can be undone. */
import type { Value } from '../base/value.js';
import type { ConsoleApi, Field, SimObjectApi } from '../object-model.js';
import { isSameValue, type Setting } from './overrides.js';
import type { Variable } from './variables.js';

export class GlobalSetting implements Setting<Value | undefined> {
  readonly holder: object;
  readonly key: string;
  private readonly variable: Variable;

  constructor(
    private readonly console: ConsoleApi,
    name: string,
  ) {
    this.holder = console.globals;
    this.key = name.toLowerCase();
    this.variable = console.globals.variable(name);
  }

  read(): Value | undefined {
    return this.variable.value;
  }

  write(value: Value | undefined): void {
    if (!this.console.isReadOnlyVariable(this.key)) this.variable.value = value;
  }
}

/** A field of an object's class, one element of such a field, or a dynamic field. */
export class FieldSetting implements Setting<Value> {
  readonly key: string;
  private readonly field: Field | undefined;

  constructor(
    readonly holder: SimObjectApi,
    readonly name: string,
    readonly index: string = '',
  ) {
    const stem = name.toLowerCase();
    this.field = holder.classInfo.fields.get(stem);
    this.key = this.field ? `${stem}[${Number(index)}]` : stem + index.toLowerCase();
  }

  /** An object is read as its id in every dialect, since a name may pass to another object. */
  read(): Value {
    const { holder, field } = this;
    if (holder.isBeingDeleted) return '';
    if (!field) return holder.dynamicFields.get(this.key);
    const element = Number(this.index);
    return Number.isInteger(element) && element >= 0 && element < field.length(holder)
      ? field.read(holder, element)
      : '';
  }

  write(value: Value): void {
    const { holder, field } = this;
    if (holder.isBeingDeleted) return;
    if (!field) holder.setField(this.name + this.index, value);
    else if (field.write) holder.writeClassField(field, Number(this.index), value);
  }
}

/** The values of the fields that an object is saved with, by `FieldSetting.key`. */
export type FieldSnapshot = ReadonlyMap<string, { readonly setting: FieldSetting; readonly value: Value }>;

export function snapshotFields(object: SimObjectApi): FieldSnapshot {
  const stored = object.classInfo.storedFields.flatMap((field) =>
    Array.from({ length: field.length(object) }, (_, index) => new FieldSetting(object, field.name, String(index))),
  );
  const dynamic = object.dynamicFields.list().map(({ name }) => new FieldSetting(object, name));
  return new Map([...stored, ...dynamic].map((setting) => [setting.key, { setting, value: setting.read() }]));
}

export interface FieldDifference {
  readonly setting: FieldSetting;
  readonly previous: Value;
  readonly value: Value;
}

export function compareFields(before: FieldSnapshot, after: FieldSnapshot): FieldDifference[] {
  return [...new Map([...before, ...after])].flatMap(([key, { setting }]) => {
    const previous = before.get(key)?.value ?? '';
    const value = after.get(key)?.value ?? '';
    return isSameValue(previous, value) ? [] : { setting, previous, value };
  });
}

/** For an engine function that sets a field for a script, so that the change is undone with the script's own. */
export function setTrackedField(object: SimObjectApi, name: string, index: string | undefined, value: Value): void {
  const { authorship } = object.console;
  const setting = authorship.isTracking ? new FieldSetting(object, name, index) : undefined;
  const previous = setting?.read() ?? '';
  if (index === undefined) object.setField(name, value);
  else object.setElement(name, index, value);
  if (setting) authorship.noteChange(setting, previous);
}

/** Like `setTrackedField`, for a global variable. */
export function setTrackedGlobal(console: ConsoleApi, name: string, value: Value): void {
  const previous = console.authorship.isTracking ? console.globals.get(name) : undefined;
  console.globals.set(name, value);
  if (console.authorship.isTracking) console.authorship.noteChange(new GlobalSetting(console, name), previous);
}
