/**
 * Checks whether a function, method or callback will work. Each check returns undefined if it will, or if that is
 * uncertain.
 */
import { lineageOf, MISSING, UNKNOWN, type Context, type Verdict } from './context.js';

export class CallRules {
  /** By each method's name in lower case, the namespaces in which Flywheel has it. */
  private readonly nativeOwners = new Map<string, string[]>();
  private readonly callbacks: ReadonlySet<string>;

  constructor(private readonly context: Context) {
    const { namespaces, bindings } = context.console;
    for (const { name: owner, functions } of namespaces.all()) {
      for (const key of owner ? (functions?.keys() ?? []) : [])
        this.nativeOwners.set(key, [...(this.nativeOwners.get(key) ?? []), owner]);
    }
    this.callbacks = new Set(bindings.flatMap(({ callbacks }) => callbacks.map(({ name }) => name.toLowerCase())));
  }

  judgeFunction(name: string): Verdict | undefined {
    const { console, gaps, torque, game, tools } = this.context;
    if (game.definesFunction(name)) return undefined;
    const native = console.namespaces.global.lookup(name.toLowerCase());
    const reason = gaps.reasonFor('function', name);
    if (native) return reason ? { kind: 'function', name: native.name, status: 'ignored', reason } : undefined;
    const original = torque.find('', name, 'methods');
    if (original) return { kind: 'function', name: original.name, status: 'missing', reason: reason ?? MISSING };
    return tools.definesFunction(name) ? undefined : { kind: 'function', name, status: 'unknown', reason: UNKNOWN };
  }

  /** @param receiver An object's name, a script class or an engine class, if the script shows which. */
  judgeMethod(receiver: string | undefined, name: string): Verdict | undefined {
    const { game, tools } = this.context;
    if (receiver !== undefined && tools.declares(receiver) && !game.declares(receiver)) return undefined;
    const className = receiver === undefined ? undefined : this.classOf(receiver);
    const known = receiver !== undefined && className !== undefined;
    return (known ? this.judgeMethodOf(receiver, className, name) : undefined) ?? this.judgeAnyMethod(name);
  }

  /** For a function that a script defines: whether only Torque's engine would call it. */
  judgeCallback(namespace: string | undefined, name: string): Verdict | undefined {
    const { console, gaps, torque } = this.context;
    const className = namespace === undefined ? '' : this.classOf(namespace);
    // A class that is missing altogether is reported as that.
    if (className === undefined || (className && !console.classes.find(className))) return undefined;
    const original = torque.find(className, name, 'callbacks');
    if (!original || this.callbacks.has(name.toLowerCase())) return undefined;
    const qualified = original.owner ? `${original.owner}::${original.name}` : original.name;
    if (gaps.reasonFor('callback', qualified) !== undefined) return undefined;
    return {
      kind: 'callback',
      name: qualified,
      status: 'missing',
      reason: 'Torque calls it, and Flywheel never does.',
    };
  }

  private classOf(namespace: string): string | undefined {
    return lineageOf(this.context, namespace)[0] ?? this.context.game.classOf(namespace);
  }

  private judgeMethodOf(receiver: string, className: string, name: string): Verdict | undefined {
    const { console, gaps, torque, game } = this.context;
    const lineage = lineageOf(this.context, className);
    const reachable = [...game.namespacesOf(receiver), ...lineage.map((each) => each.toLowerCase())];
    if (game.ownersOf(name).some((owner) => reachable.includes(owner))) return undefined;
    // A missing class would inherit from its nearest ancestor that exists.
    const nearest = lineage.find((each) => console.classes.find(each)) ?? className;
    const native = console.namespaces.find(nearest)?.lookup(name.toLowerCase());
    const reason = native && gaps.reasonFor('method', native.qualifiedName);
    if (native) return reason ? { kind: 'method', name: native.qualifiedName, status: 'ignored', reason } : undefined;
    const original = torque.find(className, name, 'methods');
    // In `Base::method`, `%this` may be of a subclass that has it.
    const inSubclass = this.nativeOwners
      .get(name.toLowerCase())
      ?.some((owner) => lineageOf(this.context, owner).includes(receiver));
    if (!original || inSubclass) return undefined;
    // The two engines' classes do not always have the same ancestors.
    const owner = console.namespaces.lookup(`${original.owner}::${name}`) ? nearest : original.owner;
    return { kind: 'method', name: `${owner}::${original.name}`, status: 'missing', reason: MISSING };
  }

  /** If the class is unknown, a method is reported only if it works in no class at all. */
  private judgeAnyMethod(name: string): Verdict | undefined {
    const { console, gaps, torque, game, tools } = this.context;
    if (game.ownersOf(name).length > 0) return undefined;
    const natives = (this.nativeOwners.get(name.toLowerCase()) ?? []).map(
      (owner) => console.namespaces.lookup(`${owner}::${name}`)?.qualifiedName ?? name,
    );
    const reasons = natives.map((each) => gaps.reasonFor('method', each));
    if (reasons.includes(undefined)) return undefined;
    if (natives[0] && reasons[0]) return { kind: 'method', name: natives[0], status: 'ignored', reason: reasons[0] };
    const originals = torque.named(name).filter(({ kind, owner }) => kind === 'methods' && owner);
    const original = originals.find(({ owner }) => game.declaredClasses.has(owner.toLowerCase())) ?? originals[0];
    if (original)
      return { kind: 'method', name: `${original.owner}::${original.name}`, status: 'missing', reason: MISSING };
    // Scripts may call a callback themselves, which does nothing unless one of them defines it.
    const isCallback =
      this.callbacks.has(name.toLowerCase()) || torque.named(name).some(({ kind }) => kind === 'callbacks');
    return isCallback || tools.ownersOf(name).length > 0
      ? undefined
      : { kind: 'method', name, status: 'unknown', reason: UNKNOWN };
  }
}
