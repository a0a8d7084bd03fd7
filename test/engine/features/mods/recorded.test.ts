/** The entries that mods add to a demo. */
import t from 'tap';
import type { GameConnection } from '../../../../engine/game/connection/game-connection.js';
import { DemoChannels } from '../../../../engine/game/demo-channels.js';
import { Session, start, startSession } from '../../../support/engine.js';

await t.test("a demo holds the scripts and the art of a client's mods", async (t) => {
  const art = Uint8Array.from({ length: 70_000 }, (_, index) => index * 7);
  const files = {
    'mods/hud/mod.json': '{ "name": "hud", "version": "1.0.0" }',
    'mods/hud/client/main.cs': '$hud = "é";',
    'mods/hud/server/main.cs': '$secret = 1;',
    'mods/hud/art/icon.png': art,
  };
  const { session, server } = await startSession(t, 'enableMod(hud);', { files });
  const client = await session.join(await start(t));
  const connection = client.object('ServerConnection') as GameConnection;
  const entries: unknown[][] = [];
  const stop = client.console
    .service(DemoChannels)
    .find('mod')
    .record(connection, (...values) => entries.push(values));
  // The art is fetched in the background.
  await new Promise(setImmediate);
  server.eval('disableMod(hud);');
  await session.settle(6);
  stop();

  const viewer = await start(t);
  const bot = await start(t);
  new Session(server).wire(viewer);
  const play = ({ console }, values) => console.service(DemoChannels).find('mod').play(connection, values);
  for (const each of [viewer, bot]) for (const values of entries.slice(0, -1)) play(each, values);
  t.equal(viewer.eval('$hud @ $secret'), 'é');
  t.equal(bot.eval('$hud'), '', "a client that takes no server's scripts takes none from a demo");
  t.ok(Buffer.from(await viewer.console.files.load('mods/hud/art/icon.png')).equals(art));
  play(viewer, entries.at(-1));
  t.equal(viewer.eval('$hud'), '');
  for (const path of ['main.cs', 'mods/hud/../../main.cs'])
    t.throws(() => play(viewer, ['text', path, '']), /outside its folder/);
});
