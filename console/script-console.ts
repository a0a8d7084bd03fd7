import { Signal } from './base/signal.js';
import { FileSystem } from './files/file-system.js';
import { expandPath } from './files/paths.js';
import { ClassRegistry, Sim, type Bindings, type ConsoleApi } from './object-model.js';
import { Authorship } from './runtime/authorship.js';
import { CallStack, type Gauges } from './runtime/call-stack.js';
import { CallerLocals } from './runtime/caller-locals.js';
import { Dialect } from './runtime/dialect.js';
import { ObjectReferenceError, ScriptAbort, ScriptError } from './base/errors.js';
import type { Definition, ScriptFunction } from './runtime/functions.js';
import { installBindings } from './runtime/install.js';
import { Linker } from './runtime/linker.js';
import { Log, LogLevel } from './runtime/log.js';
import type { Namespace } from './runtime/namespace.js';
import { describeUnknown, Namespaces } from './runtime/namespaces.js';
import { isStackOverflow, requireStackHeadroom } from './runtime/native-stack.js';
import { Profiler } from './runtime/profiler.js';
import { ScriptRunner } from './runtime/script-runner.js';
import { ServiceRegistry, type ServiceClass } from './runtime/services.js';
import { Subsystem } from './runtime/subsystem.js';
import { TaggedStrings } from './runtime/tagged-strings.js';
import { textEquals, type Value } from './base/value.js';
import { VariableTable } from './runtime/variables.js';
import { ClassTable } from './sim/classes.js';
import { Scheduler } from './sim/scheduler.js';
import type { SimObject } from './sim/sim-object.js';
import { ObjectRegistry } from './sim/sim.js';
import { Ticker } from './sim/ticker.js';

/**
 * One TorqueScript world: its variables, functions, objects, files and log. Consoles share nothing, so a process can
 * hold as many as it likes.
 * @service
 */
export class ScriptConsole implements ConsoleApi {
  readonly log = new Log();
  readonly globals = new VariableTable();
  readonly files: FileSystem = new FileSystem((read) => this.stack.uncounted(read));
  readonly tags = new TaggedStrings();
  readonly namespaces = new Namespaces(
    (message) => this.reportError(message),
    (className): boolean => this.classes.vacate(className),
  );
  readonly classes: ClassRegistry = new ClassTable(this);
  readonly stack: CallStack;
  readonly profiler: Profiler;
  readonly scheduler = new Scheduler();
  readonly ticker = new Ticker();
  readonly authorship = new Authorship<SimObject>(this);
  readonly sim: Sim;
  readonly scripts: ScriptRunner;
  readonly services: ServiceRegistry = new ServiceRegistry((type) => startSubsystem(this, type));
  /**
   * Fires just before a class or a service is first looked up by its constructor, and before a topic such as "color
   * names" is needed. A listener can then install the code that provides it.
   */
  readonly demands = new Signal<[wanted: string | object]>();
  /** Names, in lower case, of the functions that reach into their caller's locals. */
  readonly localsReaders: ReadonlySet<string>;
  /** Set once a script has asked to quit. The host acts on it when the script has returned. */
  exitStatus: number | undefined = undefined;
  dialect = new Dialect();

  /** @param bindings The generated bindings of each layer, lowest first. */
  constructor(
    readonly bindings: readonly Bindings[],
    readonly gauges: Gauges,
  ) {
    this.stack = new CallStack(gauges);
    this.profiler = new Profiler(this.namespaces, gauges);

    for (const layer of bindings) installBindings(this, layer);
    const functions = bindings.flatMap((layer) => layer.functions);
    this.localsReaders = new Set(functions.filter((fn) => fn.readsLocals).map((fn) => fn.name.toLowerCase()));
    this.sim = new ObjectRegistry(this);
    this.scripts = new ScriptRunner(this, new Linker(this));

    const { log, files, tags, namespaces, classes, stack, profiler, scheduler, sim, scripts } = this;
    this.provide(this, log, files, tags, namespaces, stack, profiler, scheduler, scripts);
    this.provideAs(ClassRegistry, classes);
    this.provideAs(Sim, sim);
    this.provide(new CallerLocals(stack));
    sim.createRootGroups();
  }

  /** The path of the script file that is running, or "" if none is. @script $Con::File */
  get currentFile(): string {
    return this.stack.top.owner?.source.path ?? '';
  }

  /** Makes each object available, by its class, to objects and to the engine functions that take one. */
  provide(...services: object[]): void {
    for (const service of services) this.services.set(service.constructor as ServiceClass, service);
  }

  /** Makes an object available by an abstract class that it extends. */
  provideAs<Service extends object>(type: ServiceClass<Service>, service: Service): void {
    this.services.set(type, service);
  }

  service<Service extends object>(type: ServiceClass<Service>): Service {
    return this.services.get(type);
  }

  /** Moves time on: runs the events and the ticks that fall due. */
  advance(milliseconds: number): void {
    this.ticker.advance(milliseconds, (stretch) =>
      this.profiler.measure('(events)', () => this.scheduler.advance(stretch)),
    );
  }

  /**
   * Expands a path: `./` and `../` start at the running script's folder, and `~/` at its top-level folder.
   * @script expandFilename expandPath expandOldFilename
   */
  expandPath(path: string): string {
    return expandPath(this.dialect.rewritePath(path), this.currentFile);
  }

  /** Calls a global function, or "Namespace::function", if it exists. */
  call(name: string, ...args: Value[]): Value {
    const definition = this.namespaces.lookup(name);
    return definition ? this.callDefinition(definition, args) : '';
  }

  callDefinition(definition: Definition, args: readonly Value[]): Value {
    return this.invoke(this.namespaces.callable(definition), args);
  }

  /** @throws ScriptError if there is no such function. */
  requireFunction(qualifiedName: string): ScriptFunction {
    const definition = this.namespaces.lookup(qualifiedName);
    if (!definition) throw new ScriptError(describeUnknown(this.namespaces.global, qualifiedName));
    return this.namespaces.callable(definition);
  }

  /** Calls the function that a script named, and reports it if there is none. */
  callByName(qualifiedName: string, args: readonly Value[]): Value {
    const definition = this.namespaces.lookup(qualifiedName);
    if (!definition) return reportUnknown(this, this.namespaces.global, qualifiedName);
    return this.callDefinition(definition, args);
  }

  /** Calls the method that a script named, and reports it if the object has none. */
  callMethodByName(object: SimObject, name: string, args: readonly Value[]): Value {
    const definition = object.namespace.lookup(name.toLowerCase());
    if (!definition) return reportUnknown(this, object.namespace, name);
    return this.callDefinition(definition, [object.id, ...args]);
  }

  /** Calls a method if the object has it. `key` is its name in lower case, and `args` start with the object's id. */
  callMethod(object: SimObject, key: string, args: readonly Value[]): Value {
    const definition = object.isRegistered ? object.namespace.lookup(key) : undefined;
    return definition ? this.callDefinition(definition, args) : '';
  }

  /**
   * The only entry point from the engine into a script. It never throws, so engine code is never left half done. A
   * script that passes a limit is reported here, and the scripts that called it stop when control returns to them.
   */
  invoke(fn: ScriptFunction, args: readonly Value[]): Value {
    const { stack } = this;
    const caller = stack.top;
    if (caller.depth === 0) stack.reset();
    try {
      if (stack.isDeep) requireStackHeadroom();
      return fn(...args);
    } catch (error) {
      if (!stack.isAborting) this.reportError(`${describeAbort(error)}; the call was stopped`);
      stack.abortTo(caller);
      return '';
    }
  }

  isReadOnlyVariable(name: string): boolean {
    const bound = this.bindings.flatMap((layer) => layer.variables);
    return bound.some(({ property }) => !property.write && textEquals(property.name, name));
  }

  /** Logs an error at the running script's position, with its stack trace. */
  reportError(message: string, level: LogLevel = LogLevel.Error): void {
    if (!this.log.admits(level) || !this.dialect.shouldReport(message)) return;
    const location = this.stack.location();
    const headline = location ? `${location}: ${level}: ${message}` : `${level}: ${message}`;
    this.log.write(level, 'console', [headline, ...this.stack.trace()].join('\n    '));
  }

  /** Reports a `ScriptError` that `subject` caused. Any other error is thrown on. */
  reportCaught(subject: string, error: unknown): void {
    if (!(error instanceof ScriptError)) throw error;
    const level = error instanceof ObjectReferenceError ? this.dialect.badReferenceLevel : LogLevel.Error;
    this.reportError(`${subject}: ${error.message}`, level);
  }

  /** Deletes every object, which also closes every file. */
  dispose(): void {
    this.sim.deleteAll();
    this.scheduler.clear();
    for (const service of this.services.all().reverse()) {
      if (service instanceof Subsystem) service.dispose?.();
    }
  }
}

function reportUnknown(console: ScriptConsole, namespace: Namespace, name: string): Value {
  console.reportError(describeUnknown(namespace, name));
  return '';
}

function startSubsystem(console: ScriptConsole, type: ServiceClass): object {
  console.demands.emit(type);
  const provided = console.services.find(type);
  if (provided) return provided;
  if (!(type.prototype instanceof Subsystem)) throw new Error(`${type.name} was not provided to this console`);
  const subsystem = new (type as new (console: ScriptConsole) => Subsystem)(console);
  console.provide(subsystem);
  return subsystem;
}

function describeAbort(error: unknown): string {
  if (error instanceof ScriptAbort || error instanceof ScriptError) return error.message;
  if (isStackOverflow(error)) return 'calls are nested too deep for the stack';
  if (error instanceof RangeError) return `a value grew too large (${error.message})`;
  return `internal error: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`;
}
