/** The dialogs of the core scripts. */
import t from 'tap';
import { expectAll } from '../support/engine.js';
import { startClient } from '../support/user.js';

const KEYS = `function walk(%down) { note(walk @ %down); } function hop(%down) { note(hop @ %down); }
  new ActionMap(moveMap).push(); moveMap.bind(keyboard, x, walk); moveMap.bind(keyboard, j, hop); moveMap.bind(keyboard, t, openChat);
  addKeyOption("Walk", walk); addKeyOption("Hop", hop);`;

await t.test('the console edits, completes, runs and recalls, and keeps keys from the game', async (t) => {
  const { game, user } = await startClient(t, KEYS);
  const entry = () => game.eval('ConsoleEntry.getText()');
  user.press('tilde');
  t.equal(
    user.notes(() => user.type('6 * 7 x')),
    '',
  );
  user.press('backspace', 'return');
  t.match(game.takeOutput(), /% 6 \* 7 \n42$/);

  user.type('vectordi');
  t.same(
    [1, 2, 3].map(() => (user.press('tab'), entry())),
    ['VectorDist(', 'VectorDiv(', 'VectorDist('],
  );
  t.match(game.eval('ConsolePanel-->signature.text'), /VectorDist\(Point3F/);
  user.press('ctrl a');
  user.send({ type: 'text', text: 'function f() {\r\n  // a comment\r\n' });
  user.press('return');
  t.equal(game.eval('ConsoleEntry.extent.y'), '66', 'an open block waits, and the box grows');
  user.type('return 5; } f()');
  user.press('return');
  t.match(game.takeOutput(), /\n5$/);

  const history = game.console.files.read('prefs/console-history.txt');
  const next = await startClient(t, '', { 'prefs/console-history.txt': history });
  next.user.press('tilde', 'up');
  t.equal(
    next.game.eval('ConsoleEntry.getText()'),
    'function f() {\n  // a comment\nreturn 5; } f()',
    'history outlives the page',
  );
  user.press('tilde');
  t.equal(
    user.notes(() => user.press('x')),
    'walk1 walk0',
  );
});

await t.test('the log follows its end, filters, and gives up a selection', async (t) => {
  const { game, user } = await startClient(t);
  user.press('tilde');
  const shown = (script: string) =>
    game.eval(
      `${script} Canvas.repaint(); %log = ConsolePanel-->log; return %log.extent.y / 18 SPC %log.getParent().getScrollPositionY();`,
    );
  t.equal(shown('cls(); echo("\\c3first line"); warn("second\\nthird");'), '3 0');
  const [x, y] = game.numbers('ConsolePanel-->log.getGlobalPosition()');
  user.drag([x + 10 + 6 * 9, y + 5], [x + 10 + 3 * 9, y + 40]);
  user.send({ type: 'copy', isCut: false });
  t.equal(game.engine.platform.window.clipboard, 'line\nsecond\nthi');
  user.click('ConsolePanel-->tools.getObject(3)');
  t.equal(shown(''), '1 0');
  const [rows, end] = shown('for (%n = 0; %n < 99; %n++) echo(%n);').split(' ').map(Number);
  t.ok(rows === 100 && end > 1000);
  user.press('pageup');
  t.equal(shown('').split(' ')[1], shown('echo(more);').split(' ')[1], 'scrolled back, it stays');
  t.equal(game.takeProblems(), 'second\nthird');
});

await t.test('message boxes answer to Enter and Escape, and leave nothing behind', async (t) => {
  const { game, user } = await startClient(t);
  const count = game.console.sim.all().length;
  const answer = (call: string, key: string) => user.notes(() => [game.eval(call), user.press(key)]);
  t.equal(answer('MessageBoxYesNo("T", "<a:x>?", "note(yes);", "note(no);");', 'return'), 'yes');
  t.equal(answer('MessageBoxYesNoCancel("T", "?", "", "note(no);", "note(cancel);");', 'escape'), 'cancel');
  t.equal(answer('MessageBoxOK("T", "!", "note(ok);");', 'escape'), 'ok');
  t.equal(game.console.sim.all().length, count);
});

await t.test('options change the game, and are there on the next visit', async (t) => {
  const { game, user } = await startClient(t, KEYS);
  user.press('f2');
  game.eval('keepPreference("$pref::Video::quality", Low); keepPreference("$pref::Video::bloom", false);');
  user.click('getOptionsPage(Video).getObject(0).getObject(1)');
  user.press('home', 'return');
  user.click('getOptionsPage(Video).getObject(1).getObject(1)');
  user.press('end', 'return');
  game.eval('keepPreference("$pref::Video::reflections", false);');
  game.eval('getOptionsPage(Controls).getParent().select(); KeyOptions.setSelectedRow(0); KeyOptions.askForKey();');
  user.press('j');
  user.click('getOptionsPage(Controls).getObject(1).getObject(1)');
  expectAll(t, game, { 'KeyOptions.getRowText(0) @ "|" @ KeyOptions.getRowText(1)': 'Walk\tJ|Hop\t' });
  user.press('escape');

  const next = await startClient(t, KEYS, { 'prefs/chosen.tscript': game.console.files.read('prefs/chosen.tscript') });
  for (const each of [user, next.user]) {
    t.equal(
      each.notes(() => each.press('x', 'j')),
      'walk1 walk0',
    );
    t.equal(
      each.game.eval('getWords(Canvas.getVideoMode(), 0, 1) SPC $pref::Input::InvertMouse SPC OptionsDlg.isAwake()'),
      '512 384 1 0',
    );
    t.equal(each.game.eval('$pref::Video::quality SPC $pref::Video::bloom SPC $pref::Video::reflections'), 'High 1 0');
  }
});

await t.test('chat goes through the server as plain text, and not too fast', async (t) => {
  const { game, user } = await startClient(
    t,
    `${KEYS} allowConnections(true); connectToServer("local", "<bitmap:x>\\c3Bob");`,
  );
  game.tick(5);
  const say = (text: string) => [
    user.press('t'),
    user.send({ type: 'text', text }),
    user.press('return'),
    game.tick(3),
  ];
  say('");quit();<a:x>\u202ehi');
  const runs = game.object('ChatHud-->lines.getObject(0)').cached.layout.lines.flatMap((line) => line.runs);
  t.equal(runs.map(({ text }) => text).join(''), '<bitmap:x>Bob: ");quit();<a:x>hi');
  t.notOk(runs.some(({ token }) => token.link));
  for (let line = 0; line < 5; line++) say('spam');
  t.match(game.eval('ChatHud-->lines.getObject(0).text'), /too quickly/);
  game.tick(400);
  t.equal(game.eval('ChatHud-->lines.getCount()'), '0');
});

await t.test('the object browser edits a field, and the overlay plots', async (t) => {
  const { game, user } = await startClient(t, 'new SimGroup(Box) { new ScriptObject(Pet) { legs = 4; }; };');
  user.press('f4', 'f3');
  game.eval('ObjectTree.selectItem(Pet); ObjectFields.setSelectedRow(ObjectFields.rowCount() - 1);');
  user.type('a\\tb');
  user.press('return');
  expectAll(t, game, { 'Pet.legs': 'a\tb', 'Pet.legs = 2;': 2 });
  game.engine.render();
  game.tick(10);
  expectAll(t, game, { 'ObjectFields.getValue()': 'legs\t2', 'PerformanceOverlay-->draws.getDatum(0, 0)': 1 });
  game.eval('Box.delete();');
  game.tick(10);
  t.equal(game.eval('ObjectFields.rowCount()'), '0');
});

await t.test("a game can take the theme's names for Torque's own profiles", async (t) => {
  const { game } = await startClient(
    t,
    `releaseProfileNames(); if (!isObject(GuiDefaultProfile)) new GuiControlProfile(GuiDefaultProfile) { fontSize = 14; };
    if (!isObject(GuiButtonProfile)) new GuiControlProfile(GuiButtonProfile);`,
  );
  expectAll(t, game, {
    'GuiButtonProfile.fontSize SPC ConsolePanel-->client.getProfile().name': '14 ThemeButtonProfile',
  });
});
