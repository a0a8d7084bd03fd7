import { PNG } from 'pngjs';
import t from 'tap';
import { expectAll, near, start } from '../../../support/engine.js';

await t.test('terrain, from a picture of 8 or 16 bits or from a Torque file', async (t) => {
  const rows = [
    [0, 0, 51],
    [0, 255, 0],
    [102, 0, 0],
  ];
  const picture = (bitDepth: 8 | 16) => {
    const samples = rows.flat().map((grey) => (bitDepth === 8 ? grey : grey * 257));
    const data = Buffer.from((bitDepth === 8 ? Uint8Array : Uint16Array).from(samples).buffer);
    return PNG.sync.write({ width: 3, height: 3, data } as PNG, { bitDepth, colorType: 0, inputColorType: 0 });
  };
  const torque = Buffer.concat([
    Buffer.of(7, 3, 0, 0, 0),
    Buffer.from(Uint16Array.from(rows.toReversed().flat(), (grey) => grey * 257).buffer),
  ]);
  for (const file of ['8.png', '16.png', 'a.ter']) {
    const game = await start(
      t,
      `
      new TerrainBlock(Hill) { terrainFile = "${file}"; position = "100 0 5"; squareSize = 4; heightScale = 10; };
      datablock ItemData(Pebble) { friction = 9; }; new Item(Stone) { dataBlock = Pebble; position = "104 4 20"; };`,
      { files: { '8.png': picture(8), '16.png': picture(16), 'a.ter': torque } },
    );
    near(
      t,
      game.numbers(
        'getTerrainHeight("104 4") SPC getTerrainHeight(100.001, 0.001) SPC getTerrainHeight("107.999 7.999") SPC getTerrainHeight("102 2")',
      ),
      [15, 9, 7, 12],
      0.01,
      file,
    );
    expectAll(t, game, {
      'Hill.containsPoint("104.1 4.2 10") SPC Hill.containsPoint("104 4 16") SPC getRecordCount(Hill.buildPolyList("101 1 0 102 2 99"))':
        '1 0 2',
    });
    game.tick(25);
    near(t, game.numbers('Stone.position.z'), 15.5, 0.3, 'things land on it');
  }
});
