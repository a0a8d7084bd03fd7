import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Outline } from '../../../console/checker/outline.js';
import type { Finding, Place } from '../../../console/checker/porting/findings.js';
import { countOf, formatReport } from '../../../console/checker/porting/format-report.js';
import type { Script } from '../../../console/checker/porting/game-index.js';
import { TOOLS_FOLDER } from '../../../console/checker/porting/survey.js';
import { findWarnings } from '../../../console/checker/warnings.js';
import { parseLeniently } from '../../../console/syntax/parse.js';
import { Source } from '../../../console/syntax/source.js';
import { forwardSlashes } from '../../../console/files/paths.js';
import { decodeText } from '../../../console/files/text-encoding.js';
import { messageOf } from '../../../console/base/errors.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { STOCK_FEATURES } from '../../api/features.generated.js';
import type { BootName } from '../../kernel/boot-profile.js';
import { inInstallOrder } from '../../kernel/feature.js';
import { SCRIPT_FILE } from '../../game/content/loading.js';
import { LAYERS } from '../../api/layers.js';
import { findPortingGaps } from './check-porting.js';
import { chooseBoot } from './detect-boot.js';
import { Failure } from './failure.js';
import { CORE_FOLDER } from './locations.js';

/** The version of the JSON format. Raise it only when a member is removed or changes its meaning. */
const REPORT_VERSION = 1;

export interface CheckOptions {
  readonly syntax?: boolean;
  readonly json?: boolean;
  readonly boot?: BootName;
}

interface Problem extends Place {
  readonly message: string;
  /** As it is printed. */
  readonly text: string;
}

/** A file that has errors has the rest of its statements, if it could be read at all. */
interface CheckedScript extends Script {
  readonly errors: readonly Problem[];
}

interface Report {
  readonly boot: BootName;
  readonly fileCount: number;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly findings: readonly Finding[];
}

/**
 * Prints the porting report of a Torque game, or else one line for each likely mistake. Scripts that are checked together
 * know each other. Returns the exit status. @throws Failure
 */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  const report = await makeReport(paths, options);
  const { boot, fileCount, errors, warnings, findings } = report;
  const lines = [...[...errors, ...warnings].map(({ text }) => text), ...formatReport(findings)];
  process.stdout.write(options.json ? `${toJson(report)}\n` : lines.map((line) => `${toPlainText(line)}\n`).join(''));
  const isPorting = boot === 'torque' && !options.syntax;
  const last = isPorting ? countOf(findings.length, 'finding') : countOf(warnings.length, 'warning');
  console.error(`${countOf(fileCount, 'file')}, ${countOf(errors.length, 'error')}, ${last}`);
  return errors.length > 0 ? 1 : 0;
}

async function makeReport(paths: readonly string[], { syntax, json, boot: asked }: CheckOptions): Promise<Report> {
  const folder = paths.length === 1 ? paths.find(isFolder) : undefined;
  if (folder === undefined && asked === 'torque' && !syntax)
    throw new Failure('a porting report is of one game folder');
  const boot = folder === undefined ? (asked ?? 'flywheel') : chooseBoot(folder, asked).name;
  const scripts = paths.flatMap((path) => readScripts(path, folder));
  const isPorting = boot === 'torque' && !syntax;
  const loaded = scripts.filter(({ source }) => !(isPorting && TOOLS_FOLDER.test(source.path)));
  const core = boot === 'flywheel' && !syntax ? readScripts(CORE_FOLDER, undefined) : [];
  const hasFindings = folder !== undefined && !syntax && (isPorting || json);
  return {
    boot,
    fileCount: loaded.length,
    errors: loaded.flatMap(({ errors }) => errors),
    warnings: syntax || isPorting ? [] : listWarnings(scripts, core),
    findings: hasFindings ? await findPortingGaps(folder, boot, scripts, core) : [],
  };
}

function toJson({ boot, fileCount, errors, warnings, findings }: Report): string {
  const plain = ({ file, line, column, message }: Problem): object => ({ file, line, column, message });
  return JSON.stringify({
    version: REPORT_VERSION,
    boot,
    files: fileCount,
    errors: errors.map(plain),
    warnings: warnings.map(plain),
    findings: findings.map(({ places, ...finding }) => ({ ...finding, count: places.length, places })),
  });
}

function listWarnings(scripts: readonly CheckedScript[], core: readonly Script[]): Problem[] {
  const outline = new Outline([...LAYERS, ...inInstallOrder(STOCK_FEATURES).map(({ bindings }) => bindings)]);
  for (const { program } of [...core, ...scripts]) outline.addScript(program);
  // A script with syntax errors is only partly parsed, so warnings about it would be false alarms.
  return scripts.flatMap(({ source, program, errors }) =>
    (errors.length > 0 ? [] : findWarnings(program, outline)).map(({ at, message }) =>
      problemAt(source, at, message, `${source.describe(at)}: warning: ${message}`),
    ),
  );
}

function problemAt(source: Source, at: number, message: string, text: string): Problem {
  return { file: source.path, ...source.locate(at), message, text };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** @param root The game's folder, if there is one: each script's own path starts there. */
function readScripts(path: string, root: string | undefined): CheckedScript[] {
  const sourceOf = (text: string): Source => new Source(path, text, forwardSlashes(root ? relative(root, path) : path));
  try {
    if (statSync(path).isDirectory()) {
      const entries = readdirSync(path, { withFileTypes: true }).filter((entry) => {
        return entry.isDirectory() ? !/^(\.|node_modules$)/.test(entry.name) : SCRIPT_FILE.test(entry.name);
      });
      return entries
        .map(({ name }) => join(path, name))
        .sort()
        .flatMap((inner) => readScripts(inner, root));
    }
    const source = sourceOf(decodeText(readFileSync(path)));
    const { program, errors } = parseLeniently(source);
    const problems = errors
      .slice(0, 1)
      .map((error) => problemAt(source, error.offset, error.message, error.describe()));
    return [{ source, program, errors: problems }];
  } catch (error) {
    const problem =
      (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'there is no such file or folder' : messageOf(error);
    const source = sourceOf('');
    return [{ source, program: [], errors: [problemAt(source, 0, problem, `${path}:1:1: error: ${problem}`)] }];
  }
}
