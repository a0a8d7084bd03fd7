import { resolve } from 'node:path';
import t from 'tap';
import { readLayers } from '../../console/bindgen/generate.js';
import { writeReference } from '../../console/bindgen/write-reference.js';
import { folderWith } from '../support/folders.js';

const IMPORTS = `import { SimObject } from '${resolve('console/sim/sim-object.js')}';\n`;
const read = (source: string) => readLayers([folderWith({ 'lamp.ts': IMPORTS + source })]);

t.test('one tagged declaration gives the binding and its page', async (t) => {
  const [layer] = read(`
    /** A light. @script */
    export class Lamp extends SimObject {
      /** In watts. @script replicated */
      power: number = 60;
      /** Turns it down. @script */
      dim(share: number, slowly: boolean = true): boolean { return true; }
      /** It has blown. @script */
      declare readonly onBlownCallback: (reason: string) => void;
      hidden2 = 1;
    }`);
  t.match(layer.classes, [{ parent: 'SimObject', fields: [{ name: 'power', doc: 'In watts.', isReplicated: true }] }]);
  t.equal(layer.classes[0].fields.length, 1);
  t.match(
    writeReference(new Map([['lamps', layer]])).get('reference/lamps.md'),
    /dim\(float share, bool slowly = true\).*Turns it down[^]*onBlown\(string reason\)/,
  );
});

t.test("a mixin's members are bound to its target", async (t) => {
  const [layer] = read(`
    /** @mixin */
    export class Bounty {
      /** Points. @script */
      bounty: number = 0;
      /** Pays it. @script */
      pay(this: SimObject, share: number): void {}
    }
    declare module '${resolve('console/sim/sim-object.js')}' {
      interface SimObject extends Bounty {}
    }`);
  t.match(layer.mixins, [{ target: { name: 'SimObject' }, fields: [{ name: 'bounty' }] }]);
  t.match(layer.functions, [{ namespace: 'SimObject', name: 'pay', parameters: { length: 1, 0: { name: 'share' } } }]);
});

t.test('a mistake fails the build with its file and line', async (t) => {
  const mistakes = {
    '/** A. @script */\nexport function f(\n  m: Map<string, number>): void {}':
      /lamp.ts:4: the type Map<string, number> cannot be converted/,
    '/** A. @script */\nexport function f(a: number) { return a; }': /lamp.ts:3: .*needs a type annotation/,
    '/** @script */\nexport function f(): void {}': /lamp.ts:3: .*needs a description/,
    '/** @service */\nexport class S {\n/** A. @script $slot0 */\nslot: number = 0; }': /lamp.ts:5: .*ends in a digit/,
    '/** @mixin */\nexport class Lost {}': /lamp.ts:3: a mixin needs "declare module/,
    '/** A. @script */\nexport class Plain {}': /lamp.ts:3: .*must extend SimObject/,
  };
  for (const [source, message] of Object.entries(mistakes)) t.throws(() => read(source), message);
});
