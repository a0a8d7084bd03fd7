import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

const IMPORT = /^import \{ (.+) \} from 'gl-matrix';$/m;

/**
 * Rewrites imports of gl-matrix to import each module from its own file. Through the library's index, a bundle keeps
 * whole modules, and finds `mat4.multiply` through a getter at every call, which V8 cannot inline.
 */
export const DIRECT_MATH: Plugin = {
  name: 'direct-math',
  setup: (pass) =>
    pass.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(IMPORT, (_line, parts: string) =>
        parts.replace(/(\w+),?/g, "import * as $1 from 'gl-matrix/esm/$1.js';"),
      ),
    })),
};
