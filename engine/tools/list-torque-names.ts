/**
 * Writes the names that Torque's engine gives to scripts, for `flywheel check`. The build does not run this; its output is
 * committed.
 *
 *   npx tsx engine/tools/list-torque-names.ts TORQUE/Engine/source
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const OUTPUT = 'console/checker/porting/torque-3.10-names.ts';
const LINE_WIDTH = 118;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|\/\/.*|\/\*[^]*?\*\//g;
const LISTS = ['fields', 'files', 'methods', 'callbacks'] as const;

type Members = Record<(typeof LISTS)[number], Set<string>>;

const [folder = '.'] = process.argv.slice(2);
const code = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.(cpp|h|mm)$/.test(path) && !/(^|[/\\])test(ing)?[/\\]/.test(path))
  .sort()
  .map((path) => readFileSync(join(folder, path), 'latin1'))
  .join('\n')
  .replace(STRING_OR_COMMENT, (match) => (match.startsWith('/') ? '' : match));

/** The names of each class. The global functions and callbacks are under "". */
const members = new Map<string, Members>();
const bases = new Map<string, string[]>();
const scriptClasses = new Set(['']);

function each(pattern: RegExp, take: (first: string, second: string, end: number) => void): void {
  for (const match of code.matchAll(pattern)) take(match[1] ?? '', match[2] ?? '', match.index + match[0].length);
}

function membersOf(name: string): Members {
  const found = members.get(name) ?? {
    fields: new Set(),
    files: new Set(),
    methods: new Set(),
    callbacks: new Set(),
  };
  members.set(name, found);
  return found;
}

function blockFrom(start: number): string {
  let end = start;
  for (let depth = 1; depth > 0 && end < code.length; end++)
    depth += Number(code[end] === '{') - Number(code[end] === '}');
  return code.slice(start, end);
}

/** A class includes the members of ancestors that scripts do not see, such as templates. */
function flatten(name: string, own: Members): string | undefined {
  for (const list of LISTS) for (const member of members.get(name)?.[list] ?? []) own[list].add(member);
  const found = (bases.get(name) ?? []).map((base) => (scriptClasses.has(base) ? base : flatten(base, own)));
  return found.find((parent) => parent !== undefined);
}

function wrap(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const fits = (lines.at(-1)?.length ?? Infinity) + word.length < LINE_WIDTH;
    lines.push(`${fits ? (lines.pop() ?? '') : ' '} ${word}`);
  }
  return lines;
}

each(/^\s*IMPLEMENT_(?:\w*CONOBJECT|CO_DATABLOCK_V1|CO_NETOBJECT_V1)\s*\(\s*(\w+)/gm, (name) =>
  scriptClasses.add(name),
);
each(/^\s*(?:class|struct)\s+(\w+)\s*:\s*public\s+([^,{]+)/gm, (name, base) => {
  const names: string[] = base.replace(/\w+::/g, '').match(/\w+/g) ?? [];
  if (!bases.has(name) && !names.includes(name)) bases.set(name, names);
});
each(/^\s*(?:Define(?:Console|Engine)|Console(?:Tool)?)Function\s*\(\s*(\w+)/gm, (name) =>
  membersOf('').methods.add(name),
);
each(/^\s*(?:Define(?:Console|Engine)|Console)(?:Static)?Method\s*\(\s*(\w+)\s*,\s*(\w+)/gm, (owner, name) => {
  scriptClasses.add(owner);
  membersOf(owner).methods.add(name);
});
each(/^\s*Define(TSShapeConstructor)Method\s*\(\s*(\w+)/gm, (owner, name) => membersOf(owner).methods.add(name));
each(/^\s*IMPLEMENT_CALLBACK\s*\(\s*(\w+)\s*,\s*(\w+)/gm, (owner, name) => membersOf(owner).callbacks.add(name));
each(/^\s*IMPLEMENT_GLOBAL_CALLBACK\s*\(\s*(\w+)/gm, (name) => membersOf('').callbacks.add(name));
const lightFields: string[] = [];
each(/^\s*DEFINE_LIGHT_FIELD\s*\(\s*(\w+)/gm, (name) => lightFields.push(name));
each(/(\w+)(?:<[^>]*>)?::initPersistFields\s*\(\s*\)\s*\{/g, (owner, _, start) => {
  const body = blockFrom(start);
  for (const [, name = '', type = ''] of body.matchAll(/add(?:Protected)?FieldV?\s*\(\s*"(\w+)"\s*,\s*(\w+)/g))
    membersOf(owner)[type.endsWith('Filename') ? 'files' : 'fields'].add(name);
  if (body.includes('initLightFields')) for (const name of lightFields) membersOf(owner).fields.add(name);
});

// Some macros are used in the definitions of others.
scriptClasses.delete('className');
const entries = [...scriptClasses].sort().map((name) => {
  const own = membersOf(name);
  const parent = flatten(name, own);
  const words = LISTS.flatMap((list) => (own[list].size > 0 ? [`${list}:`, ...[...own[list]].sort()] : []));
  return [[name || '(global)', ...(parent ? ['<', parent] : [])].join(' '), ...wrap(words)].join('\n');
});
const head = '// Written by engine/tools/list-torque-names.ts from the source of Torque3D 3.10.1. Do not edit.';
writeFileSync(OUTPUT, `${head}\nexport const TORQUE_NAMES = \`\n${entries.join('\n')}\n\`;\n`);
