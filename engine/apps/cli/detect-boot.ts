/** Tells a Torque game from a Flywheel game by reading its scripts, before any of them runs. */
import type { Expression, Statement, SyntaxNode } from '../../../console/syntax/ast.js';
import { parseProgram } from '../../../console/syntax/parse.js';
import { Source } from '../../../console/syntax/source.js';
import { walkProgram } from '../../../console/syntax/walk.js';
import { FileSystem } from '../../../console/files/file-system.js';
import { expandPath, pathKey } from '../../../console/files/paths.js';
import { FolderMount } from '../../../console/files/platform/folder-mount.js';
import { SCRIPT_EXTENSIONS } from '../../../console/library/execution.js';
import type { BootName } from '../../kernel/boot-profile.js';

export interface BootChoice {
  readonly name: BootName;
  /** Completes "because ...". */
  readonly reason: string;
}

/** Functions with which a main script sets up Torque's executable, in lower case. */
const START_UP_FUNCTIONS = new Set(['istoolbuild', 'setlogmode', 'enablewinconsole', 'displaysplashwindow']);

/** @param asked The value of `--boot`. */
export function chooseBoot(folder: string, asked?: BootName): BootChoice {
  if (asked) return { name: asked, reason: 'of --boot' };
  const reason = findTorqueSign(folder);
  return reason ? { name: 'torque', reason } : { name: 'flywheel', reason: 'it leaves start-up to the core scripts' };
}

export function describeBoot({ name, reason }: BootChoice): string {
  return `Starting it as a ${name === 'torque' ? 'Torque' : 'Flywheel'} game, because ${reason}.`;
}

/** Looks for work that Flywheel's core scripts would do, in the main script and in the scripts that it runs by name. */
function findTorqueSign(folder: string): string | undefined {
  const files = new FileSystem();
  files.mount('', new FolderMount(folder));
  const scripts = new Map<string, string>();
  const reach = (name: string): void => {
    const path = files.findWithExtension(name, SCRIPT_EXTENSIONS);
    if (path !== undefined) scripts.set(pathKey(path), path);
  };
  reach('main');
  const [main] = scripts.values();
  for (const path of scripts.values()) {
    const signs: string[] = [];
    walkProgram(parseOrSkip(files, path), (node) => {
      if (node.kind === 'object' && wordOf(node.className) === 'guicanvas') signs.unshift('makes its own GuiCanvas');
      else if (path === main) signs.push(...signsOfMainScript(node));
      const [file] = node.kind === 'call' && node.name.toLowerCase() === 'exec' ? node.args : [];
      if (file?.kind === 'literal') reach(expandPath(String(file.value), path));
    });
    if (signs[0]) return `${path} ${signs[0]}`;
  }
  return undefined;
}

function signsOfMainScript(node: SyntaxNode): string[] {
  if (node.kind === 'literal' && wordOf(node) === '-dedicated') return ['looks for -dedicated'];
  return node.kind === 'call' && START_UP_FUNCTIONS.has(node.name.toLowerCase()) ? [`calls ${node.name}`] : [];
}

function wordOf(expression: Expression): string | undefined {
  return expression.kind === 'literal' ? String(expression.value).toLowerCase() : undefined;
}

/** A script that cannot be read is reported when the game runs it. */
function parseOrSkip(files: FileSystem, path: string): readonly Statement[] {
  try {
    return parseProgram(new Source(path, files.readText(path)));
  } catch {
    return [];
  }
}
