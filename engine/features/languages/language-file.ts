/** Torque's .lso files: for each text, four bytes of length and then UTF-8. */
import type { FileSystem } from '../../../console/files/file-system.js';
import { directoryOf, extensionOf, joinPath, type FilePath } from '../../../console/files/paths.js';
import { encodeLines, encodeText, splitLines } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { ScriptConsole } from '../../../console/script-console.js';

const LENGTH_BYTES = 4;
const SEPARATOR = ' = ';
const MAP_FILE = 'languageMap.cs';

/** @throws ScriptError */
export function readLanguageFile(files: FileSystem, path: string): string[] {
  const bytes = files.read(path);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const texts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const start = at + LENGTH_BYTES;
    at = start <= bytes.length ? start + view.getUint32(at, true) : Infinity;
    if (at > bytes.length) throw new ScriptError(`${path} ends in the middle of text ${texts.length}`);
    texts.push(decoder.decode(bytes.subarray(start, at)));
  }
  return texts;
}

function encodeLanguage(texts: readonly string[]): Uint8Array {
  const encoded = texts.map(encodeText);
  const bytes = new Uint8Array(encoded.reduce((sum, { length }) => sum + LENGTH_BYTES + length, 0));
  let at = 0;
  for (const text of encoded) {
    new DataView(bytes.buffer).setUint32(at, text.length, true);
    bytes.set(text, at + LENGTH_BYTES);
    at += LENGTH_BYTES + text.length;
  }
  return bytes;
}

/**
 * Compiles a file of "name = text" lines into an .lso file beside it. With `createMap`, it also writes languageMap.cs,
 * which sets `$name` to each string's id.
 * @script
 */
export function CompileLanguage(console: ScriptConsole, filename: FilePath, createMap: boolean = false): void {
  const { files } = console;
  const entries = splitLines(files.readText(filename)).flatMap((line, index) => {
    const split = line.indexOf(SEPARATOR);
    const name = line.slice(0, Math.max(split, 0)).trim();
    if (/^[A-Za-z_](:*\w)*$/.test(name)) return { name, text: line.slice(split + SEPARATOR.length) };
    if (line.trim()) console.reportError(`${filename}:${index + 1}: expected "name = text", not ${excerpt(line)}`);
    return [];
  });
  const stem = filename.slice(0, filename.length - extensionOf(filename).length);
  writeIfChanged(files, `${stem}.lso`, encodeLanguage(entries.map(({ text }) => text)));
  const map = entries.flatMap(({ name, text }, id) => [`$${name} = ${id};`, `// ${text}`]);
  if (createMap) writeIfChanged(files, joinPath(directoryOf(filename), MAP_FILE), encodeLines(map));
}

/** Games compile their languages at every start, and a file that a server has written is no longer served to pages. */
function writeIfChanged(files: FileSystem, path: string, bytes: Uint8Array): void {
  const old = files.isFile(path) ? files.read(path) : undefined;
  if (old?.length !== bytes.length || old.some((byte, index) => byte !== bytes[index])) files.writeSource(path, bytes);
}
