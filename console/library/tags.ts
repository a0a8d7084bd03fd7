import type { CallStack } from '../runtime/call-stack.js';
import { fillPlaceholders, stripTag, TAG_MARK, type TaggedStrings } from '../runtime/tagged-strings.js';

/** The text of a tagged string (one in single quotes) that was made on this machine, or "". @script */
export function getTaggedString(tags: TaggedStrings, tag: string = ''): string {
  return tags.textOf(tag) ?? '';
}

/** The text of a tagged string, with `%1` to `%9` replaced by the other arguments. @script */
export function buildTaggedString(tags: TaggedStrings, stack: CallStack, format: string, ...args: string[]): string {
  const textOf = (value: string): string =>
    value.startsWith(TAG_MARK) ? stripTag(value) || (tags.textOf(value) ?? '') : value;
  return fillPlaceholders(textOf(format), args.map(textOf), stack.checkLength);
}

/** The text of a tagged string that arrived over the network. Other text is returned unchanged. @script */
export function detag(text: string): string {
  return stripTag(text);
}

/** The number that identifies a tagged string. Other text is returned unchanged. @script */
export function getTag(text: string): string {
  return text.startsWith(TAG_MARK) ? (text.slice(1).split(' ', 1)[0] ?? '') : text;
}
