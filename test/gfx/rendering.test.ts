import t from 'tap';
import { GFXCullMode, StateBlockTable } from '../../gfx/state-block.js';
import { expectAll, startSession } from '../support/engine.js';

const VIEW = 'new GuiCanvas(Canvas).setContent(new GameTSCtrl(View));';

t.test('equal descriptions share one state block', async (t) => {
  const table = new StateBlockTable();
  const block = table.intern({ zEnable: false, cullMode: GFXCullMode.None });
  t.equal(table.intern({ cullMode: GFXCullMode.None, zEnable: false, blendEnable: false }), block);
  t.not(table.intern({}), block);
  t.ok(Object.isFrozen(block));
});

await t.test('like things are drawn in one call, and what is out of view in none', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `
    for ($i = 0; $i < 40; $i++) new ConvexShape() { position = $i % 8 - 4 SPC 20 + $i SPC 0; material = $i % 2 ? Red : Blue; };
    new ConvexShape(Behind) { position = "0 -20 0"; material = Absent; };`,
    {},
    `${VIEW} new Material(Red); new Material(Blue);`,
  );
  expectAll(t, client, {
    'Canvas.repaint(); return $Scene::visibleObjects SPC $GFXDeviceStatistics::drawCalls SPC $GFXDeviceStatistics::polyCount;':
      '40 2 480',
  });
  t.equal(client.eval('View.project("0 10 0")'), '512 384 1');

  server.eval('Behind.position = "0 10 0";');
  session.tick(5);
  client.eval('Canvas.repaint(); Canvas.repaint();');
  t.equal(client.takeProblems(), 'there is no material named Absent', 'once');
});

await t.test('what a mission took on the device is given back', async (t) => {
  const wedge =
    'surface = "0 0 0 1 0 0 0.5"; surface = "0 1 0 0 0 0 -0.5"; surface = "0.707107 0 0 0.707107 0 0.5 0"; surface = "0.707107 0 0 -0.707107 0 -0.5 0"; surface = "0 0.707107 0 0.707107 -0.5 0 0"; surface = "0 0.707107 0 -0.707107 0.5 0 0";';
  const { session, server, client } = await startSession(t, '', {}, VIEW);
  const resources = () => (
    session.tick(5),
    client.eval('Canvas.repaint();'),
    client.engine.platform.gfx.resources.size
  );
  const before = resources();
  server.eval(`new ConvexShape(Block) { position = "0 5 0"; ${wedge} };`);
  t.ok(resources() > before);
  server.eval('Block.delete();');
  t.equal(resources(), before);
});
