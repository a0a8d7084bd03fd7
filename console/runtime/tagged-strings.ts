import { replaceEach, type LengthCheck } from '../base/text-builder.js';

/** Starts a tag, and is followed by its number. */
export const TAG_MARK = '\x01';

interface TaggedString {
  readonly id: number;
  readonly text: string;
  references: number;
}

/**
 * Strings that scripts refer to by a short tag: literals in single quotes, and those given to `addTaggedString`.
 * @service
 */
export class TaggedStrings {
  private readonly byText = new Map<string, TaggedString>();
  private readonly byId = new Map<number, TaggedString>();
  private nextId = 1;

  /**
   * Makes a tagged string of the text, as single quotes do, and returns its tag. The tag stays valid until a matching
   * `removeTaggedString`.
   * @script addTaggedString
   */
  add(text: string = ''): string {
    const entry = this.byText.get(text) ?? { id: this.nextId++, text, references: 0 };
    this.byText.set(text, entry);
    this.byId.set(entry.id, entry);
    entry.references++;
    return `${TAG_MARK}${entry.id}`;
  }

  /** Releases a tag that `addTaggedString` returned. @script removeTaggedString */
  release(tag: string = ''): void {
    const entry = this.find(tag);
    if (!entry || --entry.references > 0) return;
    this.byText.delete(entry.text);
    this.byId.delete(entry.id);
  }

  /** Takes a tag, or its bare number. */
  textOf(tag: string): string | undefined {
    return this.find(tag)?.text;
  }

  /** The text of a tag, or anything else unchanged. */
  resolve(value: string): string {
    return value.startsWith(TAG_MARK) && !value.includes(' ') ? (this.textOf(value) ?? '') : stripTag(value);
  }

  private find(tag: string): TaggedString | undefined {
    return this.byId.get(parseInt(tag.startsWith(TAG_MARK) ? tag.slice(1) : tag, 10));
  }
}

/** A tag that has crossed the network reads "tag text". This is the text, or anything else unchanged. */
export function stripTag(value: string): string {
  if (!value.startsWith(TAG_MARK)) return value;
  const space = value.indexOf(' ');
  return space < 0 ? '' : value.slice(space + 1);
}

/** Replaces `%1` to `%9` with the arguments, in one pass, so that an argument's own percent signs stay as they are. */
export function fillPlaceholders(template: string, args: readonly string[], checkLength?: LengthCheck): string {
  return replaceEach(template, /%[1-9]/g, (mark) => stripTag(args[Number(mark.slice(1)) - 1] ?? ''), checkLength);
}
