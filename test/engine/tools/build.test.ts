import { build } from 'esbuild';
import t from 'tap';
import { restoreConstants } from '../../../engine/tools/constants.js';
import { DIRECT_MATH } from '../../../engine/tools/direct-math.js';

await t.test('a bundle calls gl-matrix directly, and holds only what it uses', async (t) => {
  const options = { bundle: true, write: false, platform: 'node', plugins: [DIRECT_MATH] };
  const [{ text }] = (await build({ ...options, entryPoints: ['engine/client/pose-history.ts'] })).outputFiles;
  t.match(text, /function slerp\(/);
  t.notMatch(text, /\.slerp\(|function bezier\(/);
});

await t.test('a var of the bundle becomes a const only if that changes nothing', async (t) => {
  const cases = {
    'var a = 1, B = class {}, { c } = a;': 'const a = 1;const B = class {};const { c } = a;',
    'var a = 1,\n  b = () => a++;': 'var a = 1;\nconst b = () => a++;',
    'var a = 1; function f() { [a] = [2]; }': 'var a = 1; function f() { [a] = [2]; }',
    'var a = 1; function f(a) { var b = a = 2; }': 'const a = 1; function f(a) { var b = a = 2; }',
    'var Enum = fill(Enum || {});': 'var Enum = fill(Enum || {});',
    'var a; var b = 1; var b = 2;': 'var a; var b = 1; var b = 2;',
    'var text = `\nvar a = 1;`;': 'const text = `\nvar a = 1;`;',
  };
  for (const [code, expected] of Object.entries(cases)) t.equal(restoreConstants(code), expected);
});
