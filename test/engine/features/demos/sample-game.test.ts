/** The core's `playDemo`, in the sample game. */
import { setImmediate } from 'node:timers/promises';
import t from 'tap';
import { SAMPLE_GAME_FOLDER } from '../../../../engine/apps/cli/locations.js';
import { AddOns } from '../../../../engine/game/content/add-ons.js';
import { ReceivedFiles } from '../../../../engine/game/content/received-files.js';
import { SavedMedia } from '../../../../engine/game/gui/saved-media.js';
import { expectAll, expectRefusals, Session, start } from '../../../support/engine.js';

/** The health bar, the ammunition, the map and the leader's name. */
const HUD = `PlayGui-->health.getValue() SPC PlayGui-->ammo.getText() SPC PlayGui-->heading.getText()
  SPC PlayGui-->leaders.getObject(0).getText()`;

/** As a static site runs it: the server is in the same engine. */
async function playAlone(t, files = {}, mods: string[] = []) {
  const game = await start(t, '', { folder: SAMPLE_GAME_FOLDER, withCore: true, files });
  game.console.service(ReceivedFiles).download = () => Promise.reject(new Error('a static site has no server'));
  game.console.service(AddOns).requested = mods;
  game.console.globals.set('$Page::Server', 'local');
  game.engine.startGame({ isDedicated: false, playsAlone: true });
  const session = new Session(game);
  await session.settle(30);
  return { game, session };
}

await t.test('a player who plays alone records a demo, watches it, and is back in the game', async (t) => {
  const { game, session } = await playAlone(t);
  game.eval(
    '%me = Fighters.getObject(0); %me.title = "Ann"; sendScores(); %me.player.setDamageLevel(%me.player.dataBlock.maxDamage / 4);',
  );
  await session.settle(6);
  const shown = game.eval(HUD);
  t.match(shown, /^0.75 \d+ \w.* Ann$/);
  game.eval('ServerConnection.startRecording("a.rec");');
  await session.settle(20);
  game.eval(
    'ServerConnection.stopRecording(); Fighters.getObject(0).title = "Later"; sendScores(); $old = ServerConnection.getId();',
  );
  await session.settle(4);

  expectRefusals(t, game, {
    'playDemo("typo.rec");': /there is no file typo.rec/,
    'playDemo("main.tscript");': /is not a demo/,
  });
  expectAll(t, game, { 'isObject($old) SPC PlayGui.isAwake() SPC $Server::MissionRunning': '1 1 1' });

  game.console.service(SavedMedia).storage = { media: [{ path: 'a.rec', kind: 'demo', size: 1, modified: 0 }] };
  game.eval('toggleOptions(true); Canvas.pushDialog(SavedMediaDlg, 10); Canvas.repaint();');
  t.equal(game.eval('SavedMediaDlg-->play.getGlobalPosition().y > SavedMediaList.getGlobalPosition().y'), '1');
  game.eval('SavedMediaDlg-->play.performClick();');
  expectAll(t, game, { 'OptionsDlg.isAwake() SPC SavedMediaDlg.isAwake() SPC PlayGui-->leaders.getCount()': '0 0 0' });
  await session.settle(10);
  t.equal(game.eval('ServerConnection.isDemoPlaying()'), '1');
  t.equal(game.eval(HUD), shown);

  await session.settle(45);
  expectAll(t, game, {
    'ServerConnection.isDemoPlaying() SPC PlayGui.isAwake() SPC ServerConnection.getControlObject().getClassName()':
      '0 1 Player',
  });
});

await t.test("a demo brings its own mods, and the player's are back afterwards", async (t) => {
  const recorder = await playAlone(t, {}, ['ctf']);
  if (recorder.game.eval('isObject(FlagHud)') !== '1') return t.skip('this engine has no mods');
  const flags = recorder.game.eval('FlagHud.getObject(0).getText()');
  t.match(flags, /^0 of 3/);
  recorder.game.eval('ServerConnection.startRecording("a.rec");');
  // The mod's art is read in the background. It must be in the first tick, since `settle` waits for it there.
  await setImmediate();
  await recorder.session.settle(15);
  recorder.game.eval('ServerConnection.stopRecording();');

  const { game, session } = await playAlone(t, { 'a.rec': recorder.game.console.files.read('a.rec') }, ['railgun']);
  const dataBlocks = () =>
    game.console.sim
      .dataBlocks()
      .map(({ name }) => name)
      .sort();
  const before = dataBlocks();
  game.eval('playDemo("a.rec");');
  await session.settle(10);
  expectAll(t, game, { 'FlagHud.getObject(0).getText()': flags, 'getShapeAssets()': /ctf\/art\/flag.glb\tready/ });
  await session.settle(40);
  expectAll(t, game, { 'isObject(FlagHud) SPC isModEnabled(railgun) SPC PlayGui.isAwake()': '0 1 1' });
  t.same(dataBlocks(), before);
});
