import t from 'tap';
import { ScenePainter } from '../../../engine/client/scene-painter.js';
import { expectAll, startSession } from '../../support/engine.js';

async function startLevel(t, level: string, things: Record<string, string>) {
  const declarations = Object.entries(things).map(
    ([name, position]) => `new ConvexShape(${name}) { position = "${position}"; };`,
  );
  const started = await startSession(
    t,
    level + declarations.join(''),
    {},
    'new GuiCanvas(Canvas).setContent(new GameTSCtrl());',
  );
  const { session, server, client } = started;
  const seenAfter = (script: string) => {
    server.eval(script);
    session.tick(6);
    client.engine.render();
    const shown = client.console.service(ScenePainter).shown.map(({ id }) => String(id));
    return Object.keys(things)
      .filter((name) => shown.includes(session.ghostOf(name)))
      .join(' ');
  };
  return { ...started, seenAfter };
}

await t.test('rooms are seen only through their portals', async (t) => {
  const { server, seenAfter } = await startLevel(
    t,
    `
    new Zone(Hall) { scale = "20 20 10"; }; new Zone(Vault) { position = "0 20 0"; scale = "20 20 10"; };
    new Portal(Door) { position = "0 10 0"; scale = "2 0.25 2"; }; new Portal(Window) { position = "0 30 0"; scale = "2 0.25 2"; };`,
    { Chair: '4 7 0', Safe: '0 20 0', Corner: '8 20 0', Tree: '0 60 0', Bush: '5 60 0' },
  );
  t.equal(seenAfter(''), 'Chair Safe Tree');
  expectAll(t, server, {
    'Door.isInteriorPortal() SPC Window.isExteriorPortal()': '1 1',
    'Safe.getZones().name SPC Tree.getZones()': 'Vault 0',
  });
  t.equal(seenAfter('Window.backSidePassable = false;'), 'Chair Safe');
  t.equal(
    seenAfter('Corner.position = "1 20 0"; Tree.position = "0 5 0";'),
    'Chair Safe Corner Tree',
    'objects change rooms as they move',
  );
  t.equal(seenAfter('Door.delete();'), 'Chair Tree');
  t.equal(seenAfter('Hall.zoneGroup = Vault.zoneGroup = 1;'), 'Chair Safe Corner Tree');
  t.equal(seenAfter('Watcher.setTransform("0 -40 0");'), 'Bush', 'from outside, the rooms are closed');
});

await t.test('zones are looked up only when they are needed', async (t) => {
  const { server } = await startLevel(t, 'new Zone();', { Box: '0 0 0' });
  const box = server.object('Box');
  server.eval('Box.getZones();');
  const { zoning } = box;
  server.eval('Box.getZones();');
  t.equal(box.zoning, zoning);
  server.eval('Box.position = "50 0 0";');
  t.equal(box.zoning, undefined);
});

await t.test('an occluder hides what is wholly behind it', async (t) => {
  const { seenAfter } = await startLevel(t, 'new OcclusionVolume(Screen) { position = "0 10 0"; scale = "4 1 4"; };', {
    Before: '0 5 0',
    Behind: '0 30 0',
    Peeking: '6.3 30 0',
  });
  t.equal(seenAfter(''), 'Before Peeking');
  t.equal(seenAfter('Screen.setHidden(true);'), 'Before Behind Peeking');
});
