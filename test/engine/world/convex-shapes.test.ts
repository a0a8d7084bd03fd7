import t from 'tap';
import { expectRefusals, near, start, startSession } from '../../support/engine.js';

await t.test('a zone or an occluder can be any convex shape, which is saved and sent', async (t) => {
  // The corner that x + y + z = 10 cuts off. One plane faces inwards.
  const shape = `scale = "1 1 1"; plane = "-1 0 0 0"; plane = "0 1 0 0"; plane = "0 0 -1 0"; plane = "0.57735 0.57735 0.57735 -5.7735";
    point = "0 0 0"; point = "10 0 0"; point = "0 10 0"; point = "0 0 10"; edge = "0 1 0 3";`;
  const { session, server, client } = await startSession(
    t,
    `new Zone(Nook) { position = "100 0 0"; ${shape} }; new SceneObject(Probe);
    new OcclusionVolume(Wedge) { position = "-4 5 -4"; ${shape} };
    new ConvexShape() { position = "0 30 0"; }; new ConvexShape() { position = "12 30 8"; };`,
    {},
    'new GuiCanvas(Canvas).setContent(new GameTSCtrl());',
  );
  const zonesAt = (point: string) => server.eval(`Probe.position = "${point}"; return Probe.getZones();`);
  const nook = server.eval('Nook.getId()');
  t.same(['102 2 2', '103 3 3', '108 8 8'].map(zonesAt), [nook, `0 ${nook}`, '0']);
  t.equal(client.eval(`${session.ghostOf('Nook')}.getWorldBox()`), '100 0 0 110 10 10');
  t.equal(
    client.eval('Canvas.repaint(); return $Scene::visibleObjects;'),
    '1',
    'the block behind the cut corner is seen',
  );
  server.eval('Nook.save("a.cs"); Nook.delete(); exec("a.cs"); Nook.save("b.cs");');
  t.match(server.console.files.readText('b.cs'), /plane = "0 1 0 0";[^]*point = "0 0 10";\s*edge = "0 1 0 3";/);
  expectRefusals(t, server, { 'Nook.plane = "1 0";': /it must be 4 finite numbers/ });
});

await t.test("each face of a convex shape has its texture's middle at its own", async (t) => {
  const faces = [
    '0 0 0 1 0 0 1',
    '0 1 0 0 0 0 0',
    '0.707107 0 0 0.707107 0 4 0',
    '-0.707107 0 0 0.707107 0 0 0',
    '0 0.707107 0 0.707107 0 0 0',
    '0 -0.707107 0 0.707107 2 0 0',
  ];
  const game = await start(t, `new ConvexShape(Slab) { ${faces.map((face) => `surface = "${face}";`).join('')} };`);
  const [{ mesh }] = game.object('Slab').renderedColliders();
  const top = [0, 1, 2, 3].map((corner) => [...mesh.vertex(corner), ...mesh.uvs.subarray(2 * corner, 2 * corner + 2)]);
  near(
    t,
    top.flatMap(([, , z, u, v]) => [z, u, v]),
    top.flatMap(([x, y]) => [1, 0.5 - x, 1.5 - y]),
  );
});
