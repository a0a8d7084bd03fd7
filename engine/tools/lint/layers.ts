/** The project's layers, and the rule that keeps imports pointing down them. */
import type { Rule } from 'eslint';
import { checkImports, pathOf } from './imports.js';

interface Folder {
  /** The other top-level folders that this one may import. */
  readonly imports: readonly string[];
  /** Lowest first. A layer is a group of subfolders or files, which may import each other. */
  readonly layers: readonly (readonly string[])[];
}

export const FOLDERS: Readonly<Partial<Record<string, Folder>>> = {
  console: {
    imports: [],
    layers: [
      ['base'],
      ['math'],
      ['files'],
      ['syntax'],
      ['compiler'],
      ['runtime', 'sim', 'object-model.ts', 'script-console.ts'],
      ['library', 'assets'],
      ['checker', 'bindgen'],
    ],
  },
  net: {
    imports: ['console'],
    layers: [['wire'], ['transport'], ['channel'], ['ghosts'], ['session']],
  },
  gfx: {
    imports: ['console'],
    layers: [['device', 'platform'], ['textures', 'shaders'], ['materials'], ['quads', 'scene', 'light', 'post']],
  },
  sfx: {
    imports: ['console'],
    layers: [['device', 'platform'], ['sources'], ['playlists'], ['playback']],
  },
  gui: {
    imports: ['gfx', 'sfx', 'console'],
    layers: [['base'], ['text'], ['drawing'], ['canvas', 'input', 'platform'], ['controls']],
  },
  engine: {
    imports: ['gui', 'net', 'gfx', 'sfx', 'console'],
    layers: [
      ['math'],
      ['kernel'],
      ['physics'],
      ['assets'],
      ['world'],
      ['server'],
      ['client'],
      ['environment'],
      ['game'],
      ['features'],
      ['api'],
      ['apps'],
      ['tools'],
    ],
  },
};

/** A file's top-level folder, the entry of that folder that holds it, and the index of its layer (-1 for none). */
function locate(path: string): { folder: string; entry: string; layer: number } {
  const [folder = '', entry = ''] = path.split('/');
  return { folder, entry, layer: FOLDERS[folder]?.layers.findIndex((group) => group.includes(entry)) ?? -1 };
}

export const layers: Rule.RuleModule = {
  create(context) {
    const own = locate(pathOf(context));
    const folder = FOLDERS[own.folder];
    if (!folder) return {};
    if (own.layer < 0) {
      const message = `${own.folder}/${own.entry} is in no layer. Move it, or list it in engine/tools/lint/layers.ts.`;
      return { Program: () => context.report({ loc: { line: 1, column: 0 }, message }) };
    }
    return checkImports(context, (imported) => {
      const other = locate(imported);
      if (other.folder === own.folder)
        return other.layer > own.layer ? `${other.entry} is in a higher layer than ${own.entry}.` : undefined;
      return folder.imports.includes(other.folder) ? undefined : `${own.folder}/ may not import ${other.folder}/.`;
    });
  },
};
