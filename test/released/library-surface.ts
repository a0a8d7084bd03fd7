/** What a built package exports: every name of its three modules, and the members of each. */
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const MODULES = { flywheel: '.', 'flywheel/node': './node', 'flywheel/page': './page' };

export interface Entry {
  /** `type` and `value` for an export; `protected` for a member; `runtime` for either, if it exists when code runs. */
  readonly tags: string[];
  readonly declaration: ts.Declaration;
  readonly isInherited: boolean;
}

/** The keys are `flywheel Player` for an export, `flywheel Player.jump` for a member, and `::` for a static one. */
export async function readLibrarySurface(packageFolder: string) {
  const { exports } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));
  const fileOf = (module: string, condition: string) => resolve(packageFolder, exports[MODULES[module]][condition]);
  const program = ts.createProgram(
    Object.keys(MODULES).map((module) => fileOf(module, 'types')),
    { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [], strict: true },
  );
  const checker = program.getTypeChecker();
  const loaded = await loadModules(fileOf);
  const samples = await sampleObjects(loaded['flywheel/node']);
  const surface = new Map<string, Entry>();

  function addMembers(prefix: string, owner: ts.Symbol, type: ts.Type, holder: object | undefined) {
    for (const { name, declarations: [declaration] = [] } of checker.getPropertiesOfType(type)) {
      const modifiers = declaration && ts.getCombinedModifierFlags(declaration);
      if (/^(__@|#|prototype$)/.test(name) || modifiers & ts.ModifierFlags.Private) continue;
      const tags = [modifiers & ts.ModifierFlags.Protected && 'protected', holder && name in holder && 'runtime'];
      const isInherited = !owner.declarations.includes(declaration?.parent as ts.Declaration);
      surface.set(prefix + name, { tags: tags.filter(Boolean), declaration, isInherited });
    }
  }

  for (const module of Object.keys(MODULES)) {
    const moduleSymbol = checker.getSymbolAtLocation(program.getSourceFile(fileOf(module, 'types')));
    for (const exported of checker.getExportsOfModule(moduleSymbol)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const [key, value] = [`${module} ${exported.name}`, loaded[module][exported.name]];
      const [isType, isValue] = [symbol.flags & ts.SymbolFlags.Type, symbol.flags & ts.SymbolFlags.Value];
      const tags = [isType && 'type', isValue && 'value', value !== undefined && 'runtime'].filter(Boolean);
      surface.set(key, { tags, declaration: symbol.declarations[0], isInherited: false });
      const instance = value?.prototype && (samples.find((object) => object instanceof value) ?? value.prototype);
      if (isType && !(symbol.flags & ts.SymbolFlags.Enum))
        addMembers(`${key}.`, symbol, checker.getDeclaredTypeOfSymbol(symbol), instance);
      if (isValue && ['function', 'object'].includes(typeof value))
        addMembers(`${key}::`, symbol, checker.getTypeOfSymbol(symbol), value);
    }
  }
  samples[0].dispose();
  return surface;
}

/** The page's module needs a browser, so only the names in its `export` statement are read. */
async function loadModules(fileOf: (module: string, condition: string) => string) {
  const load = (module: string) => import(pathToFileURL(fileOf(module, 'default')).href);
  const [, list] = /export\s*\{([^}]*)\}/.exec(readFileSync(fileOf('flywheel/page', 'default'), 'utf8'));
  const page = Object.fromEntries(list.split(',').map((name) => [name.trim().split(' ').at(-1), {}]));
  return { flywheel: await load('flywheel'), 'flywheel/node': await load('flywheel/node'), 'flywheel/page': page };
}

/** An engine, its main parts, and one object of each class. Other classes are judged by their prototypes. */
async function sampleObjects({ createNodeEngine }) {
  const engine = await createNodeEngine(undefined);
  const { console } = engine;
  const classes = console.classes.all().filter(({ binding }) => !binding.isAbstract);
  return [engine, console, engine.network, console.sim, console.classes, ...classes.map((info) => info.create())];
}
