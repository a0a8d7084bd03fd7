/** A COLLADA file as a tree of elements, with lookup by URL and scoped id. */
import { XMLParser } from 'fast-xml-parser';
import { directoryOf, forwardSlashes, joinPath, pathKey, simplifyPath } from '../../../console/files/paths.js';
import { decodeText } from '../../../console/files/text-encoding.js';
import { messageOf } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import { LIMITS, type Budget } from './limits.js';

/** fast-xml-parser's form of an element: its children under its name, and its attributes under ":@". */
type ParsedNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const TEXT = '#text';
/** These hold most of a file's data. The parser copies other text character by character, which wastes memory. */
const BULK_TAGS = ['float_array', 'int_array', 'Name_array', 'p', 'v', 'vcount', 'data', 'hex'];
const POSITION = XMLParser.getMetaDataSymbol() as unknown as symbol;

export class Element {
  readonly children: Element[] = [];
  text = '';
  /** The parsed text, cached by `numbersOf`. */
  numbers: Float64Array | undefined = undefined;

  constructor(
    readonly document: ColladaDocument,
    readonly parent: Element | undefined,
    readonly tag: string,
    readonly attributes: Readonly<Record<string, string | undefined>>,
    private readonly offset: number,
  ) {}

  /** The element's name, by Torque's rules. */
  get name(): string {
    return this.attributes.name ?? this.attributes.id ?? 'null';
  }

  /** The first element at the end of a path of tags. */
  find(...path: readonly string[]): Element | undefined {
    return this.all(...path)[0];
  }

  all(...path: readonly string[]): Element[] {
    return path.reduce<Element[]>(
      (found, tag) => found.flatMap(({ children }) => children.filter((child) => child.tag === tag)),
      [this],
    );
  }

  /** An exporter's parameter under `<extra>`, from the first listed profile that has it. */
  extra(tag: string, ...profiles: readonly string[]): Element | undefined {
    const techniques = this.all('extra', 'technique');
    return profiles
      .flatMap((profile) => techniques.filter(({ attributes }) => attributes.profile === profile))
      .flatMap((technique) => technique.all(tag))[0];
  }

  /** Resolves the URL in one of this element's attributes. */
  follow(attribute: string): Element | undefined {
    return this.document.resolve(this.attributes[attribute] ?? '');
  }

  /** This element or its nearest descendant with that scoped id. */
  findScoped(sid: string): Element | undefined {
    return this.document.findScoped(this, sid);
  }

  error(cause: string): Error {
    return new Error(`${this.document.describe(this.offset)}: <${this.tag.slice(0, 60)}> ${cause}`);
  }
}

/** A model's own file, and those that it refers to. */
export class DocumentSet {
  private readonly documents = new Map<string, ColladaDocument>();

  constructor(
    readonly budget: Budget,
    private readonly read: (path: string) => Uint8Array,
  ) {}

  open(path: string, bytes?: Uint8Array): ColladaDocument {
    const document =
      this.documents.get(pathKey(path)) ?? new ColladaDocument(this, path, bytes ?? this.read(path), !bytes);
    this.documents.set(pathKey(path), document);
    return document;
  }
}

export class ColladaDocument {
  readonly root: Element;
  private readonly text: string;
  private readonly byId = new Map<string, Element>();
  private readonly bySid = new Map<string, Element[]>();

  /** @param isReferenced Whether this is another file than the model's own, so that errors must name it. */
  constructor(
    private readonly set: DocumentSet,
    readonly path: string,
    bytes: Uint8Array,
    private readonly isReferenced: boolean,
  ) {
    set.budget.spend('bytes', bytes.length);
    this.text = decodeText(bytes);
    const top = this.parse().find((node) => 'COLLADA' in node);
    if (!top) throw this.refusal('it is not a COLLADA file');
    this.root = this.adopt(top, undefined);
  }

  get budget(): Budget {
    return this.set.budget;
  }

  /** Takes "#id", "other.dae#id" or a bare id. */
  resolve(url: string): Element | undefined {
    const [, file = '', id = url] = /^([^#]*)#(.*)$/s.exec(url) ?? [];
    const document = /\.dae$/i.test(file) ? this.set.open(this.beside(file)) : this;
    return document.byId.get(id) ?? document.byId.get(decodeUrl(id));
  }

  /** The game's path for a URL that is relative to this file. */
  beside(url: string): string {
    return simplifyPath(joinPath(directoryOf(this.path), forwardSlashes(decodeUrl(url))));
  }

  findScoped(scope: Element, sid: string): Element | undefined {
    // Every node has a "translate", so check direct children first. Search for rarer ids through the index.
    const near = [scope, ...scope.children].find(({ attributes }) => attributes.sid === sid);
    if (near) return near;
    const candidates = this.bySid.get(sid) ?? [];
    this.budget.spend('steps', candidates.length);
    let nearest: Element | undefined;
    let least = Infinity;
    for (const candidate of candidates) {
      const depth = depthBelow(scope, candidate);
      if (depth < least) [nearest, least] = [candidate, depth];
    }
    return nearest;
  }

  describe(offset: number): string {
    let line = 1;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < offset; at = this.text.indexOf('\n', at + 1)) line++;
    return `${this.isReferenced ? `${this.path}, ` : ''}line ${line}`;
  }

  private refusal(cause: string): Error {
    return new Error(this.isReferenced ? `${this.path}: ${cause}` : cause);
  }

  private parse(): ParsedNode[] {
    const { text } = this;
    if (!text.includes('<COLLADA')) throw this.refusal('it is not a COLLADA file');
    if (!text.includes('</COLLADA')) throw this.refusal('the file is cut short');
    this.checkSize();
    if (text.includes('<!ENTITY')) throw this.refusal('it declares XML entities, which are not read');
    try {
      return new XMLParser({
        preserveOrder: true,
        ignoreAttributes: false,
        attributeNamePrefix: '',
        parseTagValue: false,
        ignorePiTags: true,
        captureMetaData: true,
        jPath: false,
        maxNestedTags: LIMITS.depth,
        stopNodes: BULK_TAGS.map((tag) => `..${tag}`),
      }).parse(text) as ParsedNode[];
    } catch (error) {
      const offset = /at position (\d+)/.exec(messageOf(error))?.[1];
      if (offset) throw new Error(`${this.describe(Number(offset))}: a tag does not end`, { cause: error });
      throw this.refusal(`its XML is damaged: ${excerpt(messageOf(error), 100)}`);
    }
  }

  private checkSize(): void {
    const { text } = this;
    for (let at = 0, next = 0; next >= 0; at = next) {
      next = text.indexOf('<', at + 1);
      this.budget.spend('tags', 1);
      if ((next < 0 ? text.length : next) - at <= LIMITS.text) continue;
      const tag = /^<(\w+)[^>]*(?<!\/)>/.exec(text.slice(at, at + 1000))?.[1] ?? '';
      if (!BULK_TAGS.includes(tag) || !text.startsWith(`</${tag}`, next))
        throw new Error(`${this.describe(at)}: a text is longer than ${LIMITS.text} characters`);
    }
  }

  private adopt(node: ParsedNode, parent: Element | undefined): Element {
    const tag = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? '';
    const attributes = (node[ATTRIBUTES] ?? {}) as Element['attributes'];
    const { startIndex = 0, endIndex = 0 } = (node[POSITION] ?? {}) as { startIndex?: number; endIndex?: number };
    const element = new Element(this, parent, tag, attributes, startIndex);
    const { id, sid } = attributes;
    if (id !== undefined && !this.byId.has(id)) this.byId.set(id, element);
    if (sid !== undefined) {
      const sharers = this.bySid.get(sid) ?? [];
      this.bySid.set(sid, sharers);
      sharers.push(element);
    }
    for (const child of node[tag] as ParsedNode[]) {
      if (TEXT in child) element.text += child[TEXT] as string;
      else element.children.push(this.adopt(child, element));
    }
    if (!this.isClosed(tag, endIndex)) throw element.error('is not closed');
    return element;
  }

  /** Checks the end tag, since the parser lets any end tag close any element. */
  private isClosed(tag: string, end: number): boolean {
    const { text } = this;
    if (end === 0) return false;
    return text[end - 2] === '/' || text.slice(text.lastIndexOf('<', end - 1) + 2, end - 1).trim() === tag;
  }
}

/** Returns Infinity if `element` is not inside `scope`. */
function depthBelow(scope: Element, element: Element | undefined): number {
  if (!element) return Infinity;
  return element === scope ? 0 : 1 + depthBelow(scope, element.parent);
}

export function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url.replaceAll('%20', ' ');
  }
}
