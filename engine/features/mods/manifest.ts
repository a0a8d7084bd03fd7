import validRange from 'semver/ranges/valid.js';
import validVersion from 'semver/functions/valid.js';
import { Source } from '../../../console/syntax/source.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';

export const MODS_FOLDER = 'mods';
export const MANIFEST_FILE = 'mod.json';
const NAME = /^[a-z\d][\w-]{0,63}$/i;

export interface ModManifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  /** The accepted range of versions for each mod that this one needs. */
  readonly dependencies: Readonly<Record<string, string>>;
}

export function isModName(name: string): boolean {
  return NAME.test(name);
}

/** Where scripts find a mod's files, whatever its folder or zip is called. */
export function folderOf(name: string): string {
  return `${MODS_FOLDER}/${name}`;
}

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** @throws ScriptError, with the line at fault. */
export function parseManifest(path: string, text: string): ModManifest {
  const faultAt = (offset: number, problem: string): ScriptError =>
    new ScriptError(`${path}:${new Source(path, text).locate(Math.max(offset, 0)).line}: ${problem}`);
  const faultIn = (key: string, problem: string): ScriptError =>
    faultAt(text.lastIndexOf(JSON.stringify(key)), problem);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const [, cause = '', offset = 0] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    throw faultAt(Number(offset), `it is not JSON: ${cause}`);
  }
  if (!isTable(json)) throw faultAt(0, 'it must hold one object');
  const { name, version, description = '', dependencies = {} } = json;
  if (typeof name !== 'string' || !isModName(name))
    throw faultIn('name', '"name" must be up to 64 letters, digits, "-" and "_"');
  if (typeof version !== 'string' || !validVersion(version)) throw faultIn('version', '"version" must be like "1.0.0"');
  if (typeof description !== 'string') throw faultIn('description', '"description" must be text');
  if (!isTable(dependencies)) throw faultIn('dependencies', '"dependencies" must be like { "other": "^1.0.0" }');
  for (const [other, range] of Object.entries(dependencies))
    if (typeof range !== 'string' || validRange(range) === null)
      throw faultIn(other, `the dependency ${excerpt(other)} needs a range of versions like "^1.0.0"`);
  return { name, version, description, dependencies: dependencies as Record<string, string> };
}
