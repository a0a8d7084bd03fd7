import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Outline } from '../../../console/checker/outline.js';
import { findWarnings } from '../../../console/checker/warnings.js';
import type { Statement } from '../../../console/compiler/ast.js';
import { parseProgram } from '../../../console/compiler/parse.js';
import { CompileError, Source } from '../../../console/compiler/source.js';
import { decodeText } from '../../../console/files/text-encoding.js';
import { messageOf } from '../../../console/runtime/errors.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { STOCK_FEATURES } from '../../api/features.generated.js';
import type { BootName } from '../../kernel/boot-profile.js';
import { inInstallOrder } from '../../kernel/feature.js';
import { LAYERS } from '../layers.js';
import { CORE_FOLDER } from './locations.js';
import { SCRIPT_FILE } from '../../mods/loading.js';

export interface CheckOptions {
  readonly syntax?: boolean;
  readonly json?: boolean;
  readonly boot?: BootName;
}

interface Script {
  readonly source: Source;
  readonly program: Statement[];
}

/** Prints one line for each finding, and returns the exit status. Scripts that are checked together know each other. */
export async function check(paths: readonly string[], { syntax: syntaxOnly }: CheckOptions): Promise<number> {
  const errors: string[] = [];
  const scripts = paths.flatMap((path) => readScripts(path, errors));
  const warnings = syntaxOnly ? [] : listWarnings(scripts);
  process.stdout.write([...errors, ...warnings].map((finding) => `${toPlainText(finding)}\n`).join(''));
  const count = (list: readonly unknown[], noun: string): string =>
    `${list.length} ${noun}${list.length === 1 ? '' : 's'}`;
  console.error(`${count([...scripts, ...errors], 'file')}, ${count(errors, 'error')}, ${count(warnings, 'warning')}`);
  return errors.length > 0 ? 1 : 0;
}

function listWarnings(scripts: readonly Script[]): string[] {
  const outline = new Outline([...LAYERS, ...inInstallOrder(STOCK_FEATURES).map(({ bindings }) => bindings)]);
  for (const { program } of [...readScripts(CORE_FOLDER, []), ...scripts]) outline.addScript(program);
  return scripts.flatMap(({ source, program }) => {
    return findWarnings(program, outline).map(({ at, message }) => `${source.describe(at)}: warning: ${message}`);
  });
}

function readScripts(path: string, errors: string[]): Script[] {
  try {
    if (statSync(path).isDirectory()) {
      const entries = readdirSync(path, { withFileTypes: true }).filter((entry) => {
        return entry.isDirectory() ? !/^(\.|node_modules$)/.test(entry.name) : SCRIPT_FILE.test(entry.name);
      });
      return entries
        .map(({ name }) => join(path, name))
        .sort()
        .flatMap((inner) => readScripts(inner, errors));
    }
    const source = new Source(path, decodeText(readFileSync(path)));
    return [{ source, program: parseProgram(source) }];
  } catch (error) {
    const problem =
      (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'there is no such file or folder' : messageOf(error);
    errors.push(error instanceof CompileError ? error.describe() : `${path}:1:1: error: ${problem}`);
    return [];
  }
}
