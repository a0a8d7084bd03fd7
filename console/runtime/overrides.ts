import type { Author } from './author.js';

/** Something that holds one value, such as a variable, a field or a key's binding. */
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
  value: unknown;
  /** The value that comes back when the author goes. */
  previous: unknown;
}

const FIRST_SWEEP_SIZE = 256;

/** Like `Object.is`, but compares vectors by their numbers. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((part, index) => Object.is(part, b[index]));
}

/** The values that authors have given to settings, and the values that those replaced. */
export class Overrides {
  /** By holder and key. Each stack has at most one override for each author, oldest first. */
  private readonly stacks = new Map<object, Map<string, Override[]>>();
  private sweepSize = FIRST_SWEEP_SIZE;

  /** Call it just after the author has changed the setting from `previous`. */
  add(author: Author, setting: Setting<unknown>, previous: unknown): void {
    const stack = this.stackOf(setting);
    const last = stack.at(-1);
    if (last?.author === author && isSameValue(last.value, previous)) {
      last.value = setting.read();
      return;
    }
    unlink(stack, author);
    stack.push({ author, setting, value: setting.read(), previous });
  }

  /** Restores what the author has replaced. A value that someone else has set since is kept. */
  undoAll(author: Author): void {
    for (const stack of [...this.stacks.values()].flatMap((byKey) => [...byKey.values()]).reverse()) {
      const override = unlink(stack, author);
      if (override && isSameValue(override.setting.read(), override.value)) override.setting.write(override.previous);
    }
  }

  private stackOf({ holder, key }: Setting<unknown>): Override[] {
    let byKey = this.stacks.get(holder);
    if (!byKey) {
      if (this.stacks.size >= this.sweepSize) this.forgetDeletedObjects();
      this.stacks.set(holder, (byKey = new Map<string, Override[]>()));
    }
    let stack = byKey.get(key);
    if (!stack) byKey.set(key, (stack = []));
    return stack;
  }

  /** A mod may set a field on every projectile of a long game. */
  private forgetDeletedObjects(): void {
    for (const holder of this.stacks.keys())
      if ('isRegistered' in holder && !holder.isRegistered) this.stacks.delete(holder);
    this.sweepSize = Math.max(2 * this.stacks.size, FIRST_SWEEP_SIZE);
  }
}

/** Takes an author's override out of a stack. Returns it, unless the next override has taken over its old value. */
function unlink(stack: Override[], author: Author): Override | undefined {
  const index = stack.findIndex((override) => override.author === author);
  const [removed] = index < 0 ? [] : stack.splice(index, 1);
  const next = stack[index];
  if (!removed || !next || !isSameValue(next.previous, removed.value)) return removed;
  next.previous = removed.previous;
  return undefined;
}
