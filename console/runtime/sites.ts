/** The inline caches behind `object.field` and `object.method()`. */
import type { ConsoleApi } from '../object-model.js';
import type { Field } from '../sim/classes.js';
import type { FieldLayout } from '../sim/dynamic-fields.js';
import type { SimObject } from '../sim/sim-object.js';
import type { Sim } from '../sim/sim.js';
import { excerpt } from '../base/escapes.js';
import type { CallSlot, ScriptFunction } from './functions.js';
import type { Namespace } from './namespace.js';
import { componentIndex, getUnit, setUnit, WORD_DELIMITERS } from '../base/units.js';
import { toText, type Value } from '../base/value.js';

export class MethodSite {
  /** The id of the object that `bind` last found. */
  self = 0;
  private namespace: Namespace | undefined = undefined;
  private slot: CallSlot | undefined = undefined;
  private readonly sim: Sim;

  constructor(
    private readonly console: ConsoleApi,
    private readonly name: string,
  ) {
    this.sim = console.sim;
  }

  bind(target: Value): ScriptFunction {
    const object = this.sim.find(target);
    if (!object) return this.reportMissing(target);
    this.self = object.id;
    return (object.namespace === this.namespace && this.slot ? this.slot : this.retarget(object.namespace)).fn;
  }

  private retarget(namespace: Namespace): CallSlot {
    this.namespace = namespace;
    return (this.slot = this.console.namespaces.slot(namespace, this.name));
  }

  private reportMissing(target: Value): ScriptFunction {
    const message = `cannot call ${this.name}(): there is no object ${excerpt(toText(target))}`;
    this.console.reportError(message, this.console.dialect.skippedCallLevel);
    return () => '';
  }
}

/** As in Torque, the fields of an object that does not exist read as "" and ignore writes. */
export class FieldSite {
  private readonly key: string;
  private readonly component: number | undefined;
  private readonly sim: Sim;
  private layout: FieldLayout | undefined = undefined;
  private slot = 0;
  /** The inline cache of `initialize`: the class field that it last set, or the layout transition that it made. */
  private initializer:
    { readonly before: FieldLayout; readonly after: FieldLayout; readonly field: Field | undefined } | undefined =
    undefined;

  constructor(
    console: ConsoleApi,
    private readonly name: string,
  ) {
    this.sim = console.sim;
    this.key = name.toLowerCase();
    this.component = componentIndex(name);
  }

  get(target: Value): Value {
    const object = this.sim.find(target);
    if (!object) return this.getComponent(target);
    const { layout, values } = object.dynamicFields;
    return layout === this.layout || this.learn(layout) ? (values[this.slot] ?? '') : object.readField(this.key);
  }

  set(target: Value, value: Value): void {
    const object = this.sim.find(target);
    if (!object) return;
    const { layout, values } = object.dynamicFields;
    if (layout === this.layout || this.learn(layout)) values[this.slot] = value;
    else object.writeField(this.key, this.name, value, true);
  }

  getAt(target: Value, index: string): Value {
    return this.sim.find(target)?.getElement(this.name, index) ?? '';
  }

  setAt(target: Value, index: string, value: Value): void {
    this.sim.find(target)?.setElement(this.name, index, value);
  }

  /** Sets the field if `whole` names an object. Otherwise returns `whole` with one word replaced. */
  setComponent(whole: Value, value: Value): Value | undefined {
    const index = this.component ?? 0;
    if (typeof whole === 'object' && typeof value === 'number' && index < whole.length) return whole.with(index, value);
    if (!this.sim.find(whole)) return setUnit(toText(whole), index, toText(value), WORD_DELIMITERS);
    this.set(whole, value);
    return undefined;
  }

  /** A field in the body of a declaration, whose object has no id yet. */
  initialize(object: SimObject, index: string | undefined, value: Value, type: string | undefined): void {
    object.onFieldDeclared?.({ name: this.name, index, value: toText(value) });
    // Objects from one declaration have the same layout at the same line, and a layout belongs to one class.
    const known = object.dynamicFields.layout === this.initializer?.before ? this.initializer : undefined;
    if (index !== undefined) object.setElement(this.name, index, value);
    else if (known?.field) object.writeClassField(known.field, 0, value);
    else if (!known || !object.dynamicFields.extend(known.after, value)) this.learnInitializer(object, value);
    if (type !== undefined) object.dynamicFields.setType(this.name + (index ?? ''), type);
  }

  private learnInitializer(object: SimObject, value: Value): void {
    const before = object.dynamicFields.layout;
    const field = object.classInfo.fields.get(this.key);
    object.writeField(this.key, this.name, value, true);
    const after = object.dynamicFields.layout;
    if (field ?? after !== before) this.initializer = { before, after, field };
  }

  private getComponent(whole: Value): Value {
    if (this.component === undefined) return '';
    return typeof whole === 'object'
      ? (whole[this.component] ?? '')
      : getUnit(toText(whole), this.component, WORD_DELIMITERS);
  }

  private learn(layout: FieldLayout): boolean {
    const slot = layout.slots.get(this.key);
    if (slot === undefined) return false;
    this.layout = layout;
    this.slot = slot;
    return true;
  }
}
