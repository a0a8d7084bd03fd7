import { toText, type Value } from '../../../console/base/value.js';
import type { Definition, ScriptFunction } from '../../../console/runtime/functions.js';
import type { Instrument } from '../../../console/runtime/namespaces.js';
import { compareFields, GlobalSetting, snapshotFields } from '../../../console/runtime/settings.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import type { Definitions } from './definitions.js';
import type { Leftovers } from './leftovers.js';
import type { Recorder } from './recorder.js';
import { setsOf } from './takeover.js';

/** These patterns match the names of engine functions and methods. */
const STARTS_PLAY = /^(allowConnections|connect|connectLocal|playDemo)$/i;
const ACTS_ON_GAME = /^(schedule|(set|replace)Content|(push|pop)Dialog|commandTo\w+|sfxPlay\w*|play)$/i;
const ONLY_READS = /^(get|is|has|find|count|dump|list|echo|call|clone|deepClone|save)/i;

/** Records the calls that a statement makes: script functions as its inputs, and what engine functions change. */
export class CallRecorder {
  readonly instrument: Instrument =
    (definition, fn) =>
    (...args): Value =>
      this.recorder.isRecording ? this.call(definition, fn, args) : fn(...args);

  constructor(
    private readonly console: ScriptConsole,
    private readonly recorder: Recorder,
    private readonly definitions: Definitions,
    private readonly leftovers: Leftovers,
  ) {}

  private call(definition: Definition, fn: ScriptFunction, args: readonly Value[]): Value {
    const { name, qualifiedName, isNative } = definition;
    const { console, recorder, definitions } = this;
    const namespaceName = qualifiedName.slice(0, Math.max(qualifiedName.lastIndexOf('::'), 0));
    const receiver = namespaceName ? console.sim.find(args[0] ?? '') : undefined;
    definitions.probeFunction(namespaceName, name);
    if (receiver) definitions.probeMethod(receiver.namespace, name);
    if (!isNative) return fn(...args);

    if (STARTS_PLAY.test(name)) recorder.notePlayStarted();
    if (ACTS_ON_GAME.test(name)) recorder.noteAction();
    this.probeLookup(name, receiver, args);
    if (receiver) recorder.probeObject(receiver);
    if (receiver) this.leftovers.noteUse(receiver, ONLY_READS.test(name));
    if (/^(de)?activatePackage$/.test(name)) return this.switchPackage(fn, args);
    if (name === 'schedule') return this.schedule(fn, args);
    return receiver && !ONLY_READS.test(name) ? this.callMutator(name, fn, receiver, args) : fn(...args);
  }

  /** Some engine functions look a function, a package or a variable up by its name. */
  private probeLookup(name: string, receiver: SimObject | undefined, args: readonly Value[]): void {
    const { console, recorder, definitions } = this;
    const text = (index: number): string => toText(args[index] ?? '');
    if (name.endsWith('Package')) definitions.probePackage(text(0));
    else if (name === 'isFunction') definitions.probeFunction('', text(0));
    else if (name === 'isMethod' && receiver) definitions.probeMethod(receiver.namespace, text(1));
    else if (name === 'isMethod') definitions.probeFunction(text(0), text(1));
    else if (name === 'getVariable' || name === 'isDefined')
      recorder.probeSetting(new GlobalSetting(console, text(0).replace(/^\$?/, '$$')));
    const source = name === 'assignFieldsFrom' && console.sim.find(args[1] ?? '');
    if (source) recorder.probeObject(source);
  }

  private switchPackage(fn: ScriptFunction, args: readonly Value[]): Value {
    const found = this.console.namespaces.findPackage(toText(args[0] ?? ''));
    const wasActive = found?.isActive;
    const result = fn(...args);
    if (found) this.recorder.write(this.definitions.activationOf(found), wasActive);
    return result;
  }

  private schedule(fn: ScriptFunction, args: readonly Value[]): Value {
    const event = fn(...args);
    this.recorder.addUndo(() => this.console.scheduler.cancel(Number(event)));
    return event;
  }

  /** What a method did is found by comparing the object before and after it. */
  private callMutator(name: string, fn: ScriptFunction, receiver: SimObject, args: readonly Value[]): Value {
    const { console, recorder } = this;
    const members = receiver instanceof SimSet ? args.slice(1).flatMap((arg) => console.sim.find(arg) ?? []) : [];
    const places = [receiver, ...members].map((object) => ({ object, before: setsOf(object) }));
    const fields = snapshotFields(receiver);
    const { effectCount } = recorder;
    const result = fn(...args);
    if (!recorder.isRecording) return result;

    const isMoved = places.filter(({ object, before }) => this.recordMove(object, before)).length > 0;
    if (!isMoved && receiver.isRegistered)
      for (const { setting, previous } of compareFields(fields, snapshotFields(receiver)))
        recorder.write(setting, previous);
    const isExplained = recorder.effectCount > effectCount;
    if (!isExplained) recorder.step?.alteredObjects.add(receiver);
    if (isMoved && receiver instanceof SimSet) recorder.step?.filledSets.add(receiver);
    if (isMoved || !isExplained) recorder.writeContents(receiver, [name, ...args.map(toText)].join(' '));
    return result;
  }

  /** Returns whether the object has joined or left a set. */
  private recordMove(object: SimObject, before: readonly SimSet[]): boolean {
    const after = setsOf(object);
    const joined = after.filter((set) => !before.includes(set));
    const left = before.filter((set) => !after.includes(set));
    if (!object.isRegistered || joined.length + left.length === 0) return false;
    this.recorder.addUndo(() => {
      // Play may have moved it on since.
      if (!object.isRegistered || !joined.every((set) => set.has(object))) return;
      for (const set of joined) set.remove(object);
      for (const set of left) if (set.isRegistered) set.add(object);
      if (!object.group) object.defaultGroup.add(object);
    });
    return true;
  }
}
