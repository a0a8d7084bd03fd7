/** Reads the markup of a `GuiMLTextCtrl`. */
import type { ByteColor, Vec2 } from '../../console/runtime/script-types.js';

const TAG = /<(\/?[a-z]+%?)(?::([^<>]*))?>|\r\n?|\n|\t/gi;
const MAX_NESTING = 64;

export interface Style {
  readonly family: string;
  readonly size: number;
  readonly color: Readonly<ByteColor>;
  readonly linkColor: Readonly<ByteColor>;
  readonly hoverColor: Readonly<ByteColor>;
  readonly shadowColor: Readonly<ByteColor>;
  readonly shadowOffset: Readonly<Vec2>;
}

/** One object for each `<a:...>`, even if it spans several lines. */
export interface Link {
  readonly url: string;
}

export type Token =
  | { readonly kind: 'text'; readonly text: string; readonly style: Style; readonly link: Link | undefined }
  | { readonly kind: 'bitmap'; readonly path: string; readonly link: Link | undefined }
  | { readonly kind: 'break'; readonly style: Style }
  /** Continues below any floating images. */
  | { readonly kind: 'clear'; readonly style: Style }
  /** Gives the line a background. */
  | { readonly kind: 'shade' }
  | { readonly kind: 'tab' }
  | { readonly kind: 'stops'; readonly stops: readonly number[] }
  /** `share` is the fraction of a line's spare width that goes before the text. */
  | { readonly kind: 'justify'; readonly share: number }
  | { readonly kind: 'margin'; readonly side: 'left' | 'right'; readonly at: number; readonly isPercent: boolean }
  | { readonly kind: 'clip'; readonly width: number }
  | { readonly kind: 'mark'; readonly id: number };

const JUSTIFICATIONS = ['left', 'center', 'right'];
const COLOR_TAGS: ReadonlyMap<string, keyof Style> = new Map([
  ['color', 'color'],
  ['linkcolor', 'linkColor'],
  ['linkcolorhl', 'hoverColor'],
  ['shadowcolor', 'shadowColor'],
]);

/** An unknown or malformed tag is kept as text. */
export function parseMarkup(markup: string, initial: Style): Token[] {
  const reader = new MarkupReader(initial);
  let end = 0;
  for (const { 0: whole, 1: name, 2: argument = '', index } of markup.matchAll(TAG)) {
    reader.addText(markup.slice(end, index));
    if (!reader.readTag(name?.toLowerCase() ?? (whole === '\t' ? whole : 'br'), argument)) reader.addText(whole);
    end = index + whole.length;
  }
  reader.addText(markup.slice(end));
  return reader.tokens;
}

class MarkupReader {
  readonly tokens: Token[] = [];
  private readonly saved: Style[] = [];
  private link: Link | undefined = undefined;

  constructor(private style: Style) {}

  addText(text: string): void {
    if (text) this.tokens.push({ kind: 'text', text, style: this.style, link: this.link });
  }

  readTag(name: string, argument: string): boolean {
    const token = this.tokenOf(name, argument);
    const change = styleChangeOf(name, argument);
    if (token) this.tokens.push(token);
    else if (change) this.style = { ...this.style, ...change };
    else if (name === 'lt') this.addText('<');
    else if (name === 'a' || name === '/a') this.link = name === 'a' ? { url: argument } : undefined;
    else if (name === 'spush' && this.saved.length < MAX_NESTING) this.saved.push(this.style);
    else if (name === 'spop') this.style = this.saved.pop() ?? this.style;
    else return false;
    return true;
  }

  private tokenOf(name: string, argument: string): Token | undefined {
    const number = /^ *\d+ *$/.test(argument) ? Number(argument) : undefined;
    const share = JUSTIFICATIONS.indexOf(argument.toLowerCase()) / 2;
    if (name === 'br' || name === 'sbreak') return { kind: name === 'br' ? 'break' : 'clear', style: this.style };
    if (name === 'div' && argument) return { kind: 'shade' };
    if (name === '\t') return { kind: 'tab' };
    if (name === 'tab') return { kind: 'stops', stops: (argument.match(/\d+/g) ?? []).map(Number) };
    if (name === 'just' && share >= 0) return { kind: 'justify', share };
    if ((name === 'bitmap' || name === 'bitmapk') && argument)
      return { kind: 'bitmap', path: argument, link: this.link };
    if (name === '/clip') return { kind: 'clip', width: Infinity };
    if (number === undefined) return undefined;
    if (name === 'clip') return { kind: 'clip', width: number };
    if (name === 'tag') return { kind: 'mark', id: number };
    if (!/^[lr]margin%?$/.test(name)) return undefined;
    return { kind: 'margin', side: name.startsWith('l') ? 'left' : 'right', at: number, isPercent: name.endsWith('%') };
  }
}

function styleChangeOf(name: string, argument: string): Partial<Style> | undefined {
  const colorKey = COLOR_TAGS.get(name);
  if (colorKey && /^([\da-f]{2}){3,4}$/i.test(argument))
    return {
      [colorKey]: `${argument}ff`
        .slice(0, 8)
        .match(/../g)
        ?.map((pair) => parseInt(pair, 16)),
    };
  const [, first, second] = /^([^:]+): *(-?\d+) *$/.exec(argument) ?? [];
  if (first === undefined) return undefined;
  if (name === 'font') return { family: first, size: Number(second) };
  return name === 'shadow' ? { shadowOffset: [Number(first) || 0, Number(second)] } : undefined;
}

/**
 * Escapes text so that a `GuiMLTextCtrl` shows it literally, on one line. Use it on anything that a player has typed.
 * @script
 */
export function escapeML(text: string): string {
  return text
    .replace(/[\t\r\n]/g, ' ')
    .replace(/[^ -\uffff]/g, '')
    .replaceAll('<', '<lt>');
}

/** Removes markup tags and colour codes. The result contains no markup, not even a partial tag. @script */
export function StripMLControlChars(text: string): string {
  return text
    .replace(/<br>/gi, '\n')
    .replace(/<\/?[a-z]+%?(:[^<>]*)?>|[^\t\n -\uffff]/gi, '')
    .replace(/<(?! )/g, '< ');
}
