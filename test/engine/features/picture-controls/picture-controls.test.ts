import t from 'tap';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('a splash screen fades, and frames are played', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiFadeinBitmapCtrl(Splash) { fadeInTime = 320; waitTime = 320; fadeOutTime = 320; };
    new GuiAnimBitmapCtrl(Film) { position = "100 0"; animTexTiling = "2 2"; animTexFrames = "3-2 0"; fps = 10; loop = false; };`,
    `${noting('Splash', 'click onDone')} ${noting('Film', 'onCompleted')} function Film::onFrame(%this, %index, %tile) { note(%tile); }`,
  );
  t.ok(drawn(game).includes('0 0 0 64 64'), 'it starts covered');
  t.equal(
    user.notes(() => game.tick(15)),
    '2 0 onCompleted',
  );
  t.notOk(drawn(game).includes('0 0 0 64 64'));
  t.equal(
    user.notes(() => [user.moveTo(5, 5), user.button(true), game.tick(16)]),
    'click onDone',
  );
});

await t.test('a film that cannot be played is reported, and counts as finished', async (t) => {
  const { game } = await startTorqueScreen(t, 'new GuiTheoraCtrl(Film) { theoraFile = "intro.ogv"; };', '', {
    'intro.ogv': 'x',
  });
  game.tick(3);
  t.match(game.problems.splice(0), [/intro.ogv: the film cannot be loaded/]);
  t.equal(game.eval('Film.isPlaybackDone()'), '1');
});
