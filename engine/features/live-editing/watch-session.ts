import { LogLevel, type LogEntry } from '../../../console/runtime/log.js';
import type { Author } from '../../../console/runtime/authorship.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Source } from '../../../console/syntax/source.js';
import { walkScope } from '../../../console/syntax/walk.js';
import { Network } from '../../../net/session/network.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { Step } from './journal.js';
import { Problems, summarize } from './problems.js';
import { Replayer } from './replay.js';
import { Script } from './script.js';

export const PREFAB_FILE = /\.prefab$/i;

/** Connects the journal and the list of problems to a console whose files are being watched. */
export class WatchSession {
  readonly problems: Problems;
  private readonly replayer: Replayer;
  private hasWithdrawnRuns = false;
  private hasNews = false;
  private wasEdited = false;

  /** Only the scripts that run after this are recorded. */
  constructor(private readonly console: ScriptConsole) {
    this.problems = new Problems(console);
    this.replayer = new Replayer(console);
    const { recorder } = this.replayer;
    console.authorship.observer = {
      onRead: (setting): void => recorder.probeSetting(setting),
      onWrite: (setting, previous): void => recorder.write(setting, previous),
      onUndoNoted: (undo): void => recorder.addUndo(undo),
      onDismiss: (author): void => this.withdraw(author),
      onClaim(object): void {
        if (recorder.isRecording)
          recorder.addNested({ kind: 'declaration', object, fileKey: recorder.fileKey, added: new Step() });
      },
    };
    console.scripts.fileRunner = (source, runWhole): boolean => {
      // A prefab runs once for each instance, which loads it again when it is edited.
      if (recorder.isSuspended || PREFAB_FILE.test(source.path)) return recorder.suspended(runWhole);
      this.noteNews();
      return this.replayer.exec(source);
    };
    console.scripts.rejected.connect((source, problem) => {
      if (source.name === source.path) this.problems.addBrokenFile(source.path, problem);
      this.noteNews();
    });
    recorder.errorReleased.connect((text) => this.problems.addPlayError(text));
    console.log.written.connect((entry) => this.takeError(entry));
    console.service(Network).admitted.connect(() => this.noteNews());
    console.service(MainLoop).tick.add('late tick', () => this.settle());
  }

  notice(path: string): void {
    this.problems.forgetFile(path);
    this.hasNews = this.wasEdited = true;
  }

  /** Returns whether the file compiles. If it does not, its last version stays in force. */
  reload(source: Source): boolean {
    const program = this.console.scripts.parse(source);
    if (!program) return false;
    const script = new Script(source, program);
    const known = this.replayer.runs.flatMap((run) => namesIn(run.script));
    this.problems.forgetNames(new Set(namesIn(script).filter((name) => !known.includes(name))));
    this.replay(script);
    return true;
  }

  /** Runs again the statements that had errors, and those that `script` changes. */
  replay(script?: Script): void {
    this.hasWithdrawnRuns = false;
    this.replayer.replay(script);
    this.noteNews();
  }

  listProblems(): string[] {
    return this.problems.list(this.replayer.runs);
  }

  /** The list of problems may have changed, or a client needs it. */
  private noteNews(): void {
    this.hasNews = true;
  }

  /** This waits for the end of the tick, since no replay can start while a script is running. */
  private settle(): void {
    if (this.hasWithdrawnRuns) this.replay();
    if (!this.hasNews) return;
    const { wasEdited } = this;
    this.hasNews = this.wasEdited = false;
    this.console.call('onFileProblemsChanged', summarize(this.listProblems()), Number(wasEdited));
  }

  private takeError({ level, tag, text }: LogEntry): void {
    const { recorder } = this.replayer;
    // A script's own `error()` is its output, and no mistake.
    if (level !== LogLevel.Error || tag === 'script') return;
    if (recorder.isRecording) recorder.step?.errors.push(text);
    else if (tag !== 'compiler' && this.problems.addPlayError(text)) this.noteNews();
  }

  private withdraw({ folder }: Author): void {
    for (const run of this.replayer.runs.filter(({ key, isWithdrawn }) => key.startsWith(folder) && !isWithdrawn)) {
      run.isWithdrawn = this.hasWithdrawnRuns = true;
      // These say why a mod was skipped.
      for (const { errors } of run.steps) for (const text of errors) this.problems.addPlayError(text);
    }
  }
}

/** The names, in lower case, of the functions and objects that a script declares. */
function namesIn({ program }: Script): string[] {
  const names: string[] = [];
  walkScope(program, (node) => {
    if (node.kind === 'function') names.push(node.name);
    else if (node.kind === 'object' && node.name?.kind === 'literal') names.push(String(node.name.value));
  });
  return names.map((name) => name.toLowerCase());
}
