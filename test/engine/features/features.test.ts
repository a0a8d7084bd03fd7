/** What holds for every feature. */
import t from 'tap';
import { STOCK_FEATURES } from '../../../engine/api/features.generated.js';
import { loadBootProfile } from '../../../engine/api/boot-profiles.js';
import { createNodeEngine } from '../../../engine/apps/cli/node-engine.js';
import { LAYERS } from '../../../engine/api/layers.js';
import { ScriptObject } from '../../../console/sim/script-objects.js';
import { expectAll, expectRefusals, start, startSession } from '../../support/engine.js';
import { startTorque } from '../../support/torque.js';

const FEATURE_CLASSES = STOCK_FEATURES.flatMap(({ bindings }) => bindings.classes.map(({ name }) => name));

await t.test('no class, function or variable is defined twice', async (t) => {
  const { features } = await loadBootProfile('torque');
  const layers = [...LAYERS, ...[...STOCK_FEATURES, ...features].map(({ bindings }) => bindings)];
  const names = layers.flatMap(({ classes, functions, variables }) =>
    [
      ...classes.map(({ name }) => `class ${name}`),
      ...functions.map(({ namespace, name }) => `${namespace}::${name}`),
      ...variables.map(({ property }) => property.name),
    ].map((name) => name.toLowerCase()),
  );
  t.same(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  );
});

await t.test("a game that is older than a feature keeps the names of the feature's classes", async (t) => {
  const { server, client } = await startSession(t);
  for (const name of FEATURE_CLASSES) {
    const define = `function ${name}::greet(%this) { return "hello" SPC Parent::getClassName(%this); }`;
    t.equal(server.eval(`${define} new ScriptObject(${name}); ${name}.greet()`), 'hello ScriptObject', name);
    t.equal(client.eval(`${define} new SimSet() { class = ${name}; }.greet()`), 'hello SimSet', name);
  }
  expectAll(t, server, { 'isClass(MessageVector) SPC MessageVector.isMethod(pushBackLine)': '0 0' });
  expectRefusals(t, server, {
    'new MessageVector();': /the class MessageVector cannot be used, as an object or a script class .* has its name/,
    'new ScriptObject(Player);': /cannot be named Player: that is a class/,
  });
});

await t.test("a class keeps its name once it has objects, and always in Torque's profile", async (t) => {
  for (const game of [await start(t, 'new MessageVector();'), await startTorque(t)])
    expectRefusals(t, game, { 'new ScriptObject(MessageVector);': /cannot be named MessageVector: that is a class/ });
});

await t.test("a game's own class replaces a feature's of the same name", async (t) => {
  class MessageVector extends ScriptObject {}
  const own = { name: 'MessageVector', parent: 'ScriptObject', type: MessageVector, doc: '', fields: [] };
  const engine = await createNodeEngine(undefined, { bindings: [{ classes: [own], functions: [], variables: [] }] });
  t.ok(engine.console.sim.require(engine.eval('$own = new MessageVector()')) instanceof MessageVector);
  t.equal(engine.eval('$own.isMethod(pushBackLine)'), '0');
  engine.dispose();
});
