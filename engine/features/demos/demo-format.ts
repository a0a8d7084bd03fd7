/**
 * A demo is what a client was shown, one line of JSON for each tick, in gzip.
 *
 * It holds no packets, since the wire format is free to change and a recording must play in every later version.
 * Classes, fields and sections are stored by name, and a section as the list of values that `replicate` asks
 * for. So a section may gain values at its end, and a class may gain sections and fields, within one version.
 */
import type { Value } from '../../../console/base/value.js';

export const DEMO_FORMAT = 'flywheel-demo';
export const DEMO_VERSION = 1;
/** Before compression. */
export const MAX_DEMO_BYTES = 2 ** 27;

export type Json = Value | boolean | null | Json[];
export type NamedField = [name: string, index: number, value: Value];
/** The values of each section, by its name. */
export type Parts = Record<string, Json[] | undefined>;

export type DemoEntry =
  | [kind: 'datablock', id: number, name: string, className: string, fields: NamedField[]]
  | [kind: 'ghost', index: number, className: string, parts: Parts]
  | [kind: 'remove', index: number]
  | [kind: 'command', name: string, args: readonly Value[]]
  | [kind: 'sound', trackId: number, position: [number, number, number] | null]
  | [kind: 'view', cameraIndex: number, isFirstPerson: boolean];
