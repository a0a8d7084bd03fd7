/** XML as a tree, read and written as Torque's TinyXML does it. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { FileSystem } from '../../../console/files/file-system.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';

export const MAX_XML_DEPTH = 250;
const MAX_XML_LENGTH = 2 ** 24;

export interface XmlElement {
  readonly kind: 'element';
  readonly name: string;
  readonly attributes: Map<string, string>;
  readonly children: XmlNode[];
}

export interface XmlText {
  /** A declaration's text is what stands between `<?xml` and `?>`. */
  readonly kind: 'text' | 'comment' | 'declaration';
  readonly text: string;
}

export type XmlNode = XmlElement | XmlText;

/** What the parser gives: one key for the tag, whose value is its children, and one for its attributes. */
type Parsed = Record<string, unknown>;

const TEXT = '#text';
const COMMENT = '#comment';
const CDATA = '#cdata';
const ATTRIBUTES = ':@';
const ATTRIBUTE_MARK = '@';
/** A prefix for every tag name, so that the parser accepts names such as "constructor". */
const TAG_MARK = '_';
const PROLOG = /^\s*<\?xml\s([^]*?)\?>/;
const NAME = /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
/** A comment, a CDATA section, a document type, the start of a tag, or an ampersand that starts no entity. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|(<!DOCTYPE[^[>]*(?:\[[^\]]*\]?)?\s*>?)|(<\/?)(?=[\p{L}_:])|(&)(?!#?\w{1,8};)/gu;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: ATTRIBUTE_MARK,
  commentPropName: COMMENT,
  cdataPropName: CDATA,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  // Only the predefined entities are expanded, so no document can grow as it is read.
  processEntities: false,
  maxNestedTags: MAX_XML_DEPTH,
});

/** @throws ScriptError */
export function createElement(name: string, attributes: Record<string, string> = {}): XmlElement {
  return { kind: 'element', name: checkName(name), attributes: new Map(Object.entries(attributes)), children: [] };
}

/** @throws ScriptError */
export function checkName(name: string): string {
  if (!NAME.test(name)) throw new ScriptError(`${excerpt(name)} is not a name that XML allows`);
  return name;
}

export function elementsOf(nodes: readonly XmlNode[], name?: string): XmlElement[] {
  return nodes.filter((node): node is XmlElement => node.kind === 'element' && (name ?? node.name) === node.name);
}

/** The text that an element starts with. */
export function textOf({ children: [first] }: XmlElement): string {
  return first?.kind === 'text' ? first.text : '';
}

/** @throws ScriptError with the file, the line and the cause. */
export function readXml(files: FileSystem, path: string): XmlNode[] {
  return parseXml(files.readText(path), path);
}

/**
 * Several top-level elements are allowed.
 * @throws ScriptError with the line and the cause.
 */
export function parseXml(text: string, sourceName: string): XmlNode[] {
  if (text.length > MAX_XML_LENGTH) throw new ScriptError(`${sourceName} has more than ${MAX_XML_LENGTH} characters`);
  const declaration = PROLOG.exec(text)?.[1];
  const wrapped = `<document>${prepare(text)}</document>`;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor is another package.
  const verdict = XMLValidator.validate(wrapped);
  if (verdict !== true) {
    const cause = verdict.err.msg.replaceAll(`'${TAG_MARK}`, "'").replace(/ instead of closing tag 'document'/, '');
    throw new ScriptError(`${sourceName}:${verdict.err.line}: ${cause}`);
  }
  try {
    const [root] = parser.parse(wrapped) as Parsed[];
    const nodes = convert(root?.document);
    return declaration === undefined ? nodes : [{ kind: 'declaration', text: declaration.trim() }, ...nodes];
  } catch (error) {
    throw new ScriptError(`${sourceName}: ${messageOf(error)}`);
  }
}

/** Removes the prolog and document type, preserving line numbers. A lone ampersand is treated as text. */
function prepare(text: string): string {
  const lineEnds = (dropped: string): string => dropped.replace(/[^\n]/g, '');
  return text
    .replace(PROLOG, lineEnds)
    .replace(MARKUP, (match, type?: string, tag?: string, ampersand?: string) =>
      type ? lineEnds(type) : tag ? tag + TAG_MARK : ampersand ? '&amp;' : match,
    );
}

function convert(parsed: unknown): XmlNode[] {
  const innerText = (value: unknown): string => (value as Record<string, string>[])[0]?.[TEXT] ?? '';
  return ((parsed ?? []) as Parsed[]).flatMap(({ [ATTRIBUTES]: given = {}, ...rest }): XmlNode[] => {
    const [key = '', value] = Object.entries(rest)[0] ?? [];
    if (key === COMMENT) return [{ kind: 'comment', text: innerText(value) }];
    if (key === CDATA) return [{ kind: 'text', text: innerText(value) }];
    if (key === TEXT) {
      const text = decode((value as string).replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, ''));
      return text ? [{ kind: 'text', text }] : [];
    }
    const attributes = Object.entries(given as Record<string, string>).map(
      ([name, text]) => [name.slice(ATTRIBUTE_MARK.length), decode(text)] as const,
    );
    const name = key.slice(TAG_MARK.length);
    return [{ kind: 'element', name, attributes: new Map(attributes), children: convert(value) }];
  });
}

function decode(text: string): string {
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (entity, digits?: string, name?: string) => {
    const code = Number(digits?.replace(/^x/i, '0x'));
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name ?? '') ?? entity);
  });
}

/** Also escapes whitespace that parsing would drop, so that any text survives a round trip. */
function encode(text: string): string {
  return text.replace(/[&<>"'\p{Cc}]|^ | $|(?<= ) /gu, (character) => {
    const name = [...ENTITIES].find(([, meaning]) => meaning === character)?.[0];
    return `&${name ?? `#x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`};`;
  });
}

/** The lines of a document. */
export function formatXml(nodes: readonly XmlNode[], indent: string = ''): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'element') return formatElement(node, indent);
    if (node.kind === 'declaration') return `<?xml ${node.text} ?>`;
    return indent + (node.kind === 'text' ? encode(node.text) : `<!--${node.text.replace(/-(?=-|$)/g, '- ')}-->`);
  });
}

function formatElement({ name, attributes, children }: XmlElement, indent: string): string[] {
  const tag = [name, ...Array.from(attributes, ([key, value]) => `${key}="${encode(value)}"`)].join(' ');
  if (children.length === 0) return [`${indent}<${tag} />`];
  if (children.every(({ kind }) => kind === 'text'))
    return [`${indent}<${tag}>${formatXml(children).join('')}</${name}>`];
  return [`${indent}<${tag}>`, ...formatXml(children, `${indent}    `), `${indent}</${name}>`];
}

/** Files are always written as UTF-8. */
export const XML_DECLARATION: XmlText = {
  kind: 'declaration',
  text: 'version="1.0" encoding="utf-8" standalone="yes"',
};
