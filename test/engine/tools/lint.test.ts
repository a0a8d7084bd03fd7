import { join } from 'node:path';
import { ESLint, Linter } from 'eslint';
import t from 'tap';
import typescript from 'typescript-eslint';
import { plugin } from '../../../engine/tools/lint/plugin.js';
import { folderWith } from '../../support/folders.js';

const root = folderWith({
  'engine/features/boats/feature.ts': `
    import { feature as fluids } from '../water/feature.js';
    import { feature as wind } from '../wind/feature.js';
    export const feature = { name: 'boats', needs: [fluids] };`,
  'net/wire/b.ts': "export * from './c.js';",
  'net/wire/c.ts': "import type { A } from './a.js';",
});
const linter = new Linter({ cwd: root });

/** Each case is a file, its code, and the expected message, if any. */
async function testRule(rule: keyof typeof plugin.rules, cases: [file: string, code: string, message?: RegExp][]) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { flywheel: plugin },
    rules: { [`flywheel/${rule}`]: 'error' as const },
  };
  await t.test(rule, async (t) => {
    for (const [file, code, expected] of cases) {
      const messages = linter.verify(code, config, join(root, file)).map(({ message }) => message);
      t.match(messages.join('\n'), expected ?? /^$/, `${file}: ${code}`);
    }
  });
}

const UP = /^scene is in a higher layer than device/;
await testRule('layers', [
  ['gfx/device/a.ts', "import { a } from '../scene/a.js';", UP],
  ['gfx/device/a.ts', "import type { A } from '../scene/a.js';", UP],
  ['gfx/device/a.ts', "export { a } from '../scene/a.js';", UP],
  ['gfx/device/a.ts', "export * from '../scene/a.js';", UP],
  ['gfx/device/a.ts', "await import('../scene/a.js');", UP],
  ['gfx/device/a.ts', "type A = import('../scene/a.js').A;", UP],
  ['gfx/scene/a.ts', "import '../device/a.js'; import '../post/a.js'; import '../../console/math/vec3.js';"],
  ['gui/text/a.ts', "import '../controls/a.js';", /^controls is in a higher layer than text/],
  ['sfx/sources/a.ts', "import '../playlists/a.js';", /^playlists is in a higher layer than sources/],
  ['gfx/scene/a.ts', "import '../../net/wire/a.js';", /^gfx\/ may not import net\//],
  ['engine/apps/a.ts', "import '../../test/support/a.js';", /^engine\/ may not import test\//],
  ['gfx/loose.ts', 'export {};', /^gfx\/loose.ts is in no layer/],
  ['net/unlisted/a.ts', 'export {};', /^net\/unlisted is in no layer/],
]);

await testRule('no-circles', [
  ['net/wire/a.ts', "import './b.js';", /: net\/wire\/b.ts > net\/wire\/c.ts > net\/wire\/a.ts$/],
  ['net/wire/d.ts', "import './b.js';"],
]);

await testRule('feature-imports', [
  ['engine/features/boats/hull/a.ts', "import '../sail.js'; import '../../water/waves.js';"],
  ['engine/features/boats/a.ts', "import '../wind/gusts.js';", /"boats" must list "wind" in needs/],
  ['engine/features/water/a.ts', "import '../boats/a.js';", /"water" must list "boats" in needs/],
  ['engine/apps/page/a.ts', "await import('../../features/boats/a.js');", /^Only features may import/],
  ['test/support/a.ts', "import '../../engine/features/boats/a.js';", /^Only features may import/],
  ['test/engine/features/boats/a.ts', "import '../../../../engine/features/boats/a.js';"],
]);

await testRule('one-vector-library', [
  ['gfx/scene/a.ts', "import { mat4, quat } from 'gl-matrix';"],
  ['gfx/scene/a.ts', "import { mat4, vec3 as v } from 'gl-matrix';", /^gl-matrix is for matrices/],
  ['gfx/scene/a.ts', "export { vec4 } from 'gl-matrix';", /^gl-matrix is for matrices/],
  ['gfx/scene/a.ts', "import * as math from 'gl-matrix';", /^gl-matrix is for matrices/],
  ['gfx/scene/a.ts', "import { add } from 'gl-matrix/esm/vec2.js';", /^gl-matrix is for matrices/],
  ['engine/game/a.ts', "import '../../console/library/vectors.js';", /^These functions are for scripts/],
  ['engine/api/a.ts', "export * from '../../console/library/vectors.js';"],
  ['console/library/a.ts', "import './vectors.js';"],
]);

await t.test("the project's configuration turns every rule on", async (t) => {
  const { rules } = await new ESLint().calculateConfigForFile('gfx/device/device.ts');
  for (const rule of Object.keys(plugin.rules)) t.same(rules[`flywheel/${rule}`], [2], rule);
});
