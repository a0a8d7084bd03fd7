import t from 'tap';
import { expectAll } from '../../../support/engine.js';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('a chat shows its messages, wrapped, with their colours and links', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    'new GuiMessageVectorCtrl(Chat) { extent = "100 10"; allowedMatches[0] = "http"; };',
    `new MessageVector(Lines); ${noting('Chat', 'urlClickCallback')}`,
  );
  game.eval('Chat.attach(Lines); Lines.pushBackLine("\\c1aaaaaaa bbbb", 7); Lines.pushFrontLine("http://a");');
  t.equal(drawn(game).at(-1), '12 40 40 10 20');
  t.equal(
    user.notes(() => user.click([5, 5])),
    'urlClickCallbackhttp://a',
  );
  expectAll(t, game, {
    'Chat.extent SPC Lines.getLineIndexByTag(7)': '100 60 1',
    'Lines.popBackLine(); return Chat.extent SPC Lines.getNumLines() SPC Lines.deleteLine(4);': '100 20 1 0',
  });
});

await t.test('a chat follows new lines, unless it has been scrolled back', async (t) => {
  const { game } = await startTorqueScreen(
    t,
    'new GuiScrollCtrl(View) { extent = "100 42"; hScrollBar = alwaysOff; new GuiMessageVectorCtrl(Chat); };',
    'new MessageVector(Lines); function say() { Lines.pushBackLine("a"); return View.getScrollPositionY(); }',
  );
  expectAll(t, game, {
    'Chat.attach(Lines); return say() SPC say() SPC say() SPC say();': '0 0 20 40',
    'Chat.position = "1 -19"; return say();': 20,
  });
});
