/** Applies a model's `TSShapeConstructor` when the model loads. */
import type { Statement } from '../../../console/syntax/ast.js';
import { parseProgram } from '../../../console/syntax/parse.js';
import { CompileError, type Source } from '../../../console/syntax/source.js';
import { walkProgram } from '../../../console/syntax/walk.js';
import { expandPath, pathKey, simplifyPath } from '../../../console/files/paths.js';
import { findScript } from '../../../console/library/execution.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ImportedModel, ImportSettings, ShapeProcessor } from '../../assets/importers.js';
import { ShapeLoader } from '../../assets/shape-loader.js';
import { scriptPathOf, splitSource } from './names.js';
import { findConstructor } from './shape-constructor.js';

export class ShapeScripts extends Subsystem implements ShapeProcessor {
  /** Whether the script of the same name beside a model is run before the model is read. */
  runsScriptsBeside = false;
  /** Scripts beside a model that did not declare a constructor for it. They are not run again. */
  private readonly unrelated = new Set<string>();

  prepare(path: string): ImportSettings | undefined {
    if (this.runsScriptsBeside && !findConstructor(this.console, path)) this.runScriptBeside(path);
    return findConstructor(this.console, path)?.importSettings;
  }

  /** The files that the script names in string literals, recursively. A page fetches any other file when it is read. */
  dependencies(path: string): string[] {
    const loader = this.console.service(ShapeLoader);
    const files = new Set([path]);
    for (const file of files) {
      for (const named of this.sourcesOf(file)) {
        const found = /\.dsq$/i.test(named) ? named : loader.locate(named);
        if (found === undefined || files.has(found)) continue;
        files.add(found);
        if (!/\.dsq$/i.test(found)) this.prepare(found);
      }
    }
    return [...files].slice(1);
  }

  process(path: string, model: ImportedModel): ImportedModel {
    return findConstructor(this.console, path)?.attach(path, model) ?? model;
  }

  private runScriptBeside(path: string): void {
    const { console } = this;
    const script = findScript(console, scriptPathOf(path));
    const key = pathKey(simplifyPath(path));
    if (script === undefined || this.unrelated.has(key)) return;
    if (pathKey(simplifyPath(script)) === pathKey(console.currentFile)) return;
    // The script's objects must outlive the mission that is being loaded.
    const instantGroup = console.globals.variable('$instantGroup');
    const before = instantGroup.value;
    instantGroup.value = console.sim.rootGroup.id;
    this.unrelated.add(key);
    try {
      console.scripts.exec(script);
    } finally {
      instantGroup.value = before;
    }
    if (findConstructor(console, path)) this.unrelated.delete(key);
  }

  private sourcesOf(path: string): string[] {
    const owner = findConstructor(this.console, path);
    const script = owner?.declaredIn;
    if (!owner || !script) return [];
    const named: string[] = [];
    const callbacks = statementsOf(script).filter(
      (statement) => statement.kind === 'function' && statement.namespace?.toLowerCase() === owner.name.toLowerCase(),
    );
    walkProgram(callbacks, (node) => {
      if (node.kind !== 'methodCall') return;
      const source = node.args[['addsequence', 'addmesh'].indexOf(node.name.toLowerCase())];
      if (source?.kind === 'literal') named.push(expandPath(String(source.value), script.path));
    });
    return [...owner.listedSequences, ...named].flatMap((source) => splitSource(source).file ?? []);
  }
}

/** Returns no statements on a syntax error, since console input need not be a whole program. */
function statementsOf(script: Source): Statement[] {
  try {
    return parseProgram(script);
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}
