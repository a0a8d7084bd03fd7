import type { CallStack } from '../runtime/call-stack.js';
import { fillPlaceholders, stripTag, TAG_MARK, type TaggedStrings } from '../runtime/tagged-strings.js';

/** The text of a tag of this console, or "". @script */
export function getTaggedString(tags: TaggedStrings, tag: string = ''): string {
  return tags.textOf(tag) ?? '';
}

/** The text of a tag, with `%1` to `%9` replaced by the other arguments. @script */
export function buildTaggedString(tags: TaggedStrings, stack: CallStack, format: string, ...args: string[]): string {
  const textOf = (value: string): string =>
    value.startsWith(TAG_MARK) ? stripTag(value) || (tags.textOf(value) ?? '') : value;
  return fillPlaceholders(textOf(format), args.map(textOf), stack.checkLength);
}

/** The text of a tag that came over the network. Other text is returned as it is. @script */
export function detag(text: string): string {
  return stripTag(text);
}

/** The number of a tag. Other text is returned as it is. @script */
export function getTag(text: string): string {
  return text.startsWith(TAG_MARK) ? (text.slice(1).split(' ', 1)[0] ?? '') : text;
}
