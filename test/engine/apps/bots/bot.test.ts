import t from 'tap';
import { Bot } from '../../../../engine/apps/bots/bot.js';
import { tone } from '../../../support/art.js';
import { Session, start, TestEngine } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';

await t.test("a bot reports its own script's mistakes, and not what the server's datablocks name", async (t) => {
  const server = await start(
    t,
    `exec("core/main.tscript");
    singleton SFXDescription(GamesOwn) { is3D = true; };
    datablock SFXProfile(Boom) { filename = "art/boom"; description = AudioDefault3D; preload = true; };
    datablock SFXProfile(Bang : Boom) { description = GamesOwn; };
    createServer("level.mis");`,
    { withCore: true, files: { 'art/boom.wav': tone(0.1), 'level.mis': 'new SimGroup(MissionGroup);' } },
  );
  const problems: string[] = [];
  // The bot joins below, once it is wired to the server in this process.
  const script = { folder: folderWith({ 'wait.cs': 'function startBot() {}' }), file: 'wait.cs' };
  const { engine } = await Bot.create(1, { address: '', password: '', script }, (text) => problems.push(text));
  t.teardown(() => engine.dispose());
  const session = new Session(server);
  const bot = new TestEngine(engine);
  session.wire(bot);
  bot.eval('joinAsBot();');
  await session.settle(20);
  t.equal(bot.eval('Boom.description.name'), 'AudioDefault3D');
  t.same(problems, []);

  bot.eval('function clientCmdOops() { noSuchFunction(); }');
  server.eval(`commandToClient(ClientGroup.getObject(0), 'Oops');`);
  await session.settle(3);
  t.match(problems, [/noSuchFunction/]);
});
