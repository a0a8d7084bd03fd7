import { pathKey } from '../../../console/files/paths.js';
import { DeclarerFactory } from '../../../console/runtime/object-declarer.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { Statement } from '../../../console/syntax/ast.js';
import { parseLeniently } from '../../../console/syntax/parse.js';
import type { Source } from '../../../console/syntax/source.js';
import { CallRecorder } from './calls.js';
import { RecordingDeclarer } from './declarer.js';
import { Definitions } from './definitions.js';
import { FileRun, MISSION_FILE, Rerun, runsIn, Step, stepsOf, walkEffects, type Effect } from './journal.js';
import { Leftovers } from './leftovers.js';
import { Recorder } from './recorder.js';
import { blocksOf, localsIn, readOutcome, Script, withOutcome } from './script.js';

/** Each further pass remakes the objects that the last one spoiled. */
const MAX_PASSES = 8;

/** The steps of a file's last run that the replay has not matched yet, by shape. */
type FormerSteps = ReadonlyMap<string, Step[]>;

/**
 * Runs script files one statement at a time and keeps the journal of what they do.
 *
 * A replay first rewinds every variable, field, binding, function and package that statements have written. It then
 * goes through the files in the order in which they ran. An unchanged statement with unchanged inputs has its effects
 * applied from the journal; any other runs, and one that is gone is skipped. Last, values that play had changed come
 * back, wherever loading came to the same value as before.
 */
export class Replayer {
  readonly recorder = new Recorder();
  /** The runs that no statement started, oldest first. */
  roots: FileRun[] = [];

  private readonly definitions: Definitions;
  private readonly leftovers: Leftovers;
  private readonly calls: CallRecorder;
  /** During a replay: the new version of the edited file, if there is one. */
  private edited: Script | undefined = undefined;
  private isReplaying = false;
  private depth = 0;

  constructor(private readonly console: ScriptConsole) {
    const { recorder } = this;
    const definitions = (this.definitions = new Definitions(console.namespaces, recorder));
    const leftovers = (this.leftovers = new Leftovers(console, recorder));
    this.calls = new CallRecorder(console, recorder, definitions, leftovers);
    const reapply = (step: Step): void => this.reapply(step);
    const context = { console, recorder, definitions, leftovers, drafts: new WeakMap(), reapply };
    console.service(DeclarerFactory).create = (link): RecordingDeclarer => new RecordingDeclarer(context, link);
    console.sim.chooseNamesake = (key, namesakes): SimObject | undefined => {
      recorder.probeName(key);
      return namesakes.findLast((object) => !leftovers.hidden.has(object));
    };
  }

  get runs(): FileRun[] {
    return runsIn(this.roots);
  }

  /** Runs a file for `exec`. Returns whether it compiled. */
  exec(source: Source): boolean {
    const { console, recorder, leftovers } = this;
    const key = pathKey(source.path);
    const program = console.scripts.parse(source);
    if (MISSION_FILE.test(key) && console.stack.top.owner?.qualifiedName) recorder.notePlayStarted();
    const spareIndex = leftovers.spareRuns.findIndex((run) => run.key === key && !run.hasEnded && !run.isWithdrawn);
    const [spare] = spareIndex < 0 ? [] : leftovers.spareRuns.splice(spareIndex, 1);
    const script = program ? new Script(source, program) : (spare?.script ?? this.salvage(source));
    const run = spare ?? new FileRun(script, console.sim.find(console.globals.get('$instantGroup') ?? ''));
    if (recorder.step) {
      recorder.addNested(run);
    } else {
      if (!this.isReplaying)
        this.forget((other) => other.hasEnded || (other.key === key && this.roots.includes(other)));
      this.roots.push(run);
    }
    this.instrumented(() => this.runFile(run, script));
    return program !== undefined;
  }

  /** Brings the console up to date with an edited file, and with the mods that have been disabled. */
  replay(edited?: Script): void {
    this.forget((run) => run.hasEnded);
    this.edited = edited;
    this.isReplaying = true;
    try {
      for (let pass = 0; pass < MAX_PASSES && (pass === 0 || this.leftovers.spoiled.size > 0); pass++)
        this.instrumented(() => this.replayOnce());
    } finally {
      this.isReplaying = false;
      this.edited = undefined;
      this.leftovers.hidden.clear();
      this.leftovers.spoiled.clear();
    }
  }

  private replayOnce(): void {
    const { console, definitions, leftovers, recorder } = this;
    const activePackages = console.namespaces.activePackages();
    const saved = recorder.state.rewind();
    definitions.rewindPackages();
    // A mission stays visible until it is reached, so that an edited `createServer` can end it.
    this.hide(this.roots, (run) => !run.isMission);
    leftovers.expect(stepsOf(this.runs));
    for (const object of leftovers.objects) leftovers.hidden.add(object);

    for (const run of [...this.roots]) this.replayFile(run);
    while (leftovers.playRuns.length + leftovers.spareRuns.length > 0) {
      for (const run of leftovers.playRuns.splice(0)) {
        this.roots.push(run);
        this.replayFile(run);
      }
      for (const run of leftovers.spareRuns.splice(0)) for (const step of run.steps.splice(0)) leftovers.discard(step);
    }

    leftovers.hidden.clear();
    const faulty = this.runs.filter(({ steps }) =>
      steps.some((step) => step.isEdit && (step.hasErrors || step.wasStopped)),
    );
    leftovers.sweep(new Set(faulty.map(({ key }) => key)));
    recorder.state.restorePlay(saved);
    definitions.restorePackages(activePackages);
    this.forget((run) => run.isWithdrawn);
  }

  private replayFile(run: FileRun): void {
    const { edited } = this;
    const { globals } = this.console;
    if (run.isWithdrawn) this.leftovers.spareRuns.push(run);
    if (run.isWithdrawn || run.hasEnded) return;
    const outerGroup = globals.get('$instantGroup') ?? '';
    const ownGroup = run.instantGroup?.isRegistered ? run.instantGroup.id : '';
    globals.set('$instantGroup', ownGroup);
    this.runFile(run, edited && pathKey(edited.source.path) === run.key ? edited : run.script);
    // Unless the file has loaded another mission.
    if (globals.get('$instantGroup') === ownGroup) globals.set('$instantGroup', outerGroup);
  }

  private runFile(run: FileRun, script: Script): void {
    const { leftovers } = this;
    if (run.isMission) this.hide([run]);
    const former = new Map<string, Step[]>();
    const counts = script.countShapes();
    for (const step of run.steps.splice(0)) {
      const twins = former.get(step.shape) ?? [];
      // Steps that are gone are discarded first, so that the statements in their place can reuse their objects.
      if (twins.length < (counts.get(step.shape) ?? 0)) twins.push(step);
      else leftovers.discard(step);
      former.set(step.shape, twins);
    }
    const hasMoved = script.source.text !== run.script.source.text;
    run.script = script;
    this.definitions.declarePackages(script.program);
    this.runBlock(run, script.program, former, hasMoved);
    for (const step of [...former.values()].flat()) leftovers.discard(step);
  }

  /**
   * Returns whether the file goes on after the block.
   * @param hasMoved Whether the file's text has changed. Its functions are then compiled again, for their line numbers.
   */
  private runBlock(run: FileRun, statements: readonly Statement[], former: FormerSteps, hasMoved: boolean): boolean {
    const { stack } = this.console;
    for (const statement of statements) {
      const shape = run.script.shapeOf(statement);
      const old = former.get(shape)?.shift();
      const isDefinition = statement.kind === 'function' || statement.kind === 'package';
      const isKept = old && !(isDefinition && hasMoved) && !this.mustRerun(old);
      const step = isKept ? old : new Step(shape);
      run.steps.push(step);
      if (isKept) {
        this.reapply(step);
      } else {
        step.isEdit = old?.isEdit ?? this.isReplaying;
        if (old) this.leftovers.discard(old);
        this.execute(run, statement, step);
      }
      // A statement that is stopped during a replay does not take the rest of its file with it.
      if (step.wasStopped && this.isReplaying && stack.isIdle) continue;
      if (step.outcome === undefined) return false;
      if (!this.runBlock(run, blocksOf(statement)[step.outcome] ?? [], former, hasMoved)) return false;
    }
    return true;
  }

  private mustRerun(step: Step): boolean {
    if (step.rerun === Rerun.Never) return false;
    if (step.hasErrors || step.wasStopped) return true;
    const { spoiled } = this.leftovers;
    const isSpoiled = (effect: Effect): boolean => effect.kind === 'declaration' && spoiled.has(effect.object);
    if (step.rerun === Rerun.AfterErrors) return false;
    return this.recorder.hasNewInputs(step) || [...walkEffects(step.effects, () => false)].some(isSpoiled);
  }

  private execute(run: FileRun, statement: Statement, step: Step): void {
    const { recorder } = this;
    const { locals, script } = run;
    const program = withOutcome(statement);
    // `%list` may be an array, whose elements are `%list0` and so on.
    const stems = localsIn(program);
    const mentioned = (): Map<string, unknown> =>
      new Map([...locals.entries()].filter(([name]) => stems.some((stem) => name.toLowerCase().startsWith(stem))));
    this.definitions.expect(statement);
    recorder.recordStatement(step, run.key, () => {
      const before = mentioned();
      if (stems.length > 0) recorder.probe(locals, () => JSON.stringify([...mentioned()].sort()));
      step.outcome = readOutcome(this.console.scripts.runStatements(script.source, program, locals));
      step.wasStopped = this.console.stack.isAborting;
      for (const name of mentioned().keys()) {
        const variable = locals.variable(name);
        const write = (value: typeof variable.value): void => void (variable.value = value);
        recorder.write(
          { holder: locals, key: name.toLowerCase(), read: () => variable.value, write },
          before.get(name),
        );
      }
    });
  }

  private reapply(step: Step): void {
    const { recorder } = this;
    this.leftovers.pass(step);
    for (const effect of step.effects) {
      if (effect.kind === 'write') recorder.suspended(() => recorder.state.apply(effect.cell, effect.value));
      else if (effect.kind === 'run') this.replayFile(effect);
      else if (effect.kind === 'declaration') {
        this.leftovers.hidden.delete(effect.object);
        this.reapply(effect.added);
      }
    }
  }

  private hide(effects: readonly Effect[], enters?: (run: FileRun) => boolean): void {
    for (const effect of walkEffects(effects, enters))
      if (effect.kind === 'declaration') this.leftovers.hidden.add(effect.object);
  }

  /** Takes runs out of the journal without undoing them. */
  private forget(isOver: (run: FileRun) => boolean): void {
    const { runs, recorder } = this;
    const over = new Set<Effect>(runs.filter(isOver));
    if (over.size === 0) return;
    this.roots = this.roots.filter((run) => !over.has(run));
    for (const step of stepsOf(runs)) step.effects = step.effects.filter((effect) => !over.has(effect));
    recorder.state.clear();
    recorder.noteWrites(this.roots);
  }

  /** What runs of a file with a syntax error: nothing, or in Torque's dialect the statements before the error. */
  private salvage(source: Source): Script {
    if (!this.console.dialect.runsUpToSyntaxError) return new Script(source, []);
    const { program, errors } = parseLeniently(source);
    return new Script(
      source,
      program.filter(({ end }) => end <= (errors[0]?.offset ?? 0)),
    );
  }

  /** Calls are watched only while files run, so that play goes at its usual speed. */
  private instrumented(work: () => void): void {
    const { namespaces } = this.console;
    if (this.depth++ === 0) namespaces.setInstrument(this.calls.instrument, true);
    try {
      work();
    } finally {
      if (--this.depth === 0) {
        namespaces.setInstrument(this.calls.instrument, false);
        this.recorder.state.commit();
      }
    }
  }
}
