/** Completion and hints for the name that is being typed at a prompt. */
import type { ScriptConsole } from '../script-console.js';
import type { SimObject } from '../sim/sim-object.js';
import type { Namespace } from './namespace.js';
import { textEquals } from '../base/value.js';
import type { VariableTable } from './variables.js';

/** A chain such as `$client.player.get`, at the end of the text. */
const CHAIN = /(?:^|[^\w:.$%])([$%]?[\w:]*(?:\.\w*)*)$/;
/** The pattern's work grows with the square of the text's length. */
const MAX_CHAIN_LENGTH = 200;

export interface Completion {
  /** The end of the text, which a candidate replaces. */
  readonly stem: string;
  /** Sorted. A function's name is followed by "(". */
  readonly candidates: readonly string[];
  /** The longest common prefix of the candidates, or the stem if there are none. */
  readonly common: string;
}

export interface Hint {
  readonly signature: string;
  /** On one line. */
  readonly summary: string;
}

/** Lists completions without running any script. */
export function complete(console: ScriptConsole, typed: string): Completion {
  const links = (CHAIN.exec(typed.slice(-MAX_CHAIN_LENGTH))?.[1] ?? '').split('.');
  const stem = links.pop() ?? '';
  const names = links.length > 0 ? membersOf(follow(console, links)) : namesLike(console, stem, typed);
  const matching = names.filter((name) => name.toLowerCase().startsWith(stem.toLowerCase()));
  const byKey = new Map(matching.map((name) => [name.toLowerCase(), name]));
  const keys = [...byKey.keys()].sort();
  const first = keys[0] ?? '';
  const last = keys.at(-1) ?? '';
  let shared = 0;
  while (shared < first.length && first[shared] === last[shared]) shared++;
  return {
    stem,
    candidates: keys.map((key) => byKey.get(key) ?? key),
    common: byKey.get(first)?.slice(0, shared) ?? stem,
  };
}

/** The hint for the function whose name is being typed, if only one matches; otherwise for the innermost open call. */
export function findHint(console: ScriptConsole, typed: string): Hint | undefined {
  const { stem, candidates } = complete(console, typed);
  const only = candidates.length === 1 ? candidates[0] : candidates.find((name) => textEquals(name, `${stem}(`));
  const finished = only?.endsWith('(') ? typed.slice(0, typed.length - stem.length) + only : typed;
  const links = (CHAIN.exec(beforeOpenCall(finished).slice(-MAX_CHAIN_LENGTH))?.[1] ?? '').split('.');
  const name = links.pop() ?? '';
  const found =
    links.length > 0 ? follow(console, links)?.namespace.lookup(name.toLowerCase()) : console.namespaces.lookup(name);
  const doc = found?.doc ?? console.classes.find(name)?.binding.doc;
  return doc === undefined
    ? undefined
    : { signature: found?.signature ?? `new ${name}(name)`, summary: doc.replace(/\s+/g, ' ') };
}

/** The text up to the last bracket that has not been closed. */
function beforeOpenCall(typed: string): string {
  const opened: number[] = [];
  for (const { 0: token, index } of typed.matchAll(/"(?:\\.|[^"\\])*"?|[()]/g)) {
    if (token === '(') opened.push(index);
    if (token === ')') opened.pop();
  }
  return typed.slice(0, opened.at(-1) ?? 0).trimEnd();
}

function tableOf({ globals, scripts }: ScriptConsole, name: string): VariableTable | undefined {
  return { $: globals, '%': scripts.promptLocals }[name.charAt(0)];
}

function follow(console: ScriptConsole, [root = '', ...fields]: readonly string[]): SimObject | undefined {
  const start = console.sim.find(tableOf(console, root)?.get(root) ?? root);
  return fields.reduce((object, field) => object && console.sim.find(object.getField(field)), start);
}

function callsOf(namespace: Namespace): string[] {
  return namespace.definitions().map(({ name }) => `${name}(`);
}

function membersOf(object: SimObject | undefined): string[] {
  if (!object) return [];
  const fields = [...object.classInfo.fields.values(), ...object.dynamicFields.list()];
  return [...fields.map(({ name }) => name), ...object.namespace.chain().flatMap(callsOf)];
}

function namesLike(console: ScriptConsole, stem: string, typed: string): string[] {
  const { classes, namespaces, sim } = console;
  const table = tableOf(console, stem);
  const startsWithStem = (name: string): boolean => name.toLowerCase().startsWith(stem.toLowerCase());
  if (table) return Array.from(table.entries(startsWithStem), ([name]) => name);
  if (/\b(new|datablock|singleton)\s+$/.test(typed.slice(0, typed.length - stem.length).slice(-MAX_CHAIN_LENGTH)))
    return classes.all().flatMap(({ name, binding }) => (binding.isAbstract ? [] : `${name}(`));
  if (stem.includes('::'))
    return namespaces.all().flatMap((namespace) => callsOf(namespace).map((call) => namespace.qualify(call)));
  return stem ? [...callsOf(namespaces.global), ...sim.all().flatMap(({ name }) => name || [])] : [];
}
