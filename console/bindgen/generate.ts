import { sep } from 'node:path';
import { Project, ts } from 'ts-morph';
import type { LayerModel } from './model.js';
import { readLayer } from './read-layer.js';

/**
 * Reads the tagged declarations under each folder. A folder that lies inside another is left out of that one.
 * @param paths The declaration files of the packages that the folders import, as in tsconfig's `paths`.
 * @throws BindingError with the file and line of anything that cannot be bound.
 */
export function readLayers(folders: readonly string[], paths: Record<string, string[]> = {}): LayerModel[] {
  // Only names are resolved and no types inferred, so the standard library need not be loaded.
  const project = new Project({
    skipLoadingLibFiles: true,
    compilerOptions: {
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      noLib: true,
      types: [],
      paths,
    },
  });
  const filesByLayer = folders.map((folder) => {
    const pattern = patternOf(folder);
    return project.addSourceFilesAtPaths([
      `${pattern}/*.ts`,
      `!${pattern}/*.generated.*`,
      `!${pattern}/node_modules/**`,
      ...folders.filter((other) => other.startsWith(folder + sep)).map((inner) => `!${patternOf(inner)}`),
    ]);
  });
  const layers = filesByLayer.map((files) =>
    readLayer(files.toSorted((a, b) => (a.getFilePath() < b.getFilePath() ? -1 : 1))),
  );
  refuseDuplicates(layers);
  return layers;
}

function patternOf(folder: string): string {
  return `${folder.replaceAll('\\', '/')}/**`;
}

/** Scripts ignore letter case, and a second binding would silently replace the first. */
function refuseDuplicates(layers: readonly LayerModel[]): void {
  const names = layers.flatMap(({ functions, classes, variables }) => [
    ...functions.map(({ namespace, name }) => `function ${namespace ? `${namespace}::` : ''}${name}`),
    ...classes.map(({ declaration }) => `class ${declaration.name}`),
    ...variables.map(({ name }) => `variable ${name}`),
  ]);
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.toLowerCase())) throw new Error(`the ${name} is bound twice`);
    seen.add(name.toLowerCase());
  }
}
