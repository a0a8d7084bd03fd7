import type { Source } from '../syntax/source.js';
import { pathKey } from '../files/paths.js';
import type { Author } from './author.js';
import type { CallStack } from './call-stack.js';

export type { Author };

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

/** Something that holds one value, which an author may override. */
export interface Setting<Value> {
  readonly holder: object;
  /** Unique among the holder's settings. */
  readonly key: string;
  read(): Value;
  write(value: Value): void;
}

interface Override {
  readonly author: Author;
  readonly setting: Setting<unknown>;
  readonly value: unknown;
  covered: unknown;
}

/**
 * Tracks which author owns each object and override. The owner is found from the running script's file, not from its
 * caller: what the game makes when a mod's package calls `Parent::` belongs to the game.
 */
export class Authorship<Instance extends Declared = Declared> {
  private readonly authors = new Set<Author>();
  private readonly undoActions = new WeakMap<Author, (() => void)[]>();
  /** Oldest first. */
  private overrides: Override[] = [];

  constructor(private readonly console: AuthorshipHost<Instance>) {}

  /** The author of the running script. */
  get current(): Author | undefined {
    return this.authors.size > 0 ? this.of(this.console.currentFile) : undefined;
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
  }

  /** Newest first. */
  objectsOf(author: Author): Instance[] {
    return this.console.sim
      .all()
      .filter(({ declaredIn }) => declaredIn && this.of(declaredIn.path) === author)
      .reverse();
  }

  /** Notes that a setting has just been changed from `covered`. */
  noteOverride<Value>(author: Author, setting: Setting<Value>, covered: Value): void {
    const last = this.overrides.findLast((each) => isSame(each.setting, setting));
    const isRepeat = last?.author === author && last.value === covered;
    if (isRepeat) this.overrides.splice(this.overrides.indexOf(last), 1);
    this.overrides.push({ author, setting, value: setting.read(), covered: isRepeat ? last.covered : covered });
  }

  /** Has `undo` run when the author of the running script, if it has one, is dismissed. */
  noteUndo(undo: () => void): void {
    const author = this.current;
    if (!author) return;
    const actions = this.undoActions.get(author) ?? [];
    actions.push(undo);
    this.undoActions.set(author, actions);
  }

  /** Removes an author's objects, events, functions and packages, and restores the settings that it overrode. */
  dismiss(author: Author): void {
    const { namespaces, scheduler } = this.console;
    for (const undo of this.undoActions.get(author)?.toReversed() ?? []) undo();
    for (const object of this.objectsOf(author)) object.delete();
    for (const override of this.overrides.filter((each) => each.author === author).reverse()) this.undo(override);
    scheduler.cancelAllBy(author);
    namespaces.removeAllBy(author);
    this.authors.delete(author);
  }

  /** A value that someone else has set since is kept. */
  private undo(override: Override): void {
    const { setting, value, covered } = override;
    const later = this.overrides.slice(this.overrides.indexOf(override) + 1);
    const next = later.find((each) => isSame(each.setting, setting));
    this.overrides = this.overrides.filter((each) => each !== override);
    if (next && next.covered === value) next.covered = covered;
    else if (setting.read() === value) setting.write(covered);
  }
}

function isSame(a: Setting<unknown>, b: Setting<unknown>): boolean {
  return a.holder === b.holder && a.key === b.key;
}
