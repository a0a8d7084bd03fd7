/** The porting report as text. */
import { GAP_KINDS, type GapKind } from '../gaps.js';
import type { Finding, Place, Status } from './findings.js';

const NOUNS: Readonly<Record<GapKind, string>> = {
  class: 'Classes',
  function: 'Functions',
  method: 'Methods',
  callback: 'Callbacks',
  field: 'Fields',
  shader: 'Shaders',
  format: 'File formats',
  file: 'Files',
};
const STATUSES: readonly Status[] = ['missing', 'ignored', 'unknown'];
/** A longer name widens only its own line, and not the whole column. */
const MAX_NAME_COLUMN = 44;
const PLACES_SHOWN = 2;

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes a section for each kind and status, with the findings grouped by reason. */
export function formatReport(findings: readonly Finding[]): string[] {
  return GAP_KINDS.flatMap((kind) =>
    STATUSES.flatMap((status) => {
      const section = findings.filter((finding) => finding.kind === kind && finding.status === status);
      if (section.length === 0) return [];
      const width = Math.min(Math.max(...section.map(({ name }) => name.length)), MAX_NAME_COLUMN);
      const groups = [...new Set(section.map(({ reason }) => reason))].flatMap((reason) => [
        `  ${reason}`,
        ...section.filter((finding) => finding.reason === reason).map((finding) => formatFinding(finding, width)),
      ]);
      return [`${NOUNS[kind]} that are ${status}: ${section.length}`, ...groups, ''];
    }),
  );
}

function formatFinding({ name, places }: Finding, width: number): string {
  const firsts = [...new Map(places.toReversed().map((place) => [place.file, place])).values()].reverse();
  const more = firsts.length > PLACES_SHOWN ? ` and ${countOf(firsts.length - PLACES_SHOWN, 'more file')}` : '';
  const where = firsts.slice(0, PLACES_SHOWN).map(formatPlace).join(', ');
  return `    ${name.padEnd(width)} ${String(places.length).padStart(5)}  ${where}${more}`;
}

function formatPlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}
