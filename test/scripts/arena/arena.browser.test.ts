/** The sample game, as two people play it: the real server, and two pages in Chromium. */
import t from 'tap';
import { GamePage, launchBrowser } from '../../support/browser.js';
import { startServer } from '../../support/command.js';
import { inLockstep, STEPPED } from '../../support/lockstep.js';

const server = await startServer(t, STEPPED);
// Bots would shoot at the players, and take what lies about.
await server.ask('$Bots::FillTo = 0');
const browser = await launchBrowser(t);
const ann = await GamePage.open(browser, server.url);
await ann.untilPlaying();
const bo = await GamePage.open(browser, server.url);
await bo.untilPlaying();
server.type('$ann = ClientGroup.getObject(0); $bo = ClientGroup.getObject(1);');

/** An expression for the ghost of a server object in a page. */
async function ghostIn(client: string, object: string) {
  let index = '-1';
  while (index === '-1') index = await server.ask(`${client}.getGhostID(${object})`);
  return `ServerConnection.resolveGhostID(${index})`;
}

async function holding(game: GamePage, key: string, wait: () => Promise<unknown>) {
  await game.page.keyboard.down(key);
  await wait();
  await game.page.keyboard.up(key);
}

const AT_REST = 'VectorLen(ServerConnection.getControlObject().getVelocity()) == 0';
const isWood = (red: number, green: number, blue: number) => red > 90 && red > green * 1.2 && green > blue * 1.4;

await t.test('the menu takes a name, and is left by a key or a click', async (t) => {
  for (const game of [ann, bo]) await game.until('MainMenu.isAwake()');
  await ann.screenshot('menu');
  await ann.page.keyboard.press('Enter');
  const [x, y] = (await bo.eval('NameEntry.getGlobalCenter()')).split(' ').map(Number);
  await bo.page.mouse.click(x, y);
  await bo.page.keyboard.type('Bo <b>\n');
  await ann.until(
    'PlayGui-->leaders.getCount() == 4 && strpos(PlayGui-->leaders.getObject(0).text @ PlayGui-->leaders.getObject(2).text, "Bo <b>") >= 0',
  );
  t.equal((await ann.eval('MainMenu.isAwake()')) + (await bo.eval('MainMenu.isAwake()')), '00');
  const ears = await bo.listen();
  t.ok(await ears.until('left > 0.01'), 'there is music');
  for (const game of [ann, bo])
    await game.eval('$Arena::Music.stop(0); PlayGui-->leaders.visible = PlayGui-->messages.visible = false;');
});

await t.test('the arena is drawn, lit, with the other player in it', async (t) => {
  await ann.until('$Scene::visibleObjects > 20');
  const picture = await ann.pixels();
  const [sky, floor] = [picture.at(0.5, 0.22), picture.at(0.45, 0.7)];
  t.ok(sky[2] > sky[0] + 50, 'a blue sky', { sky });
  t.ok(Math.min(...floor) > 90 && Math.max(...floor) - Math.min(...floor) < 40, 'a grey floor', { floor });
  t.ok(picture.share(isWood) > 0.01, 'crates');
  t.ok(picture.share((red, green, blue) => red < 60 && blue > 150 && green < blue - 50) > 0.0005, 'a blue robot');
  await ann.screenshot('arena');
});

await t.test('the ~ key opens a console that runs TorqueScript', async (t) => {
  const brightness = async () => (await ann.pixels()).at(0.6, 0.05).reduce((sum, part) => sum + part);
  const before = await brightness();
  await ann.page.keyboard.press('Backquote');
  await ann.page.keyboard.type('VectorAdd("1 2 3", "40 40 40")\n');
  t.equal(await ann.page.evaluate('flywheel.console.log.history.at(-1).text'), '41 42 43');
  t.ok((await brightness()) < before / 3, 'it covers the sky');
  await ann.screenshot('console');
  t.equal(await ann.eval('$mvForwardAction + $mvRightAction + $mvTriggerCount2'), '0', 'typing moves nobody');
  await ann.page.keyboard.press('Backquote');
  t.equal(await ann.eval('ConsoleDlg.isAwake()'), '0');
});

await t.test('keys pressed in one page move that player in the other, without a correction', async (t) => {
  const annForBo = await ghostIn('$bo', '$ann.player');
  const start = Number(await bo.eval(`${annForBo}.position.y`));
  await server.ask('$ann.setSimulatedNetParams(0, 150)');
  const corrections = await server.ask('$ann.getCorrectionCount()');
  await inLockstep(server, [ann, bo], async () => {
    await holding(ann, 'KeyW', () => bo.until(`${annForBo}.position.y > ${start + 1}`));
    await holding(ann, 'ArrowLeft', () => holding(ann, 'Space', () => bo.until(`${annForBo}.position.z > 0.5`)));
    await bo.until(`${annForBo}.isOnGround() && VectorLen(${annForBo}.getVelocity()) == 0`);
  });
  t.ok(Number(await server.ask('$ann.player.position.y')) > start + 1);
  t.equal(await server.ask('$ann.getCorrectionCount()'), corrections, 'Chromium and Node agree to the bit');
  server.type('$ann.setSimulatedNetParams(0, 0);');
});

await t.test('a click captures the mouse, which then turns the player', async (t) => {
  // A shot would still be ringing in the next test.
  await server.ask('$ann.player.unmountImage(0)');
  await ann.page.mouse.click(100, 100);
  await ann.until('isMouseLocked()');
  const facing = await ann.eval('ServerConnection.getControlObject().getForwardVector()');
  await ann.page.mouse.move(300, 100, { steps: 4 });
  await ann.until(`VectorDist(ServerConnection.getControlObject().getForwardVector(), "${facing}") > 0.1`);
  t.not(await ann.eval('ServerConnection.getControlObject().getForwardVector()'), facing);
  // A turn that was still on its way would spoil the aim of the next test.
  await ann.eval('moveMap.unbind(mouse, xaxis); moveMap.unbind(mouse, yaxis);');
  await ann.until('mAbs($mvYaw) < 0.001');
  const turned = await ann.eval('ServerConnection.getControlObject().getForwardVector()');
  await bo.until(`VectorDist(${await ghostIn('$bo', '$ann.player')}.getForwardVector(), "${turned}") < 0.02`);
});

await t.test('one walks into the crates, and the other sees and hears them go', async (t) => {
  const crate = await ghostIn('$bo', 'Crates.getObject(1)');
  const start = await bo.eval(`${crate}.position`);
  const ears = await bo.listen();
  server.type(
    'Robot.FootHardSound = ""; $ann.player.setTransform("-6 -8 0 0 0 1 0"); $bo.player.setTransform("0 -5 0 0 0 1 0");',
  );
  await ann.until('VectorDist(ServerConnection.getControlObject().position, "-6 -8 0") < 0.1');
  await ears.until('left + right === 0');
  const heard = ears.until('left > 0.05');
  await inLockstep(server, [ann, bo], async () => {
    await holding(ann, 'KeyW', () => bo.until(`VectorDist(${crate}.position, "${start}") > 1`));
    await ann.until(AT_REST);
  });
  const [left, right] = await heard;
  t.ok(left > 1.5 * right, 'on the left', { left, right });
});

await t.test("an object typed at the server's terminal appears in both pages", async (t) => {
  server.type('$ann.player.setTransform("-1 -22 0 0 0 1 0"); $bo.player.setTransform("1 -22 0 0 0 1 0");');
  server.type('new StaticShape(Monument) {\n dataBlock = FixedCrate; position = "0 -16 3"; scale = "6 6 6";\n};');
  for (const [game, client] of [
    [ann, '$ann'],
    [bo, '$bo'],
  ] as const) {
    await game.until(
      `isObject(${await ghostIn(client, 'Monument')}) && ServerConnection.getControlObject().position.y < -20`,
    );
    t.ok((await game.pixels()).share(isWood) > 0.3, client);
  }
});

await t.test('a round: pick up a weapon, hit a bot, see the score, chat, and change map', async (t) => {
  await bo.page.close();
  t.ok(await server.printed(/Bo <b> left/));
  server.type(
    'Monument.delete(); function Fighter::think() {} $Bots::FillTo = 2; balanceBots(); $bot = Fighters.getObject(1);',
  );
  server.type('$ann.player.mountImage(Rifle, 0); $ann.player.setTransform("-20 -1 0 0 0 1 0");');
  await ann.until('ServerConnection.getControlObject().position.x == -20');
  await inLockstep(server, [ann], async () => {
    await holding(ann, 'KeyW', () => ann.until('PlayGui-->weapon.getText() $= "Rockets"'));
    await ann.until(AT_REST);
  });

  await server.ask(
    '$ann.player.setTransform("-21 -20 0 0 0 1 0") @ $bot.player.setTransform("-21 -10 0") @ $bot.player.setDamageLevel(50)',
  );
  await ann.until('ServerConnection.getControlObject().position.y < -15');
  await inLockstep(server, [ann], () =>
    holding(ann, 'KeyF', () => ann.until('PlayGui-->table.getObject(1).getText() == 1')),
  );
  await holding(ann, 'Tab', () => ann.until('PlayGui-->scoreboard.isVisible()'));
  t.equal(
    await ann.eval('PlayGui-->table.getObject(0).getText() SPC PlayGui-->table.getObject(5).getText()'),
    'Player 1 1',
  );

  await ann.page.keyboard.press('KeyT');
  await ann.page.keyboard.type('good game\n');
  t.ok(await server.printed(/Player 1: good game/));
  await ann.until('ChatHud-->lines.getCount() == 1');

  await server.ask('$Arena::IntermissionMS = 1e6');
  server.type('$ann.fighter.addScore(19);');
  await ann.until('PlayGui-->heading.getText() $= "Player 1 wins" && PlayGui-->scoreboard.isVisible()');
  server.type('loadNextMap();');
  await ann.until('PlayGui-->heading.getText() $= "Highlands"');
  await ann.untilPlaying();
  await ann.pixels();
  await ann.until('!$Assets::loading');
  t.ok((await ann.pixels()).share((red, green, blue) => green > red + 10 && green > blue + 20) > 0.05, 'grass');
  await ann.screenshot('highlands');
});

await t.test('a mod is enabled on the live server, with its art and its HUD, and disabled again', async (t) => {
  const isBanner = (red: number, green: number, blue: number) => blue > 170 && red < 60 && green < 130;
  const before = (await ann.pixels()).share(isBanner);
  server.type('enableMod(ctf);');
  await ann.until('isObject(FlagHud) ? strpos(FlagHud.getObject(1).getText(), "home") > 0 && !$Assets::loading : 0');
  t.match(await ann.eval('getShapeAssets()'), /mods\/ctf\/art\/flag.glb\tready/);
  t.ok((await ann.pixels()).share(isBanner) > before + 0.02);
  t.equal(await ann.eval('isFile("mods/ctf/server/flags.tscript")'), '0');
  server.type('disableMod(ctf);');
  await ann.until('!isObject(FlagHud)');
});

await t.test('nothing has gone wrong, and the pages are told when the server stops', async (t) => {
  t.same([ann.errors, bo.errors, server.output.stderr], [[], [], '']);
  server.type('quit();');
  await ann.until('StatusGui.isAwake()');
  t.match(await ann.eval('StatusGui-->message.getText()'), /The server has shut down/);
});
