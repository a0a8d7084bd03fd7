import { ScriptError } from '../../console/base/errors.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { Value } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import { SimObject } from '../../console/sim/sim-object.js';
import type { SimGroup } from '../../console/sim/sim-set.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import type { NetObject } from '../../net/ghosts/net-object.js';
import type { Wire } from '../../net/wire/wire.js';

const MAX_COMPONENTS = 256;
const MAX_SENT_FIELDS = 4096;

/** What components need of the object that they are attached to. */
export interface ComponentOwner<Owner extends ComponentOwner<Owner>> extends NetObject {
  components: ComponentList<Owner> | undefined;
  readonly replica: { whenAdded(work: () => void): void };
  wake(): void;
}

/** What all of an engine's components share. */
export class ComponentRegistry extends Subsystem {
  /** Holds attached components. In the group that was open when they were made, they would be saved twice. */
  private group: SimGroup | undefined = undefined;
  /** Each running component, and its owner. */
  private readonly running = new Map<SimObject, { wake(): void }>();
  private seenRevision = 0;

  adopt(component: SimObject): void {
    (this.group ??= this.console.sim.createPermanentGroup('ComponentGroup')).add(component);
  }

  setRunning(component: SimObject, owner: { wake(): void }, isRunning: boolean): void {
    if (isRunning) this.running.set(component, owner);
    else this.running.delete(component);
  }

  /** A component without an `onTick` lets its owner sleep, so owners are woken when that method may have appeared. */
  wakeOwnersIfRedefined(): void {
    const { revision } = this.console.namespaces;
    if (revision === this.seenRevision) return;
    this.seenRevision = revision;
    for (const owner of this.running.values()) owner.wake();
  }
}

/** The life cycle of a component on an `Owner`. `ScriptComponent` adds the fields and callbacks that scripts see. */
export abstract class Component<Owner extends ComponentOwner<Owner>> extends SimObject {
  abstract enabled: boolean;
  abstract networked: boolean;
  abstract readonly owner: SimObject | undefined;
  abstract readonly onAddCallback: (owner: SimObject) => void;
  abstract readonly onEnableCallback: (owner: SimObject) => void;
  abstract readonly onTickCallback: (owner: SimObject, seconds: number) => void;
  abstract readonly onDisableCallback: (owner: SimObject) => void;
  abstract readonly onRemoveCallback: (owner: SimObject) => void;

  attachedTo: Owner | undefined = undefined;
  /** For a copy on a ghost, the id of the original. */
  originalId = 0;
  private isRunning = false;

  get needsTick(): boolean {
    return this.isRunning && this.namespace.lookup('ontick') !== undefined;
  }

  override onRemove(): void {
    this.attachedTo?.components?.remove(this);
  }

  abstract sendFields(): void;

  /** Starts or stops the component. It runs while it is both enabled and attached. */
  updateRunning(owner: Owner, isAttached: boolean): void {
    if (this.isRunning === (this.enabled && isAttached)) return;
    this.isRunning = !this.isRunning;
    this.console.service(ComponentRegistry).setRunning(this, owner, this.isRunning);
    owner.wake();
    if (this.isRunning) this.onEnableCallback(owner);
    else this.onDisableCallback(owner);
  }

  protected override onFieldChanged({ name }: Field): void {
    if (this.networked || name === 'networked') this.sendFields();
    this.attachedTo?.wake();
    if (this.attachedTo) this.updateRunning(this.attachedTo, true);
  }
}

/** A bare `instanceof` would lose the type of the owner. */
function isComponent<Owner extends ComponentOwner<Owner>>(object: SimObject): object is Component<Owner> {
  return object instanceof Component;
}

/** The replicated state of one component. */
interface ComponentState {
  readonly id: number;
  readonly scriptClass: string;
  readonly superClass: string;
  readonly enabled: boolean;
  readonly fields: readonly { readonly name: string; readonly value: Value }[];
}

const BLANK_STATE: ComponentState = { id: 0, scriptClass: '', superClass: '', enabled: true, fields: [] };

/** The components of one object, in the order in which they tick. */
export class ComponentList<Owner extends ComponentOwner<Owner>> {
  members: readonly Component<Owner>[] = [];

  constructor(private readonly owner: Owner) {}

  get needsTick(): boolean {
    return this.members.some((component) => component.needsTick);
  }

  /** @throws ScriptError */
  add(component: SimObject): void {
    const { owner } = this;
    if (!isComponent<Owner>(component)) throw new ScriptError('a scene object can hold only components');
    if (component.attachedTo)
      throw new ScriptError(`${component.describe()} belongs to ${component.attachedTo.describe()}`);
    if (owner.isBeingDeleted || component.isBeingDeleted) throw new ScriptError('one of the two is being deleted');
    if (this.members.length >= MAX_COMPONENTS)
      throw new ScriptError(`an object can have ${MAX_COMPONENTS} components at most`);
    this.members = [...this.members, component];
    component.attachedTo = owner;
    owner.console.service(ComponentRegistry).adopt(component);
    if (component.networked) component.sendFields();
    component.onAddCallback(owner);
    component.updateRunning(owner, this.members.includes(component));
  }

  remove(component: Component<Owner>): void {
    if (!this.members.includes(component)) return;
    this.members = this.members.filter((other) => other !== component);
    if (component.networked) component.sendFields();
    component.updateRunning(this.owner, false);
    component.onRemoveCallback(this.owner);
    component.attachedTo = undefined;
  }

  deleteAll(): void {
    for (const component of this.members.toReversed()) component.delete();
  }

  tick(): void {
    for (const component of this.members) if (component.needsTick) component.onTickCallback(this.owner, TICK_SECONDS);
  }

  replicate(wire: Wire): void {
    const sent = this.members
      .filter(({ networked }) => networked && wire.isWriting)
      .map(({ id, originalId, scriptClass, superClass, enabled, dynamicFields }) => {
        return {
          id: originalId || id,
          scriptClass,
          superClass,
          enabled,
          fields: dynamicFields.list().slice(0, MAX_SENT_FIELDS),
        };
      });
    const states = wire.list<ComponentState>(sent, MAX_COMPONENTS, BLANK_STATE, (state) => ({
      id: wire.count(state.id),
      scriptClass: wire.text(state.scriptClass),
      superClass: wire.text(state.superClass),
      enabled: wire.flag(state.enabled),
      fields: wire.list(state.fields, MAX_SENT_FIELDS, { name: '', value: '' }, ({ name, value }) => {
        return { name: wire.text(name), value: wire.value(value) };
      }),
    }));
    if (!wire.isWriting) this.owner.replica.whenAdded(() => this.mirror(states));
  }

  private mirror(states: readonly ComponentState[]): void {
    const { console } = this.owner;
    for (const copy of this.members)
      if (copy.originalId && !states.some(({ id }) => id === copy.originalId)) copy.delete();
    for (const { id, scriptClass, superClass, enabled, fields } of states) {
      const known = this.members.find(({ originalId }) => originalId === id);
      const copy =
        known ?? Object.assign(this.createCopy(), { originalId: id, scriptClass, superClass, networked: true });
      const cleared = copy.dynamicFields.list().map(({ name }) => ({ name, value: '' }));
      for (const { name, value } of [...cleared, ...fields])
        copy.dynamicFields.set(name.toLowerCase(), name, value, false);
      copy.setField('enabled', Number(enabled));
      if (!known && !this.owner.isBeingDeleted && this.members.length < MAX_COMPONENTS) this.add(console.sim.add(copy));
    }
  }

  /** Like a ghost, a copy is made through the class registry. */
  private createCopy(): SimObject {
    return this.owner.console.classes.require('ScriptComponent').create();
  }
}
