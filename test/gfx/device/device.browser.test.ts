/** The device by itself, for what scripts cannot ask of it. */
import { build } from 'esbuild';
import t from 'tap';
import { launchBrowser } from '../../support/browser.js';

/** Draws into a target of 4 by 4 pixels, and gives its rows with a letter for each colour. */
const HARNESS = `
  import { VertexFormat } from './gfx/device/buffers.js';
  import { ReglDevice } from './gfx/platform/regl-device.js';
  import { plainSource } from './gfx/shaders/shader-library.js';
  import { TexturePool } from './gfx/textures/texture-pool.js';
  const device = ReglDevice.create(document.createElement('canvas'));
  const pool = new TexturePool(device);
  const texture = pool.acquire({ width: 4, height: 4, format: 'GFXFormatR8G8B8A8' });
  const target = pool.targetOf([texture], undefined);
  const shader = device.createShader(plainSource('plain',
    'in vec2 at, shift; in vec4 vColor; out vec4 color; void main() { color = vColor; gl_Position = vec4((at + shift) * vec2(0.5, -0.5) + vec2(-1, 1), 0, 1); }',
    'in vec4 color; out vec4 pixel; void main() { pixel = color; }'));
  window.draw = ({ points, indices, shifts, colors, viewport, ...rest }) => {
    const vertices = [device.createVertexBuffer('', new VertexFormat({ at: 2 }), Float32Array.from(points))];
    if (shifts) vertices.push(device.createVertexBuffer('', new VertexFormat({ shift: 2 }, true), Float32Array.from(shifts)));
    if (colors) vertices.push(device.createVertexBuffer('', new VertexFormat({ vColor: 'color' }, true), Uint8Array.from(colors)));
    device.beginPass({ target, clearColor: [0, 0, 0, 1] });
    device.beginPass({ target, viewport, clearColor: viewport && [0, 0, 1, 1] });
    const state = device.stateBlocks.intern({ cullMode: 'GFXCullNone' });
    device.draw({ shader, state, vertices, uniforms: [], indices: indices && device.createIndexBuffer('', Uint16Array.from(indices)), count: indices?.length ?? points.length / 2, ...rest });
    const pixels = device.readPixels(texture, { x: 0, y: 0, width: 4, height: 4 });
    const letters = Array.from({ length: 16 }, (_, at) => '.rg?b??#'[[0, 1, 2].reduce((sum, part) => sum + ((pixels[4 * at + part] >> 7) << part), 0)]);
    return letters.join('').match(/..../g).join(' ');
  };`;

const SQUARE = [0, 0, 2, 0, 2, 2, 0, 2];
const CASES = {
  points: [{ primitive: 'points', points: [0.5, 0.5, 2.5, 1.5] }, '#... ..#. .... ....'],
  lines: [{ primitive: 'lines', points: [-1, 0.5, 5, 0.5, -1, 2.5, 5, 2.5] }, '#### .... #### ....'],
  'a line strip': [{ primitive: 'line strip', points: [-1, 0.5, 5, 0.5, 5, 3.5, -1, 3.5] }, '#### .... .... ####'],
  'indexed triangles': [{ points: SQUARE, indices: [0, 1, 2, 0, 2, 3] }, '##.. ##.. .... ....'],
  'a strip': [{ primitive: 'triangle strip', points: SQUARE, indices: [0, 1, 3, 2] }, '##.. ##.. .... ....'],
  'a fan': [{ primitive: 'triangle fan', points: SQUARE }, '##.. ##.. .... ....'],
  'a range of vertices': [
    { primitive: 'points', points: [0.5, 0.5, 1.5, 0.5, 2.5, 0.5], first: 1, count: 1 },
    '.#.. .... .... ....',
  ],
  'a range of indices': [
    { primitive: 'points', points: [0.5, 0.5, 1.5, 0.5], indices: [1, 1, 0], first: 2, count: 1 },
    '#... .... .... ....',
  ],
  instances: [
    {
      primitive: 'triangle fan',
      points: SQUARE,
      instanceCount: 2,
      shifts: [2, 0, 0, 2],
      colors: [255, 0, 0, 255, 0, 255, 0, 255],
    },
    '..rr ..rr gg.. gg..',
  ],
  'a viewport': [
    { primitive: 'triangle fan', points: SQUARE, viewport: { x: 2, y: 0, width: 2, height: 2 } },
    '..#b ..bb .... ....',
  ],
};
await t.test('every kind of draw', async (t) => {
  const page = await (await launchBrowser(t)).newPage();
  const { outputFiles } = await build({ stdin: { contents: HARNESS, resolveDir: '.' }, bundle: true, write: false });
  await page.addScriptTag({ content: outputFiles[0].text });
  for (const [name, [draw, expected]] of Object.entries(CASES))
    t.equal(await page.evaluate(`draw(${JSON.stringify(draw)})`), expected, name);
});
