import type { ScriptConsole } from '../../script-console.js';
import type { Gap, Gaps } from '../gaps.js';
import type { Status } from './findings.js';
import type { GameIndex } from './game-index.js';
import type { TorqueNames } from './torque-names.js';

/** The inputs of the porting report's rules. */
export interface Context {
  /** The console of an engine that has the game's files and has run no script. */
  readonly console: ScriptConsole;
  readonly gaps: Gaps;
  readonly torque: TorqueNames;
  readonly game: GameIndex;
  /** The scripts of Torque's editors, which a game may call but only a tool build loads. */
  readonly tools: GameIndex;
}

export interface Verdict extends Gap {
  readonly status: Status;
}

export const MISSING = 'Torque has it, and Flywheel does not.';
export const UNKNOWN =
  'Neither Torque 3.10 nor a script has it: the game has changed its engine, or this fails there too.';

/** A class and its ancestors, in either engine. */
export function lineageOf({ console, torque }: Context, className: string): string[] {
  const own = console.classes.find(className)?.namespace.chain() ?? [];
  return [...new Set([...own.map(({ name }) => name), ...torque.lineage(className)])];
}
