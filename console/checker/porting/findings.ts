import type { Source } from '../../syntax/source.js';
import { GAP_KINDS, type Gap } from '../gaps.js';

/**
 * - missing: Torque 3.10 has it and Flywheel does not; or, for a file, the game does not.
 * - ignored: it is accepted, and has no effect.
 * - unknown: neither engine has it, and no script defines it.
 */
export type Status = 'missing' | 'ignored' | 'unknown';

export interface Place {
  readonly file: string;
  /** Undefined if the finding is about the whole file. */
  readonly line?: number;
  readonly column?: number;
}

export interface Finding extends Gap {
  readonly status: Status;
  readonly places: Place[];
}

export function placeIn(source: Source, at: number): Place {
  return { file: source.path, ...source.locate(at) };
}

/** Collects the locations of each finding. */
export class Findings {
  private readonly byKey = new Map<string, Finding>();

  add(status: Status, { kind, name, reason }: Gap, place: Place): void {
    const key = `${kind} ${name.toLowerCase()}`;
    const known = this.byKey.get(key);
    if (known) known.places.push(place);
    else this.byKey.set(key, { kind, name, status, reason, places: [place] });
  }

  /** By kind, then by name. */
  list(): Finding[] {
    const rankOf = ({ kind }: Finding): number => GAP_KINDS.indexOf(kind);
    return [...this.byKey.values()].sort((a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name, 'en'));
  }
}
