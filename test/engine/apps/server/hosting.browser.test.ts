/** A page that joins a server with a password, under a prefix, by its admin link. */
import t from 'tap';
import { GamePage, launchBrowser } from '../../../support/browser.js';
import { startServer } from '../../../support/command.js';
import { inLockstep, STEPPED } from '../../../support/lockstep.js';

const server = await startServer(t, STEPPED, '--admin', '--password', 'sésame', '--base-path', '/games/arena');
// Bots would shoot at the player.
await server.ask('$Bots::FillTo = 0');
const [adminLink] = await server.printed(/http\S+#admin=\S+/);
const game = await GamePage.open(await launchBrowser(t), adminLink);
const { keyboard } = game.page;
const lastLine = () => game.page.evaluate('flywheel.console.log.history.at(-1).text');

await t.test('the page asks for the password until it is right', async (t) => {
  await game.until('PasswordDlg.isAwake()');
  await keyboard.type('wrong');
  await game.screenshot('password');
  await keyboard.press('Enter');
  await game.until('StatusGui-->message.getText() $= "That password is wrong."');
  await game.eval('PasswordEntry.setText("sésame");');
  await keyboard.press('Enter');
  await game.untilPlaying();
  t.equal(await server.ask('ClientGroup.getCount()'), '1');
  server.type('$me = ClientGroup.getObject(0);');
});

await t.test("the admin link leaves the address bar, and opens the server's console", async (t) => {
  t.equal(game.page.url(), server.url);
  await keyboard.press('Backquote');
  await keyboard.type('/$Server::Dedicated + 41\n');
  await game.page.waitForFunction('flywheel.console.log.history.at(-1).tag === "server"');
  t.equal(await lastLine(), '42');
  await keyboard.press('Backquote');
});

await t.test('the admin link also reaches a tab that is running the game already', async (t) => {
  await game.eval('$Page::AdminSecret = ""; $isSamePage = true;');
  await game.page.evaluate((link) => void (location.href = link), adminLink);
  await game.until('$Page::AdminSecret !$= ""');
  t.same([await game.page.evaluate('location.href'), await game.eval('$isSamePage')], [server.url, '1']);
});

await t.test('running and jumping over static ground at 150 ms each way needs no correction', async (t) => {
  server.type('$me.setSimulatedNetParams(0, 150);');
  await server.ask('$me.player.setTransform("200 200 0")');
  await game.until('ServerConnection.getControlObject().position.x == 200 && ServerConnection.getPing() > 140');
  await game.eval(`ServerConnection.setSimulatedNetParams(0, 150); setRandomSeed(4);
    function wander(%left) {
      %player = ServerConnection.getControlObject();
      $distance += VectorLen(%player.getVelocity()) / 4;
      $timesRising += %player.getVelocity().z > 1;
      $mvYawLeftSpeed = getRandom() * 0.2 - 0.06; $mvRightAction = getRandom(); $mvPitch += getRandom() - 0.5; jump(%left % 2);
      if (%left > 0) schedule(250, 0, wander, %left - 1); else { moveForward(0); $mvRightAction = $mvYawLeftSpeed = 0; $isDone = true; }
    }`);
  await inLockstep(server, [game], async () => {
    const before = await server.ask('$me.getCorrectionCount()');
    await game.eval('moveForward(1); wander(24);');
    await game.until('$isDone && VectorLen(ServerConnection.getControlObject().getVelocity()) == 0');
    t.equal(await game.eval('$distance > 15 && $timesRising > 2 && ServerConnection.getPing() > 290'), '1');
    t.equal(await server.ask('$me.getCorrectionCount()'), before);
  });
});

await t.test('a hidden tab, with no frames and no timers, is kept going by its packets', async (t) => {
  await game.page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.requestAnimationFrame = () => 0;
    for (let timer = setInterval(() => {}); timer > 0; timer--) clearInterval(timer);
    flywheel.eval(
      "$hiddenAt = getSimTime(); function clientCmdPoke() { commandToServer('Poked', getSimTime() - $hiddenAt); }",
    );
  });
  server.type(
    `function serverCmdPoked(%client, %ms) { echo("hidden for" SPC %ms); } schedule(1500, 0, commandToClient, $me, 'Poke');`,
  );
  t.ok(Number((await server.printed(/hidden for (\d+)/))[1]) > 1400);
  t.same([game.errors, server.output.stderr], [[], '']);
});
