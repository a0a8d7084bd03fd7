/** Puts saved objects into a script file, and keeps what a person wrote there. */
import { textEquals, toText } from '../base/value.js';
import { writeBeside } from '../files/backups.js';
import { pathKey } from '../files/paths.js';
import { decodeText, encodeLines, splitLines } from '../files/text-encoding.js';
import type { ConsoleApi } from '../object-model.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimGroup } from '../sim/sim-set.js';
import type { Statement, SyntaxNode } from '../syntax/ast.js';
import { parseLeniently } from '../syntax/parse.js';
import { Source } from '../syntax/source.js';
import { walkProgram } from '../syntax/walk.js';

const BEGIN_MARK = '//--- OBJECT WRITE BEGIN ---';
const END_MARK = '//--- OBJECT WRITE END ---';
const AUTHORED_FILE = /\.(mis|prefab|gui)$/i;
const STRING_LITERAL = /"(?:\\.|[^"\\])*"/g;

/** The lines of the old file that stay above and below the saved objects. */
interface Surroundings {
  readonly above: readonly string[];
  readonly below: readonly string[];
  /** What is not kept, as the end of a sentence that starts with the file's name. */
  readonly loss?: string;
}

/**
 * If anything that a person wrote cannot be kept, the old file is stored beside the new one, with a warning.
 * @param declarations The script of each of the roots.
 * @throws ScriptError
 */
export function writeSavedScript(
  console: ConsoleApi,
  path: string,
  roots: readonly SimObject[],
  declarations: readonly string[],
): void {
  const { files, log } = console;
  const old = files.isFile(path) ? files.read(path) : new Uint8Array();
  const text = decodeText(old);
  const { above, below, loss } = aroundMarks(text) ?? aroundDeclaration(new Source(path, text), roots);
  const backup = loss && writeBeside(files, path, old);
  const bytes = encodeLines([...above, BEGIN_MARK, ...declarations, END_MARK, ...below]);
  const isAuthored = AUTHORED_FILE.test(path) || [...above, ...below].some((line) => line.trim());
  if (isAuthored) files.writeSource(path, bytes);
  else files.write(path, bytes);
  if (backup) log.warn('files', `${path} ${loss}; the old file is ${backup}`);
}

/** For a file that `save` has written before. */
function aroundMarks(text: string): Surroundings | undefined {
  const lines = splitLines(text);
  const begin = lines.findIndex((line) => line.trim() === BEGIN_MARK);
  const end = lines.findLastIndex((line) => line.trim() === END_MARK);
  if (begin < 0 || end < begin) return undefined;
  const hasComments = lines.slice(begin + 1, end).some((line) => /\/[/*]/.test(line.replace(STRING_LITERAL, '')));
  return {
    above: lines.slice(0, begin),
    below: lines.slice(end + 1),
    ...(hasComments && { loss: 'is saved without the comments that were between its OBJECT WRITE lines' }),
  };
}

/** For a hand-written file: the statement that declares the object is replaced. */
function aroundDeclaration(source: Source, roots: readonly SimObject[]): Surroundings {
  const { text } = source;
  if (text.trim() === '') return { above: [], below: [] };
  const { program, errors } = parseLeniently(source);
  const [root] = roots;
  const canMerge = root && roots.length === 1 && errors.length === 0;
  const replaced = canMerge ? program.findLast((statement) => declares(statement, root, source)) : undefined;
  if (!root || !replaced) return { above: [], below: [], loss: 'was not written by save, and is replaced as a whole' };

  // The members that these made are saved now, and would otherwise be made twice.
  const dropped = statementsThatMake(program, membersMadeBy(root, source)).filter(({ start }) => start >= replaced.end);
  const kept = [replaced, ...dropped].map(({ end }, index) => text.slice(end, dropped[index]?.start));
  const lines = dropped.map(({ start }) => source.locate(start).line).join(', ');
  return {
    above: splitLines(text.slice(0, replaced.start)),
    below: splitLines(kept.join('').replace(/^[ \t]*\n/, '')),
    loss:
      `was written by hand, and is saved without the comments and expressions inside ${root.describe()}` +
      (lines && `, and without the statements that made members of it (at line ${lines})`),
  };
}

function declares(statement: Statement, object: SimObject, source: Source): boolean {
  if (statement.kind !== 'expression') return false;
  const node = statement.expression.kind === 'assignment' ? statement.expression.value : statement.expression;
  if (node.kind !== 'object') return false;
  if (isMadeBy(object, source)) return node.at === object.declaredAt;
  return node.name?.kind === 'literal' && object.name !== '' && textEquals(toText(node.name.value), object.name);
}

/** Whether the object's `declaredAt` is an offset into this text. */
function isMadeBy({ declaredIn }: SimObject, { name, text }: Source): boolean {
  return declaredIn !== undefined && pathKey(declaredIn.name) === pathKey(name) && declaredIn.text === text;
}

/** The offsets of the declarations that made the saved members of a group. */
function membersMadeBy(root: SimObject, source: Source): Set<number> {
  const members = root instanceof SimGroup ? [...root.descendants()] : [];
  return new Set(members.filter((each) => each.canSave && isMadeBy(each, source)).map(({ declaredAt }) => declaredAt));
}

/** The top-level statements that run one of the declarations, directly or through the file's own functions. */
function statementsThatMake(program: readonly Statement[], offsets: ReadonlySet<number>): Statement[] {
  const makers = new Set<string>();
  const isMaker = (node: SyntaxNode): boolean =>
    node.kind === 'object'
      ? offsets.has(node.at)
      : (node.kind === 'call' || node.kind === 'methodCall') && makers.has(node.name.toLowerCase());
  const makes = (statement: Statement): boolean => {
    const found: SyntaxNode[] = [];
    walkProgram([statement], (node) => isMaker(node) && found.push(node));
    return found.length > 0;
  };
  const functions = program.filter((statement) => statement.kind === 'function');
  for (let known = -1; makers.size > known;) {
    known = makers.size;
    for (const { name } of functions.filter(makes)) makers.add(name.toLowerCase());
  }
  return program.filter(
    (statement) => statement.kind !== 'function' && statement.kind !== 'package' && makes(statement),
  );
}
