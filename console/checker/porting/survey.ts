/** Lists what a game uses and Flywheel lacks or ignores. No script is run. */
import type { ScriptConsole } from '../../script-console.js';
import { Gaps } from '../gaps.js';
import { CallRules } from './call-rules.js';
import type { Context } from './context.js';
import { FileRules } from './file-rules.js';
import { Findings, type Finding } from './findings.js';
import { GameIndex, type Script } from './game-index.js';
import { ObjectRules } from './object-rules.js';
import { ScriptSurvey } from './script-survey.js';
import { TorqueNames } from './torque-names.js';

export interface GameContents {
  /** The path of every file, relative to the game folder. */
  readonly paths: readonly string[];
  /** The scripts to report on. */
  readonly scripts: readonly Script[];
  /** Scripts that run with the game and are not its own. */
  readonly library: readonly Script[];
  /** Scripts of Torque's editors. */
  readonly tools: readonly Script[];
}

/** Torque's editors, which only a tool build loads. */
export const TOOLS_FOLDER = /^tools\//i;

/** @param console Of an engine with the game's files and its boot profile. */
export function surveyGame(console: ScriptConsole, { paths, scripts, library, tools }: GameContents): Finding[] {
  const context: Context = {
    console,
    gaps: console.service(Gaps),
    torque: new TorqueNames(),
    game: new GameIndex([...library, ...scripts]),
    tools: new GameIndex(tools),
  };
  const rules = {
    calls: new CallRules(context),
    objects: new ObjectRules(context),
    files: new FileRules(context, paths),
  };
  const findings = new Findings();
  for (const script of scripts) new ScriptSurvey(context, rules, findings, script).run();
  for (const file of paths.filter((path) => !TOOLS_FOLDER.test(path))) {
    const verdict = rules.files.judgeFormat(file);
    if (verdict) findings.add(verdict.status, verdict, { file });
  }
  return findings.list();
}
