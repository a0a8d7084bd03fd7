import type { FilePath } from '../../../console/files/paths.js';
import { encodeLines } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import { expandEscapes } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { toNumber, toText, toWhole } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import {
  checkName,
  createElement,
  elementsOf,
  formatXml,
  MAX_XML_DEPTH,
  parseXml,
  readXml,
  textOf,
  XML_DECLARATION,
  type XmlElement,
  type XmlNode,
} from './tree.js';

/** A position in a list of nodes. It has no element once it is past the last sibling. */
interface Cursor {
  readonly siblings: XmlNode[];
  index: number;
}

/**
 * Reads, builds and writes an XML document. It keeps a stack of elements; most methods work on the top one, the
 * current element.
 * @script
 */
export class SimXMLDocument extends SimObject {
  private nodes: XmlNode[] = [];
  private stack: Cursor[] = [];
  private attributeNames: string[] = [];
  private attributeIndex = 0;
  private error = '';

  private get current(): XmlElement | undefined {
    const cursor = this.stack.at(-1);
    const node = cursor?.siblings[cursor.index];
    return node?.kind === 'element' ? node : undefined;
  }

  /** The children of the current element; or, while the stack is empty, the top of the document. */
  private get children(): XmlNode[] {
    return this.stack.length === 0 ? this.nodes : (this.current?.children ?? []);
  }

  /** Empties the document. @script reset clear */
  reset(): void {
    this.nodes = [];
    this.stack = [];
    this.attributeNames = [];
  }

  /** Reads a file. Returns false if that fails; `getErrorDesc` then says why. @script */
  loadFile(filename: FilePath): boolean {
    return this.load(() => readXml(this.console.files, filename));
  }

  /** Like `loadFile`, for text. @script */
  parse(text: string): boolean {
    return this.load(() => parseXml(text, 'XML'));
  }

  /** Writes the document to a file, atomically. Returns true. @script */
  saveFile(filename: FilePath): boolean {
    const nodes = this.nodes.map((node) => (node.kind === 'declaration' ? XML_DECLARATION : node));
    this.console.files.write(filename, encodeLines(formatXml(nodes)));
    return true;
  }

  /** Why the last `loadFile` or `parse` failed, or "". @script */
  getErrorDesc(): string {
    return this.error;
  }

  /** Clears the error that `getErrorDesc` returns. @script */
  clearError(): void {
    this.error = '';
  }

  /** Pushes the first child with that name. Returns whether there is one. @script */
  pushFirstChildElement(name: string): boolean {
    return this.push(elementsOf(this.children, name)[0]);
  }

  /** Pushes the child element with that index. Returns whether there is one. @script */
  pushChildElement(index: Int): boolean {
    return this.push(elementsOf(this.children)[index]);
  }

  /** Replaces the current element by its next sibling with that name. Returns whether there is one. @script */
  nextSiblingElement(name: string): boolean {
    const cursor = this.stack.at(-1);
    if (!cursor || !this.current) return false;
    this.attributeNames = [];
    while (++cursor.index < cursor.siblings.length) if (this.elementValue() === name) return true;
    cursor.index = Infinity;
    return false;
  }

  /** Goes back to the element that was current before the last push. @script */
  popElement(): void {
    this.stack.pop();
  }

  /** The name of the current element. @script */
  elementValue(): string {
    return this.current?.name ?? '';
  }

  /** The value of an attribute, or "". @script */
  attribute(name: string): string {
    return this.current?.attributes.get(name) ?? '';
  }

  /** The value of an attribute as a number. @script */
  attributeF32(name: string): number {
    return toNumber(this.attribute(name));
  }

  /** The value of an attribute as a whole number. @script */
  attributeS32(name: string): Int {
    return toWhole(this.attribute(name));
  }

  /** Whether the current element has the attribute. @script */
  attributeExists(name: string): boolean {
    return this.current?.attributes.has(name) ?? false;
  }

  /** The name of the first attribute, or "". @script */
  firstAttribute(): string {
    this.attributeNames = [...(this.current?.attributes.keys() ?? [])];
    return this.moveToAttribute(0);
  }

  /** The name of the last attribute, or "". @script */
  lastAttribute(): string {
    this.firstAttribute();
    return this.moveToAttribute(this.attributeNames.length - 1);
  }

  /** The name of the next attribute, after `firstAttribute` or a similar call; or "". @script */
  nextAttribute(): string {
    return this.moveToAttribute(this.attributeIndex + 1);
  }

  /** The name of the previous attribute, after `lastAttribute` or a similar call; or "". @script */
  prevAttribute(): string {
    return this.moveToAttribute(this.attributeIndex - 1);
  }

  /** Sets an attribute of the current element. @script */
  setAttribute(name: string, value: string): void {
    this.current?.attributes.set(checkName(name), value);
  }

  /** Sets the attribute "Name", and adds a "Property" element for each field of the object's class that is set. @script */
  setObjectAttributes(object: SimObject): void {
    this.setAttribute('Name', object.name);
    for (const field of object.classInfo.storedFields.filter(({ isArray }) => !isArray)) {
      const data = expandEscapes(toText(field.read(object, 0)));
      if (data)
        this.current?.children.push(createElement('Property', { name: field.name, type: field.type.name, data }));
    }
  }

  /** Adds a child to the current element, and pushes it. @script */
  pushNewElement(name: string): void {
    if (this.stack.length >= MAX_XML_DEPTH - 1) throw new ScriptError(`elements cannot nest ${MAX_XML_DEPTH} deep`);
    const siblings = this.children;
    this.stack.push({ siblings, index: siblings.push(createElement(name)) - 1 });
  }

  /** Adds a sibling of the current element, which it replaces on the stack. @script */
  addNewElement(name: string): void {
    checkName(name);
    this.popElement();
    this.pushNewElement(name);
  }

  /** Adds the line `<?xml ... ?>`. @script */
  addHeader(): void {
    if (this.nodes[0]?.kind === 'declaration') return;
    this.nodes.unshift(XML_DECLARATION);
    if (this.stack[0]) this.stack[0].index++;
  }

  /** Adds a comment at the end of the document. @script */
  addComment(comment: string): void {
    this.nodes.push({ kind: 'comment', text: comment });
  }

  /** The text of the child with that index if it is a comment, or "". @script */
  readComment(index: Int): string {
    const node = this.children[index];
    return node?.kind === 'comment' ? node.text : '';
  }

  /** Adds text to the current element. @script addText addData */
  addText(text: string): void {
    this.current?.children.push({ kind: 'text', text });
  }

  /** The text that the current element starts with, or "". @script getText getData */
  getText(): string {
    return this.current ? textOf(this.current) : '';
  }

  /** Removes the text that the current element starts with. @script */
  removeText(): void {
    if (this.current?.children[0]?.kind === 'text') this.current.children.shift();
  }

  private load(read: () => XmlNode[]): boolean {
    this.reset();
    this.clearError();
    try {
      this.nodes = read();
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.error = error.message;
    }
    return this.error === '';
  }

  private push(element: XmlElement | undefined): boolean {
    const siblings = this.children;
    this.attributeNames = [];
    if (element) this.stack.push({ siblings, index: siblings.indexOf(element) });
    return element !== undefined;
  }

  private moveToAttribute(index: number): string {
    const name = this.attributeNames[(this.attributeIndex = index)];
    if (name === undefined) this.attributeNames = [];
    return name ?? '';
  }
}
