import { pathKey } from '../files/paths.js';
import type { Source } from '../syntax/source.js';
import type { Author } from './author.js';
import type { CallStack } from './call-stack.js';
import { Overrides, type Setting } from './overrides.js';

export type { Author, Setting };

/** An object, which belongs to the author of the file that declared it. */
interface Declared {
  declaredIn: Source | undefined;
  declaredAt: number;
  delete(): void;
}

/** The part of the console that `Authorship` uses. */
interface AuthorshipHost<Instance> {
  readonly currentFile: string;
  readonly stack: CallStack;
  readonly sim: { all(): Instance[] };
  readonly scheduler: { cancelAllBy(author: Author): void };
  readonly namespaces: { removeAllBy(author: Author): void };
}

/** Is told what all scripts do, whether or not they have an author. Live editing uses this. */
export interface ScriptObserver<Instance> {
  onRead(setting: Setting<unknown>): void;
  /** @param previous The setting's value before the write. */
  onWrite(setting: Setting<unknown>, previous: unknown): void;
  /** An engine function is making an object for the running script. */
  onClaim(object: Instance): void;
  onUndoNoted(undo: () => void): void;
  onDismiss(author: Author): void;
}

/**
 * Tracks which author owns each object and override. The owner is found from the running script's file, not from its
 * caller: what the game makes when a mod's package calls `Parent::` belongs to the game.
 */
export class Authorship<Instance extends Declared = Declared> {
  /** It sees the variables and fields only of scripts that are compiled after it is set. */
  observer: ScriptObserver<Instance> | undefined = undefined;

  private readonly authors = new Set<Author>();
  private readonly undoActions = new WeakMap<Author, (() => void)[]>();
  private readonly overrides = new Overrides();

  constructor(private readonly console: AuthorshipHost<Instance>) {}

  /** The author of the running script. */
  get current(): Author | undefined {
    return this.authors.size > 0 ? this.of(this.console.currentFile) : undefined;
  }

  /** Whether `noteChange` can have any effect. */
  get isTracking(): boolean {
    return this.authors.size > 0 || this.observer !== undefined;
  }

  of(path: string): Author | undefined {
    for (const author of this.authors) if (pathKey(path).startsWith(author.folder)) return author;
    return undefined;
  }

  admit(folder: string): Author {
    const author = { folder: `${pathKey(folder)}/` };
    this.authors.add(author);
    return author;
  }

  /** Gives the running author an object that an engine function made, which has no declaration. */
  claim(object: Instance): void {
    const { top } = this.console.stack;
    if (this.current) {
      object.declaredIn = top.owner?.source;
      object.declaredAt = top.at;
    }
    this.observer?.onClaim(object);
  }

  /** Newest first. */
  objectsOf(author: Author): Instance[] {
    return this.console.sim
      .all()
      .filter(({ declaredIn }) => declaredIn && this.of(declaredIn.path) === author)
      .reverse();
  }

  /** Records that the running script has just changed a setting from `previous`. */
  noteChange<Value>(setting: Setting<Value>, previous: Value): void {
    const author = this.current;
    if (author) this.overrides.add(author, setting, previous);
    this.observer?.onWrite(setting, previous);
  }

  /** Records that an author has just changed a setting from `previous`. The observer is not told. */
  noteOverride<Value>(author: Author, setting: Setting<Value>, previous: Value): void {
    if (this.authors.has(author)) this.overrides.add(author, setting, previous);
  }

  /** Has `undo` run when the author of the running script, if it has one, is dismissed. */
  noteUndo(undo: () => void): void {
    const author = this.current;
    let isUndone = false;
    // Both the author and the observer may ask for it.
    const undoOnce = (): void => {
      if (!isUndone) undo();
      isUndone = true;
    };
    this.observer?.onUndoNoted(undoOnce);
    if (!author) return;
    const actions = this.undoActions.get(author) ?? [];
    actions.push(undoOnce);
    this.undoActions.set(author, actions);
  }

  /** Removes an author's objects, events, functions and packages, and restores the settings that it overrode. */
  dismiss(author: Author): void {
    const { namespaces, scheduler } = this.console;
    for (const undo of this.undoActions.get(author)?.toReversed() ?? []) undo();
    for (const object of this.objectsOf(author)) object.delete();
    this.overrides.undoAll(author);
    scheduler.cancelAllBy(author);
    namespaces.removeAllBy(author);
    this.authors.delete(author);
    this.observer?.onDismiss(author);
  }
}
