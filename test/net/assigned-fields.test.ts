import { setFlagsFromString } from 'node:v8';
import t from 'tap';
import { property } from '../../console/runtime/bindings.js';
import { floatType } from '../../console/base/plain-types.js';
import { colorType } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { createNodeEngine } from '../../engine/apps/cli/node-engine.js';
import { SceneObject } from '../../engine/world/scene-object.js';
import { expectAll, Session, start, startSession, TestEngine } from '../support/engine.js';

setFlagsFromString('--allow-natives-syntax');
const hasFastProperties = new Function('object', 'return %HasFastProperties(object)');
const haveSameMap = new Function('a', 'b', 'return %HaveSameMap(a, b)');

/** How compilers give an object its class fields: by assignment, or as `useDefineForClassFields` has it. */
const COMPILERS = {
  assigned: (object, fields) => Object.assign(object, fields),
  defined: (object, fields) => Object.defineProperties(object, Object.getOwnPropertyDescriptors(fields)),
};

/** A scene object and a datablock from outside the engine, with the bindings that the generator would write. */
function outsideBindings(initialize) {
  class Beacon extends SceneObject {
    constructor(console) {
      super(console);
      initialize(this, { rings: 0, color: [1, 0, 0, 1], reported: [], isScopeAlways: true });
    }

    onFieldChanged(field) {
      super.onFieldChanged(field);
      this.reported.push(field.name);
      if (field.name === 'color') this.color = this.color.map((part) => Math.min(part, 1));
    }
  }
  class BeaconData extends SimDataBlock {
    constructor(console) {
      super(console);
      initialize(this, { range: 10 });
    }
  }
  const field = (name: string, type) =>
    property(
      { name, doc: '', isTransient: false, isReplicated: true, observedMember: name },
      type,
      (owner) => owner[name],
      (owner, value) => (owner[name] = value),
    );
  const bind = (type, parent: string, ...fields) => ({ name: type.name, parent, doc: '', type, fields });
  const classes = [
    bind(Beacon, 'SceneObject', field('rings', floatType), field('color', colorType)),
    bind(BeaconData, 'SimDataBlock', field('range', floatType)),
  ];
  return { functions: [], variables: [], callbacks: [], classes };
}

for (const [style, initialize] of Object.entries(COMPILERS)) {
  await t.test(`a class from outside replicates by assignment when its fields are ${style}`, async (t) => {
    const bindings = [outsideBindings(initialize)];
    const [server, client] = await Promise.all(
      [0, 1].map(async () => new TestEngine(await createNodeEngine(undefined, { bindings }))),
    );
    t.teardown(() => [server, client].forEach(({ engine }) => engine.dispose()));
    server.eval('datablock BeaconData(Far) {}; new Beacon(First); new Beacon(Second);');
    const session = new Session(server);
    await session.join(client);
    const [beacon, ghost] = [server.object('First'), session.ghostOf('First')];

    beacon.rings += 2;
    beacon.color = [0, 5, 0, 1];
    server.object('Far').range = 70;
    session.tick(4);
    expectAll(t, client, { [`${ghost}.rings`]: 2, [`${ghost}.color`]: '0 1 0 1', 'Far.range': 70 });
    t.same(beacon.reported.splice(0), ['rings', 'color'], 'a hook that assigns its own field is not called again');

    beacon.color[2] = 1;
    beacon.color = [...beacon.color];
    session.tick(4);
    t.equal(client.eval(`${ghost}.color`), '0 1 1 1', 'an edited array is sent once it is assigned');

    beacon.reported.length = 0;
    server.eval('First.rings = 3;');
    session.tick(4);
    beacon.rings = 3;
    session.tick(4);
    t.same(beacon.reported, ['rings'], "a script's write is reported once, and an equal value not at all");

    t.ok(hasFastProperties(beacon) && haveSameMap(server.object('Second'), server.object('new Beacon()')));
    beacon.delete();
    beacon.rings = 4;
    session.tick(2);
    t.same([beacon.reported, server.problems, client.problems], [['rings'], [], []]);
  });
}

await t.test("the engine's objects, datablocks and components follow an assignment", async (t) => {
  const { session, server, client } = await startSession(
    t,
    `datablock StaticShapeData(Post) {}; datablock StaticShapeData(Pole) {};
     new PointLight(Lamp); new StaticShape(Sign) { dataBlock = Post; };
     Sign.addComponent(new ScriptComponent(Mark) { class = Tag; networked = true; });`,
  );
  const [lamp, sign] = ['Lamp', 'Sign'].map((name) => session.ghostOf(name));
  Object.assign(server.object('Lamp'), { color: [0, 0, 1, 1], radius: 9 });
  server.object('Sign').dataBlock = server.object('Pole');
  server.object('Pole').maxDamage = 42;
  server.object('Mark').enabled = false;
  await session.settle(6);
  expectAll(t, client, {
    [`${lamp}.color SPC ${lamp}.radius`]: '0 0 1 1 9',
    [`${sign}.dataBlock.maxDamage`]: 42,
    [`${sign}.getComponent(Tag).enabled`]: 0,
  });

  server.object('Sign').hidden = true;
  t.notOk(server.object('Sign').isInScene, 'the server itself acts on it at once');
  server.eval('new ScriptObject(Copy).assignFieldsFrom(Sign);');
  t.equal(server.eval('Copy.hidden'), '1', 'any object can copy it');
});

await t.test("the engine's classes keep their objects in V8's fast mode, and need no polling", async (t) => {
  const { console } = await start(t);
  const objects = console.classes.all().flatMap((info) => (info.binding.isAbstract ? [] : [info.create()]));
  const isPolled = (object) =>
    [...object.classInfo.fields.values()].some(({ observedMember }) => Object.hasOwn(object, observedMember));
  const offenders = objects.filter((object) => !hasFastProperties(object) || isPolled(object));
  t.same(
    offenders.map(({ classInfo }) => classInfo.name),
    [],
  );
});
