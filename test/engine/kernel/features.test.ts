/** Features are installed on first use, and no script can tell. The cases come from the index, so they cover each one. */
import t from 'tap';
import { complete, findHint } from '../../../console/runtime/completion.js';
import type { EngineOptions } from '../../../engine/api/engine.js';
import { featureCode } from '../../../engine/api/feature-code.js';
import { FEATURE_INDEX } from '../../../engine/api/feature-index.generated.js';
import { STOCK_FEATURES } from '../../../engine/api/features.generated.js';
import { createNodeEngine } from '../../../engine/apps/cli/node-engine.js';
import { ShapeLoader } from '../../../engine/assets/shape-loader.js';
import { inInstallOrder } from '../../../engine/kernel/feature.js';
import { InstallOrder } from '../../../engine/kernel/install-order.js';
import { MainLoop } from '../../../engine/kernel/main-loop.js';
import { startArena } from '../../support/arena.js';
import { Session, start, startSession, TestEngine } from '../../support/engine.js';

const DEFERRED = FEATURE_INDEX.filter(({ name }) => !atStart().includes(name));
const [CLASS_OWNER, CLASS] = DEFERRED.flatMap(({ name, classes = [] }) =>
  classes.flatMap(([className, parent]) => (parent === 'SimObject' ? [[name, className]] : [])),
)[0];
const [FUNCTION_OWNER, FUNCTION] = DEFERRED.flatMap(({ name, functions = [] }) =>
  functions.flatMap(([namespace, names]) => (namespace ? [] : [[name, names.split(' ')[0]]])),
)[0];

function stock(name: string) {
  return STOCK_FEATURES.find((feature) => feature.name === name);
}

function atStart() {
  const eager = FEATURE_INDEX.filter(({ isEager }) => isEager).map(({ name }) => stock(name));
  return inInstallOrder(eager).map(({ name }) => name);
}

/** Those that were installed after the start. */
function lateIn({ engine }: TestEngine) {
  return engine.features.installed.map(({ name }) => name).filter((name) => !atStart().includes(name));
}

async function startWith(t, options: EngineOptions) {
  const game = new TestEngine(await createNodeEngine(undefined, options));
  t.teardown(() => game.engine.dispose());
  return game;
}

function startEager(t) {
  return startWith(t, { stockFeatures: STOCK_FEATURES });
}

await t.test('the sample game installs only features that it uses', async (t) => {
  const { server, clients } = await startArena(t, 1);
  for (const game of [server, ...clients]) {
    const late = lateIn(game);
    t.ok(late.length > 0 && late.length <= DEFERRED.length / 4, late.join(' '));
  }
  t.same(lateIn(await start(t)), [], 'and an empty game none');
});

await t.test('names are known, listed and suggested without any code', async (t) => {
  const [lazy, eager] = [await start(t), await startEager(t)];
  const questions = DEFERRED.flatMap(({ classes = [], functions = [] }) => [
    ...classes.map(([name, parent]) => `isClass(${name}) @ isMemberOfClass(${name}, ${parent})`),
    ...functions.flatMap(([namespace, names]) =>
      names.split(' ').map((name) => (namespace ? `isMethod("${namespace}", "${name}")` : `isFunction("${name}")`)),
    ),
  ]);
  t.match(lazy.eval(questions.map((question) => `$all = $all @ ${question};`).join('')), /^1{100,}$/);
  for (const script of ['enumerateConsoleClasses()', `${FUNCTION}x();`, `new ${CLASS}x();`, 'export("$pref::*");']) {
    const [found, wanted] = [lazy, eager].map((game) => [game.eval(script), game.takeProblems(), game.takeOutput()]);
    t.same(found, wanted, script);
  }
  for (const typed of ['new ', 'g', `${CLASS}::`, '$pref::'])
    t.same(complete(lazy.console, typed), complete(eager.console, typed), typed);
  t.same(lateIn(lazy), []);
});

await t.test('each way to use a name installs its feature', async (t) => {
  const ways = {
    [`new ${CLASS}();`]: CLASS_OWNER,
    [`%class = "${CLASS.toUpperCase()}"; new (%class)();`]: CLASS_OWNER,
    [`eval("new " @ "${CLASS}();");`]: CLASS_OWNER,
    [`getDescriptionOfClass(${CLASS});`]: CLASS_OWNER,
    [`${FUNCTION}();`]: FUNCTION_OWNER,
    [`call("${FUNCTION}");`]: FUNCTION_OWNER,
    [`package P { function ${FUNCTION}() { Parent::${FUNCTION}(); } }; activatePackage(P); ${FUNCTION}();`]:
      FUNCTION_OWNER,
    [`help("${FUNCTION}");`]: FUNCTION_OWNER,
    [`new ${CLASS}().dump(true);`]: CLASS_OWNER,
    'export("$*");': DEFERRED.find(({ variables }) => variables?.some(({ plain }) => !plain)).name,
  };
  for (const [script, owner] of Object.entries(ways)) {
    const games = [await start(t), await startEager(t)];
    const [found, wanted] = games.map((game) => [game.eval(script), game.takeProblems(), game.takeOutput()]);
    t.same(found, wanted, script);
    t.ok(lateIn(games[0]).includes(owner), `${script} installs ${owner}`);
  }
  t.same(findHint((await start(t)).console, `${FUNCTION}(`), findHint((await startEager(t)).console, `${FUNCTION}(`));
});

await t.test('a program installs a feature by using one of its classes, services or model formats', async (t) => {
  const game = await start(t);
  const { type } = stock(CLASS_OWNER).bindings.classes.find(({ name }) => name === CLASS);
  class Untagged extends type {}
  t.equal(new Untagged(game.console).classInfo.name, CLASS);

  for (const { name, shapeFormats = [], variables } of DEFERRED) {
    if (!variables && shapeFormats.length === 0) continue;
    const fresh = await start(t);
    if (shapeFormats.length > 0) fresh.console.service(ShapeLoader).importers.allFor(`Model${shapeFormats[0]}`);
    else fresh.console.service(stock(name).bindings.variables[0].service);
    t.ok(lateIn(fresh).includes(name), name);
  }
});

await t.test("a script's definitions and values outlast the installing", async (t) => {
  const settings = DEFERRED.flatMap(({ variables = [] }) => variables.filter((each) => each.plain && !each.isReadOnly));
  const script = `function ${FUNCTION}() { return "mine"; } ${settings.map(({ name }) => `${name} = "2.5x";`).join('')}`;
  const read = `${FUNCTION}() SPC ${settings.map(({ name }) => name).join(' SPC ')}`;
  const [lazy, eager] = [await start(t, script), await startEager(t)];
  eager.eval(script);
  t.same([lazy.eval(read), lateIn(lazy)], [eager.eval(read), []]);
  lazy.engine.features.installAll();
  t.equal(lazy.eval(read), eager.eval(read));
  t.match(lazy.eval(read), /^mine /);
});

await t.test('the order of installation changes nothing', async (t) => {
  const [lazy, eager] = [await start(t), await startEager(t)];
  const stateOf = ({ console, engine: { network } }: TestEngine) => ({
    fingerprint: network.fingerprint,
    classes: console.classes.all().map(({ name }) => name),
    formats: console.service(ShapeLoader).importers.extensions,
  });
  t.same(stateOf(lazy), stateOf(eager), 'before any is installed');
  t.same(lateIn(lazy), []);
  for (const { name } of DEFERRED.toReversed()) lazy.engine.features.install(name);
  t.same(stateOf(lazy), stateOf(eager));
  t.strictSame(lazy.engine.network.eventTypes, eager.engine.network.eventTypes);

  const { tick } = lazy.console.service(MainLoop);
  const ran: number[] = [];
  for (const rank of [Infinity, 9, 3])
    lazy.console.service(InstallOrder).at(rank, () => {
      tick.add('send', () => ran.push(rank));
      tick.define(`phase ${rank}`, { before: 'send' });
    });
  lazy.tick();
  t.same(ran, [3, 9, Infinity]);
  t.match(tick.names.join(), 'phase 3,phase 9,phase Infinity,send');
});

await t.test("a client installs the features of the server's datablocks and ghosts", async (t) => {
  const { session, server, client } = await startSession(t);
  const { ghostClasses } = server.engine.network.ghosting.classes;
  const { name: owner, classes } = DEFERRED.find(({ classes = [] }) =>
    classes.some(([, base]) => base === 'NetObject'),
  );
  const [className] = classes.find(([name]) => ghostClasses.some((each) => each.name === name));
  server.eval(`new ${className}(Late).setScopeAlways();`);
  t.notOk(lateIn(client).includes(owner));
  await session.settle(6);
  t.equal(client.eval(`${session.ghostOf('Late')}.getClassName()`), className);
  t.ok(lateIn(client).includes(owner));

  const block = DEFERRED.flatMap(({ classes = [] }) => classes).find(([, base]) => base === 'GameBaseData')[0];
  server.eval(`datablock ${block}(LateBlock) {}; $client0.transmitDataBlocks(2);`);
  await session.settle(6);
  t.equal(client.eval('LateBlock.getClassName()'), block);

  const others = new Session(server);
  const stranger = await startWith(t, {
    stockFeatures: STOCK_FEATURES.filter(({ name }) => name.split('/')[0] !== owner),
  });
  others.wire(stranger);
  stranger.eval('function GameConnection::onConnectRequestRejected(%this, %why) { $why = %why; }');
  stranger.eval('new GameConnection().connect("test");');
  others.tick(4);
  t.equal(stranger.eval('$why'), 'CHR_CLASSCRC', 'and one without such a class is turned away');
});

await t.test('code that cannot be loaded is reported, and tried again at the next use', async (t) => {
  const game = await start(t);
  const { load } = featureCode;
  featureCode.load = () => {
    throw new Error('the network is down');
  };
  const problems = [`\nnew ${CLASS}();`, `\n${FUNCTION}();`].map((script) => game.problemOf(script));
  featureCode.load = load;
  t.match(problems[0], new RegExp(`<input>:2.*the feature "${CLASS_OWNER}" could not be loaded: the network is down`));
  t.match(problems[1], new RegExp(`<input>:2.*the feature "${FUNCTION_OWNER}" could not be loaded`));
  t.equal(game.eval(`new ${CLASS}().getClassName()`), CLASS);
});
