/** Expands a shader's includes, then applies its mixins. Other directives are left to the GLSL compiler. */
import { directoryOf, joinPath, simplifyPath } from '../../console/files/paths.js';
import { suggest } from '../../console/base/suggestions.js';

export interface Line {
  readonly text: string;
  /** "file:line". */
  readonly origin: string;
}

/** Undefined if there is no such file. */
export type ReadShader = (path: string) => string | undefined;

export class ShaderError extends Error {
  constructor(origin: string, message: string) {
    super(`${origin}: error: ${message}`);
  }
}

const INCLUDE = /^\s*#\s*include\b\s*(?:["<](.+)[">])?/;
const MIXIN = /^\s*#\s*mixin\b\s*(\w*)/;
const END_MIXIN = /^\s*#\s*endmixin\b/;

/** Includes each file at most once, and strips comments. */
export function expandIncludes(path: string, origin: string, read: ReadShader, seen = new Set<string>()): Line[] {
  const text = read(path);
  if (text === undefined) throw new ShaderError(origin, `there is no file ${path}`);
  if (seen.size === seen.add(path.toLowerCase()).size) return [];
  const code = text
    .replace(/\r\n?/g, '\n')
    .replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, (comment) => comment.replace(/[^\n]+/g, ' '));
  return code.split('\n').flatMap((line, index): Line[] => {
    const here = `${path}:${index + 1}`;
    const include = INCLUDE.exec(line);
    if (!include) return /^\s*(#\s*version\b.*)?$/.test(line) ? [] : [{ text: line, origin: here }];
    const [, name] = include;
    if (name === undefined) throw new ShaderError(here, '#include needs a name in quotes');
    const beside = simplifyPath(joinPath(directoryOf(path), name));
    return expandIncludes(read(beside) === undefined ? simplifyPath(name) : beside, here, read, seen);
  });
}

/** A run of lines. One with a name is a mixin, which a later one of that name replaces. */
export interface Section {
  readonly name: string;
  readonly origin: string;
  readonly lines: Line[];
}

export function splitMixins(lines: readonly Line[]): Section[] {
  const sections: Section[] = [];
  let open: Section | undefined;
  for (const line of lines) {
    const { text, origin } = line;
    const name = MIXIN.exec(text)?.[1];
    if (name === '') throw new ShaderError(origin, '#mixin needs a name');
    if (name !== undefined && open) throw new ShaderError(origin, `the mixin ${open.name} has not ended`);
    if (END_MIXIN.test(text) && !open) throw new ShaderError(origin, 'there is no mixin to end');
    if (name !== undefined) sections.push((open = { name, origin, lines: [] }));
    else if (END_MIXIN.test(text)) open = undefined;
    else if (open) open.lines.push(line);
    else sections.push({ name: '', origin, lines: [line] });
  }
  if (open) throw new ShaderError(open.origin, `the mixin ${open.name} has no #endmixin`);
  return sections;
}

/** The last mixin of each name takes the position of the first. */
export function applyMixins(sections: readonly Section[], overrides: readonly Section[]): Line[] {
  const all = [...sections, ...overrides];
  return sections.flatMap((section) => {
    const isSame = ({ name }: Section): boolean => name === section.name;
    if (!section.name) return section.lines;
    return sections.find(isSame) === section ? (all.findLast(isSame)?.lines ?? []) : [];
  });
}

/** @param known The shader's mixin names. If given, an override with any other name is an error. */
export function checkOverrides(overrides: readonly Section[], known?: readonly string[]): void {
  for (const { name, origin } of overrides) {
    if (!name) throw new ShaderError(origin, 'in a file of mixins, everything goes between #mixin and #endmixin');
    if (known && !known.includes(name))
      throw new ShaderError(origin, `the shader has no mixin ${name}${suggest(name, known)}`);
  }
}
