/** Post effects and shader graphs. The camera is at the origin and looks along y. */
import t from 'tap';
import { near } from '../../support/engine.js';
import { pngOf, solid, WHITE } from '../../support/pictures.js';
import { expectTable } from '../../support/stage.js';
import { block, flat, openStudio, toLight, type Photo } from '../../support/studio.js';

const FILTER = 'uniform sampler2D picture; in vec2 texturePosition; out vec4 pixel;';
const { game, show, after, passes } = await openStudio(t, {
  'art/pair.png': pngOf([[0, 1, 2, 3, 4, 5, 6, 7].map((x) => (x < 4 ? [255, 0, 0, 255] : [0, 0, 255, 255]))]),
  'art/white.png': solid(WHITE),
  'client/scale.frag': `${FILTER} uniform vec3 factor; void main() { pixel = vec4(texture(picture, texturePosition).rgb * factor, 1.0); }`,
  'client/flip.frag': `${FILTER} void main() { pixel = texture(picture, vec2(1.0 - texturePosition.x, texturePosition.y)); }`,
});

const EFFECTS = 'new PostFXSettings(Effects);';
/** Grey on the left, and a dull red on the right. */
const CARDS =
  EFFECTS +
  flat('Grey', '0.4 0.4 0.4') +
  flat('Rust', '0.5 0.25 0.25') +
  block('Grey', '-10 10.5 0', '20 1 40') +
  block('Rust', '10 10.5 0', '20 1 40');
const [GREY, RUST] = [0.4 ** 2.2, [0.5 ** 2.2, 0.25 ** 2.2, 0.25 ** 2.2]] as const;
const greyOf = (photo: Photo) => photo.lightOf(-5, 10, 0);
const lumaOf = ([red, green, blue]: readonly number[]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

await t.test('exposure, the tone curve, white balance and grading', async (t) => {
  near(t, greyOf(await show(CARDS)), [GREY, GREY, GREY], 0.004);
  near(t, greyOf(await after('Effects.exposure = 2;'))[0], 4 * GREY, 0.02);
  near(
    t,
    toLight((await after('Effects.toneShoulder = 1;')).at(0.2, 0.5)[0]),
    (4 * GREY) / (1 + 4 * GREY),
    0.01,
    "Reinhard's curve",
  );
  near(t, greyOf(await show(`${CARDS} Effects.toneContrast = 2;`))[0], GREY ** 2 / 0.18, 0.004);

  const lit = await show(
    `${CARDS} Grey.emissive = false; new Sun() { azimuth = 180; }; Effects.exposure = 2; Effects.toneContrast = 1.5;`,
  );
  near(
    t,
    (await after('$pref::Video::hdr = false;')).at(0.2, 0.5),
    lit.at(0.2, 0.5),
    2,
    'what is lit needs no HDR for that',
  );

  const cooled = greyOf(await show(`${CARDS} Effects.temperature = 4000;`));
  t.ok(cooled[2] > 1.3 * GREY && cooled[0] < 0.9 * GREY);
  near(t, lumaOf(cooled), GREY, 0.005, 'as bright as before');

  const drained = await show(`${CARDS} Effects.saturation = 0;`);
  near(t, [...drained.lightOf(5, 10, 0), greyOf(drained)[0]], [...RUST.map(() => lumaOf(RUST)), GREY], 0.004);
  const graded = await show(`${CARDS} Effects.lift = "0.5 0 0"; Effects.gain = "1 0.5 1"; Effects.gamma = "1 1 2";`);
  near(t, graded.at(0.2, 0.5), [0.7 * 255, 0.2 * 255, Math.sqrt(0.4) * 255], 2);
});

await t.test('the eye adapts at its speed, and within its range', async (t) => {
  const card = `${EFFECTS + flat('Grey', '0.4 0.4 0.4') + block('Grey', '0 10 0', '40 1 40')} Effects.adaptationSpeed = 1;`;
  near(t, greyOf(await show(card))[0], 0.18, 0.006, 'to middle grey');
  const stops = Math.log2(0.6 ** 2.2 / GREY);
  near(
    t,
    greyOf(await after('Grey.diffuseColor = "0.6 0.6 0.6";', { ticks: 31 }))[0],
    0.18 * 2 ** (stops / Math.E),
    0.01,
  );
  near(t, greyOf(await after('Effects.adaptationRange = "0 0";', { ticks: 100, frames: 2 }))[0], 0.6 ** 2.2, 0.01);
});

await t.test('bloom spreads what is brighter than white, and nothing else', async (t) => {
  const plain = await show(CARDS);
  t.same((await after('Effects.bloom = 0.5;')).changesFrom(plain), []);
  const lamp = await after(`Effects.bloom = 0; ${flat('Lamp', '0 3 0') + block('Lamp', '-6 9.5 6', '1 1 1')}`);
  const changes = (await after('Effects.bloom = 0.5;')).changesFrom(lamp);
  t.ok(changes.length > 200 && changes.every(({ u, v }) => Math.hypot(u - 0.17, v - 0.17) < 0.4), 'round its source');
  t.ok(
    changes.every(
      ({ u, v, color }) => color[1] >= lamp.at(u, v)[1] && (color[1] > 250 || color[0] - lamp.at(u, v)[0] <= 4),
    ),
    'in its colour',
  );
});

await t.test('ambient occlusion darkens corners, and leaves open ground and sunlight alone', async (t) => {
  const corner = `${EFFECTS} new Sun(Light) { brightness = 0; ambient = "0.7 0.7 0.7"; azimuth = 180; }; new Material(Chalk);
    ${block('Chalk', '0 4.5 0', '40 1 40') + block('Chalk', '0 0 -1.5', '40 8 1')}`;
  const [plain, occluded] = [await show(corner), await after('Effects.occlusion = 1;')];
  const changes = occluded.changesFrom(plain, 3);
  t.ok(occluded.of(0, 4, -0.93)[0] < plain.of(0, 4, -0.93)[0] - 10);
  t.same(
    changes.filter(({ u, v, color }) => Math.abs(v - 0.625) > 0.15 || color[0] > plain.at(u, v)[0]).slice(0, 3),
    [],
  );
  const sunny = await after(
    'Light.brightness = 1; Light.elevation = 0; Light.ambient = "0 0 0"; Effects.occlusion = 0;',
  );
  t.same((await after('Effects.occlusion = 1;')).changesFrom(sunny), []);
});

await t.test('a polished floor mirrors what is on the screen, and a dull one does not', async (t) => {
  const plain = await show(`${EFFECTS} new Material(Floor) { metalness = 1; roughness = 0; }; ${flat('Red', '0.6 0 0')}
    ${block('Floor', '0 5 -1.5', '20 20 1') + block('Red', '1 4.5 0', '2 1 2')}`);
  const mirrored = await after('Effects.reflectionDistance = 10;', { frames: 2 });
  near(t, mirrored.of(1, 4, -2), [153, 0, 0], 12);
  const astray = mirrored.changesFrom(plain).filter(({ u, v }) => u < 0.48 || u > 0.77 || v < 0.6 || v > 0.9);
  t.same(astray.slice(0, 3), [], 'only where the mirror image is');
  const turned = await after('Eye.setRotation("0 0 0.1");', { frames: 2 });
  const patch = turned.all().filter(({ u, v }) => u > 0.5 && u < 0.64 && v > 0.68 && v < 0.8);
  t.same(
    patch.filter(({ color }) => color[1] > 20).slice(0, 3),
    [],
    'without grain, though each ray keeps to its column',
  );
  await after('Eye.setRotation("0 0 0");');
  const dull = await after('Floor.roughness = 0.6;', { frames: 2 });
  t.same((await after('Effects.reflectionDistance = 0;')).changesFrom(dull), []);
});

await t.test('depth of field blurs what is out of focus, and only that', async (t) => {
  const sharp = await show(
    `${EFFECTS + flat('White', '0.7 0.7 0.7') + block('White', '-2.5 5.05 0', '2 0.1 2') + block('White', '20 40.05 0', '16 0.1 16')}`,
  );
  for (const [distance, isRight] of [
    [5, true],
    [40, false],
  ] as const) {
    const changes = (await after(`Effects.focusBlur = 3; Effects.focusDistance = ${distance};`)).changesFrom(sharp);
    t.ok(changes.length > 150 && changes.every(({ u }) => u > 0.5 === isRight), `focused at ${distance} m`);
  }
});

await t.test('FXAA and multisampling smooth edges, and nothing else', async (t) => {
  const rough = await show(
    `${flat('White', '0.7 0.7 0.7')} new ConvexShape() { position = "0 5 0"; scale = "4 0.1 4"; rotation = "0 1 0 15"; material = White; };`,
  );
  const isAtEdge = ({ u, v }) =>
    [-1, 1].some((side) =>
      [
        [side / 128, 0],
        [0, side / 128],
        [side / 128, 1 / 128],
        [side / 128, -1 / 128],
      ].some(([x, y]) => Math.abs(rough.at(u + x, v + y)[0] - rough.at(u, v)[0]) > 100),
    );
  for (const setting of [
    '$pref::Video::fxaa = true;',
    '$pref::Video::fxaa = false; $pref::Video::multisampling = 4;',
  ]) {
    const changes = (await after(setting)).changesFrom(rough);
    t.ok(changes.length > 80 && changes.every(isAtEdge), setting, { count: changes.length });
  }
});

await t.test("a script's PostEffects run in a chain, with constants and callbacks", async (t) => {
  const plain = await show(`${CARDS}
    foreach$ (%name in "scale flip") new ShaderData(%name @ "Shader") { OGLVertexShaderFile = "flywheel/screen.vert"; OGLPixelShaderFile = "client/" @ %name @ ".frag"; };
    function Tinted::setShaderConsts(%this) { %this.setShaderConst("$factor", $factor); }
    $factor = "0 1 0.5";
    new PostEffect(Tinted) { shader = ScaleShader; texture[0] = "$backBuffer"; target = "$outTex";
      new PostEffect() { shader = FlipShader; texture[0] = "$inTex"; }; };`);
  near(t, (await after('Tinted.enable();')).at(0.8, 0.5), [0, 102, 51], 2);
  const light = await after(
    'Tinted.renderTime = PFXAfterBin; Tinted.targetFormat = GFXFormatR16G16B16A16F; $factor = "4 4 4"; Effects.exposure = -4.4;',
  );
  near(t, light.at(0.8, 0.5), [102, 102, 102], 3, 'before tone mapping, it has light above white');
  t.same((await after('Tinted.toggle(); Effects.exposure = 0;')).changesFrom(plain), []);
});

await t.test('a shader graph works out a surface from each kind of node', async (t) => {
  const graph = (
    glow: string,
    nodes: string,
  ) => `new ShaderGraph(Graph) { albedo = 0; metalness = 1; glow = "${glow}"; ${nodes} };
    new Sun() { brightness = 0; ambient = "0 0 0"; }; new CustomMaterial(Made) { shader = Graph; }; ${block('Made', '0 10.5 0', '40 1 40')}`;
  const node = (kind: string, name: string, fields: string) =>
    `new ${kind}Node() { internalName = ${name}; ${fields} };`;
  const sums = {
    Add: 0.5,
    Subtract: 0.1,
    Multiply: 0.06,
    Min: 0.2,
    Max: 0.3,
    Power: 0.3 ** 0.2,
    Dot: 0.18,
    Mix: 0.25,
    Sin: Math.sin(0.3),
    Length: 0.52,
  };
  await show(graph('sum', node('Arithmetic', 'sum', 'a = 0.3; b = 0.2; c = 0.5;')));
  const found = [];
  for (const [name, value] of Object.entries(sums))
    found.push([name, greyOf(await after(`Graph-->sum.operation = ${name};`)), [value]]);
  expectTable(t, 'arithmetic', found, 0.02);

  const split = await show(
    graph(
      'choice',
      node('Parameter', 'tint', 'value = "0 0.5 0";') +
        node('Texture', 'picture', 'texture = "art/pair"; uv = "0.75 0";') +
        node('Comparison', 'choice', 'a = "position.x"; comparison = "<"; b = 0; ifTrue = tint; ifFalse = picture;'),
    ),
  );
  near(t, [...greyOf(split), ...split.of(5, 10, 0).map(Math.sign)], [0, 0.5, 0, 0, 0, 1], 0.02);
  near(t, greyOf(await after('Made.setParameter("tint", "0.25 0 0 1");')), [0.25, 0, 0], 0.02);

  const early = greyOf(await show(graph('clock', node('Time', 'clock', 'speed = 0.002;'))))[0];
  near(t, greyOf(await after('', { ticks: 31, frames: 20 }))[0] - early, 0.04, 0.008, 'in 20 s');
  t.same(await passes(), ['opaque', 'tone mapping']);
  t.same(game.errors, []);
});
