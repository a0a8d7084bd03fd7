import { suggest } from '../../../console/base/suggestions.js';
import { pathKey } from '../../../console/files/paths.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { MissingObject } from '../../../console/sim/missing-object.js';
import { walkEffects, type Effect, type FileRun } from './journal.js';

/** A callback may fail on every tick, each time with another id in its message. */
const MAX_PLAY_ERRORS = 20;
const SHOWN_PROBLEMS = 4;
const SHOWN_LINES = 3;
const SHOWN_COLUMNS = 300;
/** The place at the start of a message. Text from a prompt or `eval` has a name in angle brackets. */
const LOCATION = /^([^\n:]+):\d+:\d+: /;

function headlineOf(text: string): string {
  return text.split('\n', 1)[0] ?? '';
}

/** The first few problems, each cut to a few lines, as one text that fits on a screen. */
export function summarize(problems: readonly string[]): string {
  const shown = problems.slice(0, SHOWN_PROBLEMS).flatMap((text) => text.split('\n').slice(0, SHOWN_LINES));
  const rest = problems.length - SHOWN_PROBLEMS;
  const lines = rest > 0 ? [...shown, `... and ${rest} more, which are in the log`] : shown;
  return lines.map((line) => line.slice(0, SHOWN_COLUMNS)).join('\n');
}

/** The mistakes in a game's files that have not been mended yet. */
export class Problems {
  /** Why a file cannot be used, by its path in `pathKey` form. */
  private readonly brokenFiles = new Map<string, string>();
  private readonly deletedFiles = new Set<string>();
  /** Errors that no replay would meet again, by the place that they name, or else by their first line. */
  private readonly playErrors = new Map<string, string>();

  constructor(private readonly console: ScriptConsole) {}

  addBrokenFile(path: string, problem: string): void {
    this.brokenFiles.set(pathKey(path), problem);
  }

  addDeletedFile(path: string): void {
    this.deletedFiles.add(pathKey(path));
  }

  /** Returns whether the error is new. A mistake that is typed at a prompt is in no file. */
  addPlayError(text: string): boolean {
    const key = LOCATION.exec(text)?.[0] ?? headlineOf(text);
    const isNew = !key.startsWith('<input>') && !this.playErrors.has(key) && this.playErrors.size < MAX_PLAY_ERRORS;
    if (isNew) this.playErrors.set(key, text);
    return isNew;
  }

  /** Forgets what a file that has just been saved may have mended. A mistake that is still there is reported again. */
  forgetFile(path: string): void {
    const key = pathKey(path);
    this.deletedFiles.delete(key);
    for (const broken of this.brokenFiles.keys())
      if (broken === key || !this.console.files.isFile(broken)) this.brokenFiles.delete(broken);
    this.forgetPlayErrors((text) => !LOCATION.test(text) || pathKey(text).includes(key));
  }

  /** Forgets the errors that mention a function or an object which an edit has just declared. */
  forgetNames(names: ReadonlySet<string>): void {
    const wordsOf = (text: string): string[] => headlineOf(text).replace(LOCATION, '').toLowerCase().split(/\W+/);
    this.forgetPlayErrors((text) => wordsOf(text).some((word) => names.has(word)));
  }

  /** Syntax errors come first, since they cause many of the others. */
  list(runs: readonly FileRun[]): string[] {
    const steps = runs.flatMap((run) => (run.isWithdrawn || run.hasEnded ? [] : run.steps));
    const missed = runs.filter(({ key, hasEnded }) => this.deletedFiles.has(key) && !hasEnded);
    const all = [
      ...this.brokenFiles.values(),
      ...missed.map(
        ({ script }) => `${script.source.path}: error: the file has been deleted, but the game still runs it`,
      ),
      ...steps.flatMap((step) => [...step.withCallbacks()]).flatMap(({ errors }) => errors),
      ...this.describeStandIns(steps.flatMap(({ effects }) => [...walkEffects(effects, () => false)])),
      ...this.playErrors.values(),
    ];
    const byHeadline = new Map<string, string>();
    for (const text of all) if (!byHeadline.has(headlineOf(text))) byHeadline.set(headlineOf(text), text);
    return [...byHeadline.values()];
  }

  /** One line for each unknown class. The log has said this only the first time. */
  private describeStandIns(effects: readonly Effect[]): string[] {
    const { classes } = this.console;
    const lines = new Map<string, string>();
    for (const effect of effects) {
      const object = effect.kind === 'declaration' ? effect.object : undefined;
      if (!(object instanceof MissingObject) || !object.declaredIn || lines.has(object.missingClass)) continue;
      const { missingClass, declaredIn, declaredAt } = object;
      const known = classes.all().map(({ name }) => name);
      const message = `there is no class ${missingClass}${suggest(missingClass, known)}`;
      lines.set(missingClass, `${declaredIn.describe(declaredAt)}: warning: ${message}`);
    }
    return [...lines.values()];
  }

  private forgetPlayErrors(isMended: (text: string) => boolean): void {
    for (const [key, text] of this.playErrors) if (isMended(text)) this.playErrors.delete(key);
  }
}
