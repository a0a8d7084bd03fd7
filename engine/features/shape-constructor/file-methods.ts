/** `TSShapeConstructor`'s methods that write a shape, a description of it, or the edits that were made to it. */
import { parseProgram } from '../../../console/syntax/parse.js';
import { CompileError, Source } from '../../../console/syntax/source.js';
import { directoryOf, pathKey, type FilePath } from '../../../console/files/paths.js';
import { encodeLines, encodeText } from '../../../console/files/text-encoding.js';
import { findScript } from '../../../console/library/execution.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { quote } from '../../../console/base/escapes.js';
import { textEquals, toText } from '../../../console/base/value.js';
import { MaterialFlag, type NodeData, type ShapeData } from '../../assets/shape-data.js';
import { ShapeLoader } from '../../assets/shape-loader.js';
import { writeDts } from '../dts/feature.js';
import type { Change } from './edited-model.js';
import { meshesOf, scriptPathOf } from './names.js';
import { childrenOf, objectsOn } from './node-methods.js';
import type { TSShapeConstructor } from './shape-constructor.js';

const CALLBACK = 'onLoad';
/** Braces, and the strings and comments in which they do not count. */
const TOKENS = /[{}]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*[^]*?\*\//g;

/** Writes the edited shape to a .dts file. @script TSShapeConstructor::saveShape */
export function saveShape({ shape, console }: TSShapeConstructor, filename: FilePath): void {
  let bytes: Uint8Array;
  try {
    bytes = console.stack.uncounted(() => writeDts(shape));
  } catch (error) {
    throw new ScriptError(`${filename} cannot be written: ${messageOf(error)}`);
  }
  console.files.writeSource(filename, bytes);
}

/** Lists the shape's levels, nodes, objects, sequences and materials, in the console or a file. @script TSShapeConstructor::dumpShape */
export function dumpShape({ shape, console }: TSShapeConstructor, filename: FilePath = ''): void {
  const lines = describe(shape);
  if (filename) console.files.write(filename, encodeLines(lines));
  else for (const line of lines) console.log.info('script', line);
}

/**
 * Saves all edits since the model was loaded as this object's `onLoad`, in the script beside the model. The rest of
 * that script is unchanged.
 * @script TSShapeConstructor::writeChangeSet
 */
export function writeChangeSet({ model, name, console }: TSShapeConstructor): void {
  if (!name) throw new ScriptError('a constructor needs a name to have an onLoad function');
  const wanted = scriptPathOf(model.path);
  const path = findScript(console, wanted) ?? wanted;
  const text = console.files.isFile(path) ? console.files.readText(path) : '';
  const calls = model.changes.map((change) => `   %this.${formatCall(change, directoryOf(path))};`);
  const callback = [`function ${name}::${CALLBACK}(%this)`, '{', ...calls, '}'].join('\n');
  const [start, end] = findCallback(new Source(path, text), name) ?? [];
  const edited = start === undefined ? `${text}\n${callback}\n` : text.slice(0, start) + callback + text.slice(end);
  console.files.writeSource(path, encodeText(edited.replaceAll('\n', '\r\n')));
}

/** Returns a file pattern for each supported model format, each followed by a tab. @script */
export function getFormatExtensions(loader: ShapeLoader): string {
  return extensionsOf(loader)
    .map((extension) => `*${extension}\t`)
    .join('');
}

/** Returns the supported model formats as file dialog filters, such as "DTS Files|*.dts|". @script */
export function getFormatFilters(loader: ShapeLoader): string {
  return extensionsOf(loader)
    .map((extension) => `${extension.slice(1).toUpperCase()} Files|*${extension}|`)
    .join('');
}

function extensionsOf({ importers }: ShapeLoader): string[] {
  return [...importers.extensions, '.dsq'];
}

/** Paths inside the script's folder are made relative, so that the folder can be moved. */
function formatCall({ method, args }: Change, folder: string): string {
  const fileIndex = ['addSequence', 'addMesh'].indexOf(method);
  const shorten = (path: string): string =>
    folder && pathKey(path).startsWith(pathKey(`${folder}/`)) ? `.${path.slice(folder.length)}` : path;
  return `${method}(${args.map((arg, index) => quote(index === fileIndex ? shorten(arg) : arg)).join(', ')})`;
}

/**
 * The source range of the `onLoad` function.
 * @throws ScriptError
 */
function findCallback(source: Source, namespace: string): [start: number, end: number] | undefined {
  let start: number | undefined;
  try {
    start = parseProgram(source).findLast(
      (each) =>
        each.kind === 'function' && textEquals(`${each.namespace ?? ''}::${each.name}`, `${namespace}::${CALLBACK}`),
    )?.at;
  } catch (error) {
    throw error instanceof CompileError
      ? new ScriptError(`${source.name} is left as it is: ${error.describe()}`)
      : error;
  }
  if (start === undefined) return undefined;
  let depth = 0;
  for (const { 0: token, index } of source.text.slice(start).matchAll(TOKENS)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return [start, start + index + 1];
  }
  return undefined;
}

function describe(shape: ShapeData): string[] {
  const objectsAt = (node: NodeData | undefined, indent: string): string[] =>
    objectsOn(shape, node).map((object) => {
      const sizes = meshesOf(shape, object).map(({ detail }) => detail.size);
      return `${indent}object ${object.name}, in the sizes ${sizes.join(' ')}`;
    });
  const below = (parent: NodeData | undefined, indent: string): string[] => [
    ...objectsAt(parent, indent),
    ...childrenOf(shape, parent).flatMap((node) => [indent + node.name, ...below(node, `${indent}  `)]),
  ];
  return [
    `Bounds: ${toText(shape.bounds)}`,
    'Detail levels:',
    ...shape.details.map(({ name, size, imposter }) => `  ${name}, size ${size}${imposter ? ', imposter' : ''}`),
    'Nodes:',
    ...below(undefined, '  '),
    'Sequences:',
    ...shape.sequences.map(({ name, frameCount, duration, isCyclic, isBlend }) =>
      [`  ${name}`, `${frameCount} frames`, `${toText(duration)} s`, isCyclic && 'cyclic', isBlend && 'blend']
        .filter(Boolean)
        .join(', '),
    ),
    'Materials:',
    ...shape.materials.map(({ name, flags }) => `  ${name}${flags & MaterialFlag.Translucent ? ', translucent' : ''}`),
  ];
}
