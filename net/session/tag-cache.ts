import { fillPlaceholders, TAG_MARK, type TaggedStrings } from '../../console/runtime/tagged-strings.js';
import { toText, type Value } from '../../console/base/value.js';
import { ProtocolError } from '../wire/bit-stream.js';

export const TAG_SLOTS = 256;
/** In characters. It fits in a message with room to spare. */
export const MAX_COMMAND_LENGTH = 2 ** 18;

/** A plain value, or a tag's slot. The tag's text is included the first time that it is sent. */
export interface Argument {
  readonly slot: number | undefined;
  readonly value: Value | undefined;
}

/** A cache of tagged strings, so that each is sent once and then by its slot. Both ends update it in the same order. */
export class TagCache {
  /** Least recently used first. */
  private readonly sent = new Map<string, number>();
  private readonly received: (string | undefined)[] = [];

  constructor(private readonly tags: TaggedStrings) {}

  encode(value: Value): Argument {
    const isTag = typeof value === 'string' && value.startsWith(TAG_MARK) && /^\d+$/.test(value.slice(1));
    const text = isTag ? this.tags.textOf(value) : undefined;
    if (text === undefined) return { slot: undefined, value };
    const known = this.sent.get(text);
    const [oldest = '', oldestSlot = 0] = this.sent.entries().next().value ?? [];
    const isFull = known === undefined && this.sent.size === TAG_SLOTS;
    const slot = known ?? (isFull ? oldestSlot : this.sent.size);
    this.sent.delete(isFull ? oldest : text);
    this.sent.set(text, slot);
    return { slot, value: known === undefined ? text : undefined };
  }

  /** A tag reads "tag text", with `%1` to `%9` filled from the arguments after it. */
  decode(args: readonly Argument[]): Value[] {
    const tags = args.map((argument) => this.tagOf(argument));
    const values = args.map(({ value }) => value ?? '');
    for (let index = args.length - 1; index >= 0; index--) {
      const [tag, text] = tags[index] ?? [];
      if (text === undefined) continue;
      const following = values.slice(index + 1, index + 10).map(toText);
      // Placeholders multiply, so a few short arguments could otherwise fill memory.
      const placeholders = text.match(/%[1-9]/g) ?? [];
      const length = placeholders.reduce(
        (sum, mark) => sum + (following[Number(mark[1]) - 1]?.length ?? 0),
        text.length,
      );
      if (length > MAX_COMMAND_LENGTH)
        throw new ProtocolError('a command is too long once its placeholders are filled');
      values[index] = `${tag ?? ''} ${fillPlaceholders(text, following)}`;
    }
    return values;
  }

  release(): void {
    for (const tag of this.received.splice(0)) if (tag !== undefined) this.tags.release(tag);
  }

  private tagOf({ slot, value }: Argument): [tag: string, text: string] | undefined {
    if (slot === undefined) return undefined;
    const old = this.received[slot];
    if (value !== undefined) this.received[slot] = this.tags.add(toText(value));
    if (value !== undefined && old !== undefined) this.tags.release(old);
    const tag = this.received[slot];
    if (tag === undefined) throw new ProtocolError('a command uses a tag that was never sent');
    return [tag, this.tags.textOf(tag) ?? ''];
  }
}
