/**
 * A demo file is gzip of lines of JSON: a header, and then one list of entries for each tick.
 *
 * It holds no packets, because the wire format may change and a demo must play in every later version. Classes, fields
 * and sections are stored by name, and a section as the list of values that `replicate` asks for. So within one version
 * a section may gain values at its end, and a class may gain sections and fields.
 *
 * Version 2 allows an entry of any `DemoChannel`. Version 1 had only "command", "sound" and "view".
 */
import { gunzipSync } from 'fflate';
import { viewOf } from '../../../console/files/bytes.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Value } from '../../../console/base/value.js';
import type { DemoValue } from '../../game/demo-channels.js';

export const DEMO_FORMAT = 'flywheel-demo';
export const DEMO_VERSION = 2;
const PLAYABLE_VERSIONS: readonly unknown[] = [1, 2];
/** Before compression. */
export const MAX_DEMO_BYTES = 2 ** 27;
const MIN_GZIP_BYTES = 18;

export type Json = Value | boolean | null | Json[];
export type NamedField = [name: string, index: number, value: Value];
/** The values of each section, by the section's name. */
export type Parts = Record<string, Json[] | undefined>;

/** The entries that describe the client's world. A datablock without a name, class and fields has been deleted. */
export type WorldEntry =
  | [kind: 'datablock', id: number, name: string, className: string, fields: NamedField[]]
  | [kind: 'datablock', id: number]
  | [kind: 'ghost', index: number, className: string, parts: Parts]
  | [kind: 'remove', index: number];

export type DemoEntry = WorldEntry | [channel: string, ...values: DemoValue[]];

/**
 * Returns the lines of a demo file, with the header first.
 * @throws ScriptError if it is no demo that this engine can play.
 */
export function readDemoLines(path: string, file: Uint8Array): string[] {
  let lines: string[];
  let header: { format?: unknown; version?: unknown };
  // The last four bytes of a gzip file give the unpacked size, and `gunzipSync` unpacks no more than that.
  const size = file.length >= MIN_GZIP_BYTES ? viewOf(file).getUint32(file.length - 4, true) : 0;
  try {
    lines = size <= MAX_DEMO_BYTES ? new TextDecoder().decode(gunzipSync(file)).trimEnd().split('\n') : [];
    header = { ...(JSON.parse(lines[0] ?? '') as object) };
  } catch {
    throw new ScriptError(`${path} is not a demo, or is damaged`);
  }
  if (header.format !== DEMO_FORMAT) throw new ScriptError(`${path} is not a demo`);
  if (!PLAYABLE_VERSIONS.includes(header.version))
    throw new ScriptError(
      `${path} is a demo of version ${String(header.version)}; this engine plays versions 1 to ${DEMO_VERSION}`,
    );
  return lines;
}
