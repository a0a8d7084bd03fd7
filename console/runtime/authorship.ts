import { pathKey } from '../files/paths.js';
import type { ScriptConsole } from '../script-console.js';
import type { SimObject } from '../sim/sim-object.js';

/** Scripts in one folder, whose work can be taken away again: a mod. */
export interface Author {
  /** As `pathKey` has it, with a slash at its end. */
  readonly folder: string;
}

/** Something that holds one value, which an author may override. */
export interface Setting<Value> {
  readonly holder: object;
  /** Tells it from the holder's others. */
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
 * Knows which author answers for what. That goes by the file of the script that does a thing, and not by who called it:
 * what the game makes when a mod's package calls `Parent::` is the game's.
 */
export class Authorship {
  private readonly authors = new Set<Author>();
  /** Oldest first. */
  private overrides: Override[] = [];

  constructor(private readonly console: ScriptConsole) {}

  /** That of the running script. */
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

  /** For an object that a function makes, and no declaration. */
  claim(object: SimObject): void {
    const { top } = this.console.stack;
    if (this.current) {
      object.declaredIn = top.owner?.source;
      object.declaredAt = top.at;
    }
  }

  /** Newest first. */
  objectsOf(author: Author): SimObject[] {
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

  /** Takes away its objects, events, functions and packages, and gives back what it has overridden. */
  dismiss(author: Author): void {
    const { namespaces, scheduler } = this.console;
    for (const object of this.objectsOf(author)) object.delete();
    for (const override of this.overrides.filter((each) => each.author === author).reverse()) this.undo(override);
    scheduler.cancelAllBy(author);
    namespaces.removeAllBy(author);
    this.authors.delete(author);
  }

  /** What someone else has set since then stays. */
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
