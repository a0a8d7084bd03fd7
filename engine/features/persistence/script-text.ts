import type { ObjectDeclaration, Span } from '../../../console/syntax/ast.js';
import { parseProgram } from '../../../console/syntax/parse.js';
import { CompileError, Source } from '../../../console/syntax/source.js';
import { walkProgram } from '../../../console/syntax/walk.js';
import { pathKey } from '../../../console/files/paths.js';
import { decodeBytes, decodeText, encodeText } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import { textEquals, toText } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { ObjectWriter } from '../../../console/sim/object-writer.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimGroup } from '../../../console/sim/sim-set.js';

const INDENT = '   ';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Set if the text is the whole declaration of this object. */
  readonly declares?: SimObject | undefined;
}

/** A script file whose declarations are being edited. Whatever is not edited keeps its text. */
export class ScriptText {
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly declarations: readonly ObjectDeclaration[];
  private readonly edits: Edit[] = [];
  /** Declarations that had no braces until an edit added them. */
  private readonly opened = new Set<ObjectDeclaration>();

  /** @throws ScriptError if the file has a syntax error. */
  constructor(
    private readonly console: ScriptConsole,
    readonly path: string,
  ) {
    const bytes = console.files.isFile(path) ? console.files.read(path) : new Uint8Array();
    this.text = decodeText(bytes);
    this.lineEnd = /(?<!\r)\n/.test(decodeBytes(bytes)) ? '\n' : '\r\n';
    this.declarations = declarationsIn(new Source(path, this.text));
  }

  /** The declaration that made the object; or, if the file has changed since, the last one with its name. */
  find(object: SimObject): ObjectDeclaration | undefined {
    if (this.hasMade(object)) return this.declarations.find(({ at }) => at === object.declaredAt);
    return this.declarations.findLast(
      ({ name, isInternalName }) =>
        name?.kind === 'literal' && !isInternalName && object.name && textEquals(toText(name.value), object.name),
    );
  }

  replace({ start, end }: Pick<Span, 'start' | 'end'>, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** Removes a field or declaration with its semicolon, and the whole line if nothing else is on it. */
  remove({ start, end }: Span): void {
    const tail = /^(\s*;)?[ \t]*/.exec(this.text.slice(end))?.[0] ?? '';
    // Remove the preceding newline instead of the following one, since new lines are inserted just before a newline.
    const isAlone = this.startsLine(start) && (this.text[end + tail.length] ?? '\n') === '\n';
    this.replace({ start: isAlone ? Math.max(this.lineStart(start) - 1, 0) : start, end: end + tail.length }, '');
  }

  addFields(node: ObjectDeclaration, lines: readonly string[]): void {
    const next = node.children[0];
    this.insertInside(node, node.fields.length === 0 && next ? next.start : undefined, node.fields.at(-1), lines);
  }

  /** Declares an object inside its group if the file declares that, and otherwise at the end. */
  addObject(object: SimObject): void {
    const lines = ObjectWriter.write(object);
    const group = object.group && this.find(object.group);
    const end = this.text.length;
    const gap = /(^|\n)$/.test(this.text) ? '' : '\n';
    if (group) this.insertInside(group, undefined, undefined, lines, object);
    else this.edits.push({ start: end, end, text: `${gap}${end ? '\n' : ''}${lines.join('\n')}\n`, declares: object });
  }

  /** Writes the file atomically, and updates its objects' source positions. */
  save(): void {
    for (const node of this.opened) this.replace({ start: node.end, end: node.end }, `\n${this.indentOf(node)}}`);
    const edits = this.edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    if (edits.length === 0) return;
    const starts: number[] = [];
    let text = '';
    let done = 0;
    for (const edit of edits) {
      text += this.text.slice(done, edit.start);
      starts.push(text.length);
      text += edit.text;
      done = edit.end;
    }
    const source = new Source(this.path, text + this.text.slice(done));
    // Parsing first also ensures that a file is never replaced by one with a syntax error.
    const declarations = declarationsIn(source);
    this.console.files.writeSource(this.path, encodeText(source.text.replaceAll('\n', this.lineEnd)));

    for (const object of this.console.sim.all().filter((each) => this.hasMade(each))) {
      const earlier = edits.filter(({ start }) => start <= object.declaredAt);
      const isRemoved = earlier.some(({ end }) => end > object.declaredAt);
      object.declaredIn = isRemoved ? undefined : source;
      object.declaredAt += earlier.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
    }
    edits.forEach(({ declares }, index) => {
      if (declares)
        bind(
          declares,
          source,
          declarations.find(({ start }) => start >= (starts[index] ?? 0)),
        );
    });
  }

  private hasMade({ declaredIn }: SimObject): boolean {
    return declaredIn?.text === this.text && pathKey(declaredIn.name) === pathKey(this.path);
  }

  /** The lines go before the offset `before`, or after the field `after`, or else at the end of the body. */
  private insertInside(
    node: ObjectDeclaration,
    before: number | undefined,
    after: Span | undefined,
    lines: readonly string[],
    declares?: SimObject,
  ): void {
    const indent = after && this.startsLine(after.start) ? this.indentOf(after) : this.indentOf(node) + INDENT;
    let text = lines.map((line) => `\n${indent}${line}`).join('');
    let at = node.end;
    if (this.text[node.end - 1] !== '}') {
      if (!this.opened.has(node)) text = ` {${text}`;
      this.opened.add(node);
    } else if (after) {
      // Skip the field's semicolon, and any comment on the same line.
      at = after.end + (/^(\s*;)?([ \t]*\/\/.*)?/.exec(this.text.slice(after.end))?.[0].length ?? 0);
    } else {
      at = before ?? node.end - 1;
      if (this.startsLine(at)) at = this.lineStart(at) - 1;
      else text += `\n${this.indentOf(node)}`;
    }
    this.edits.push({ start: at, end: at, text, declares });
  }

  private lineStart(offset: number): number {
    return offset > 0 ? this.text.lastIndexOf('\n', offset - 1) + 1 : 0;
  }

  private startsLine(offset: number): boolean {
    return this.text.slice(this.lineStart(offset), offset).trim() === '';
  }

  private indentOf({ start }: Span): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(start), start))?.[0] ?? '';
  }
}

/** In source order. */
function declarationsIn(source: Source): ObjectDeclaration[] {
  const found: ObjectDeclaration[] = [];
  try {
    walkProgram(parseProgram(source), (node) => node.kind === 'object' && found.push(node));
  } catch (error) {
    throw error instanceof CompileError ? new ScriptError(error.describe()) : error;
  }
  return found.sort((a, b) => a.start - b.start);
}

function bind(object: SimObject, source: Source, node: ObjectDeclaration | undefined): void {
  if (!node) return;
  Object.assign(object, { declaredIn: source, declaredAt: node.at });
  const members = object instanceof SimGroup ? object.toArray().filter(({ canSave }) => canSave) : [];
  if (members.length === node.children.length)
    members.forEach((member, index) => bind(member, source, node.children[index]));
}
