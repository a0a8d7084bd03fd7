import type { CompiledUnit, RUNTIME_NAMES } from '../compiler/compile.js';
import type { ConstantField, Link, RoutineLink } from '../compiler/links.js';
import type { Source } from '../syntax/source.js';
import type { ConsoleApi } from '../object-model.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimSet } from '../sim/sim-set.js';
import type { Frame } from './call-stack.js';
import { ScriptAbort } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import { DeclarerFactory } from './object-declarer.js';
import { Routine } from './routine.js';
import type { ScriptLinker, TopLevel } from './script-runner.js';
import { FieldSite, MethodSite } from './sites.js';
import { AccessTracker, TrackedArray, TrackedFieldSite, TrackedVariable } from './tracked-links.js';
import { unitEnd, WORD_DELIMITERS } from '../base/units.js';
import { joinNumbers, textEquals, toNumber, toText, toWhole, type Value } from '../base/value.js';
import { VariableTable } from './variables.js';

type Runtime = Record<(typeof RUNTIME_NAMES)[number], unknown>;

/** The iterator of a `foreach` loop. */
interface Cursor {
  readonly current: Value;
  advance(): boolean;
}

/** Turns compiled scripts into functions that run in one console. */
export class Linker implements ScriptLinker {
  private readonly runtime: Runtime;
  private readonly initializers = new Map<string, FieldSite>();
  private anonymousFunctions = 0;

  constructor(private readonly console: ConsoleApi) {
    this.runtime = {
      stack: console.stack,
      toNumber,
      toWhole,
      toText,
      textEquals,
      joinNumbers,
      remainder: (dividend: number, divisor: number): number => (dividend % divisor) | 0,
      openSet: (set: Value, at: number): Cursor => this.openSet(set, at),
      openWords: (words: Value): Cursor => new WordCursor(toText(words)),
      findChild: (set: Value, name: Value, recursive: boolean): number => this.findChild(set, toText(name), recursive),
      checksAssertions: (): boolean => console.dialect.checksAssertions,
      failAssertion: (message: string): never => {
        throw new ScriptAbort(message ? `assertion failed: ${message}` : 'assertion failed');
      },
      createLocals: (): VariableTable => new VariableTable(),
    };
  }

  link({ js, links }: CompiledUnit, source: Source): TopLevel {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- This is the compiler's own output.
    const instantiate = new Function('runtime', 'links', js) as (runtime: Runtime, links: unknown[]) => TopLevel;
    const routines = new Map<RoutineLink, Routine>();
    const author = this.console.authorship.of(source.path);
    const routineOf = (link: RoutineLink): Routine => {
      const name = (): string => link.name ?? `__anonymous_function${this.anonymousFunctions++}`;
      const routine = routines.get(link) ?? new Routine(this.console.namespaces, source, link, name(), author);
      routines.set(link, routine);
      return routine;
    };
    const tracker = (author ?? this.console.authorship.observer) && new AccessTracker(this.console, author);
    return instantiate(
      this.runtime,
      links.map((link) => this.resolve(link, routineOf, tracker)),
    );
  }

  private resolve(link: Link, routineOf: (link: RoutineLink) => Routine, tracker: AccessTracker | undefined): unknown {
    const { console } = this;
    const { namespaces } = console;
    switch (link.kind) {
      case 'routine':
        return routineOf(link);
      case 'function':
        return namespaces.slot(namespaces.pin(link.namespace ?? ''), link.name);
      case 'parent':
        return namespaces.parentSlot(routineOf(link.caller).namespace, routineOf(link.caller).package, link.name);
      case 'method':
        return new MethodSite(console, link.name);
      case 'field':
        return tracker ? new TrackedFieldSite(tracker, link.name) : new FieldSite(console, link.name);
      case 'global':
        return tracker ? new TrackedVariable(tracker, link.name) : console.globals.variable(link.name);
      case 'globalArray':
        return tracker ? new TrackedArray(tracker, link.name) : console.globals.array(link.name);
      case 'tag':
        return console.tags.add(link.name);
      case 'declaration':
        return console.service(DeclarerFactory).create(link);
      case 'constantFields':
        return link.fields.reduceRight<ConstantFields | undefined>(
          (next, field) => new ConstantFields(field, this.initializerOf(field, tracker), next),
          undefined,
        );
    }
  }

  private initializerOf({ name }: ConstantField, tracker: AccessTracker | undefined): FieldSite {
    if (tracker) return new TrackedFieldSite(tracker, name);
    let site = this.initializers.get(name);
    if (!site) this.initializers.set(name, (site = new FieldSite(this.console, name)));
    return site;
  }

  private openSet(reference: Value, at: number): Cursor {
    const set = this.console.sim.find(reference);
    if (set instanceof SimSet) return set.cursor();
    this.console.stack.top.at = at;
    this.console.reportError(`foreach needs a SimSet, not ${excerpt(toText(reference))}; for words, use foreach$`);
    return new WordCursor('');
  }

  private findChild(reference: Value, internalName: string, recursive: boolean): number {
    const set = this.console.sim.find(reference);
    if (set instanceof SimSet) return set.findObjectByInternalName(internalName, recursive)?.id ?? 0;
    if (set) this.console.reportError(`-> needs a SimSet, not ${set.describe()}`);
    return 0;
  }
}

/** A linked list, since an iterator costs more than the assignments until the code is hot. */
class ConstantFields {
  constructor(
    private readonly field: ConstantField,
    private readonly site: FieldSite,
    private readonly next: ConstantFields | undefined,
  ) {}

  assignTo(object: SimObject, frame: Frame): void {
    for (let rest = this as ConstantFields | undefined; rest; rest = rest.next) {
      const { field } = rest;
      frame.at = field.at;
      rest.site.initialize(object, field.index, field.value, field.type);
    }
  }
}

class WordCursor implements Cursor {
  current = '';
  private start = 0;

  constructor(private readonly text: string) {}

  advance(): boolean {
    if (this.start >= this.text.length) return false;
    const end = unitEnd(this.text, this.start, WORD_DELIMITERS);
    this.current = this.text.slice(this.start, end);
    this.start = end + 1;
    return true;
  }
}
