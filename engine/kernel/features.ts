import { messageOf, ScriptError } from '../../console/base/errors.js';
import { Signal } from '../../console/base/signal.js';
import type { Bindings } from '../../console/runtime/bindings.js';
import { DeferredBindings } from '../../console/runtime/deferred-bindings.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Network } from '../../net/session/network.js';
import { inInstallOrder, type Feature, type FeatureCatalog, type FeatureOutline, type Triggers } from './feature.js';
import { InstallOrder } from './install-order.js';

/** One feature's place in an engine. */
interface Slot {
  readonly name: string;
  readonly needs: readonly string[];
  readonly triggers: Triggers;
  readonly eventCount: number;
  readonly bindings: Bindings;
  /** Undefined until a deferred feature is installed. */
  feature: Feature | undefined;
  firstEventId: number;
  isInstalled: boolean;
}

const ownerByType = new WeakMap<object, string>();

/** Notes which feature declares each class or service, so that a program that uses one installs the feature. */
export function declareOwner(featureName: string, types: readonly object[]): void {
  for (const type of types) ownerByType.set(type, featureName);
}

/**
 * The features of one engine. All of their names, classes and events are declared at the start, in a fixed order, so
 * neither scripts nor peers can tell which are installed.
 */
export class Features {
  /** Fires after a feature has been installed. */
  readonly added = new Signal<[feature: Feature]>();
  private readonly slots = new Map<string, Slot>();
  private host: ScriptConsole | undefined = undefined;

  /**
   * @param catalog Features that are loaded when they are first used, unless their outlines say otherwise.
   * @param given Features that are installed at the start. One that has a name in the catalog takes that place.
   */
  constructor(
    private readonly catalog: FeatureCatalog,
    given: readonly Feature[],
  ) {
    const eager = catalog.outlines.flatMap(({ name, isEager }) => (isEager ? catalog.load(name) : []));
    const loaded = new Map(inInstallOrder([...eager, ...given]).map((feature) => [feature.name, feature]));
    for (const outline of catalog.outlines) {
      const feature = loaded.get(outline.name);
      this.slots.set(outline.name, feature ? slotOf(feature) : this.defer(outline));
    }
    for (const [name, feature] of loaded) if (!this.slots.has(name)) this.slots.set(name, slotOf(feature));
  }

  /** The names of all features, whether or not they are installed. */
  get names(): string[] {
    return [...this.slots.keys()];
  }

  get installed(): Feature[] {
    return [...this.slots.values()].flatMap(({ feature, isInstalled }) => (isInstalled && feature ? feature : []));
  }

  private get console(): ScriptConsole {
    if (!this.host) throw new Error('a feature was used before its engine had a console');
    return this.host;
  }

  bindingsOf(name: string): Bindings {
    return this.require(name).bindings;
  }

  triggersOf(name: string): Triggers {
    return this.require(name).triggers;
  }

  /** Reserves the ids of all events, and starts to listen for the first use of each feature. */
  attach(console: ScriptConsole): void {
    this.host = console;
    console.provide(this);
    const { eventTypes } = console.service(Network);
    const namesByTopic = new Map<string, string[]>();
    for (const slot of this.slots.values()) {
      slot.firstEventId = eventTypes.length;
      for (let count = 0; count < slot.eventCount; count++) eventTypes.push({ load: () => this.install(slot.name) });
      for (const topic of slot.triggers.topics ?? [])
        namesByTopic.set(topic, [...(namesByTopic.get(topic) ?? []), slot.name]);
    }
    console.demands.connect((wanted) => {
      const names = typeof wanted === 'string' ? namesByTopic.get(wanted) : [ownerByType.get(wanted) ?? ''];
      for (const name of names ?? []) if (this.slots.has(name)) this.install(name);
    });
  }

  /** Installs the features that are not deferred. */
  start(): void {
    for (const { name, feature } of this.slots.values()) if (feature) this.install(name);
    this.console.service(InstallOrder).rank = Infinity;
  }

  /**
   * Installs a feature after those that it needs, unless it is installed already.
   * @throws ScriptError if its code cannot be loaded. The next use tries again.
   */
  install(name: string): Feature {
    const slot = this.require(name);
    if (slot.isInstalled && slot.feature) return slot.feature;
    // Loading does not count against the time limit of the script that caused it.
    return this.console.stack.uncounted(() => {
      const feature = (slot.feature ??= this.load(name));
      for (const need of slot.needs) this.install(need);
      if (!slot.isInstalled) this.activate(slot, feature);
      return feature;
    });
  }

  /** For tools that must see everything. */
  installAll(): void {
    for (const name of this.names) this.install(name);
  }

  private activate(slot: Slot, feature: Feature): void {
    const { console } = this;
    const deferred = slot.bindings instanceof DeferredBindings ? slot.bindings : undefined;
    slot.isInstalled = true;
    deferred?.attach(feature.bindings);
    console.service(Network).eventTypes.splice(slot.firstEventId, slot.eventCount, ...(feature.events ?? []));
    console.service(InstallOrder).at(this.names.indexOf(slot.name) + 1, () => feature.install?.(console));
    deferred?.flushVariables(console);
    this.added.emit(feature);
  }

  private load(name: string): Feature {
    try {
      return this.catalog.load(name);
    } catch (error) {
      throw new ScriptError(`the feature "${name}" could not be loaded: ${messageOf(error)}`);
    }
  }

  private defer(outline: FeatureOutline): Slot {
    const { name, needs = [], eventCount = 0 } = outline;
    const bindings = new DeferredBindings(outline, () => this.install(name).bindings);
    return { ...NOT_INSTALLED, name, needs, triggers: outline, eventCount, bindings, feature: undefined };
  }

  private require(name: string): Slot {
    const slot = this.slots.get(name);
    if (!slot) throw new Error(`there is no feature "${name}"; the features are: ${this.names.join(', ')}`);
    return slot;
  }
}

const NOT_INSTALLED = { firstEventId: 0, isInstalled: false };

function slotOf(feature: Feature): Slot {
  const { name, needs = [], events = [], onDemand, bindings } = feature;
  const triggers = typeof onDemand === 'object' ? onDemand : {};
  const needed = needs.map((need) => need.name);
  return { ...NOT_INSTALLED, name, needs: needed, triggers, eventCount: events.length, bindings, feature };
}
