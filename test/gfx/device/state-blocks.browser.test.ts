/** Every fixed-function state, set from script and read back, against its definition in Direct3D 9. */
import t from 'tap';
import { GFXTextureAddressMode, GFXTextureOp } from '../../../gfx/device/sampler-enums.js';
import { GFXFormat, isDepthFormat } from '../../../gfx/device/formats.js';
import { GFXBlend, GFXBlendOp, GFXCmpFunc, GFXCullMode, GFXStencilOp } from '../../../gfx/device/state-enums.js';
import { pngOf, solid } from '../../support/pictures.js';
import { expectTable, openStage } from '../../support/stage.js';

const [SOURCE, DESTINATION] = [
  [0.8, 0.4, 0.2, 0.6],
  [0.2, 0.6, 1, 0.8],
];
const [TEXEL, NEXT_TEXEL] = [
  [0.6, 0.2, 0.8, 0.4],
  [0.4, 1, 0.6, 0.8],
];
const bytes = (color: number[]) => color.map((part) => Math.round(255 * part));
const RAMP = [0, 1, 2, 3].map((column) => [60 * column + 40, 0, 0, 255]);

const { game, show, sweep } = await openStage(
  t,
  {
    'client/flat.vert': `uniform float depth = 0.5, mirror = 1.0, slope; in vec3 vPosition;
    void main() { gl_Position = vec4(vPosition.x * mirror, vPosition.y, depth * 2.0 - 1.0 + slope * vPosition.x, 1.0); }`,
    'client/flat.frag': 'uniform vec4 color; out vec4 pixel; void main() { pixel = color; }',
    'client/two.frag': `layout(location = 0) out vec4 first;
    layout(location = 1) out vec4 second;
    void main() { first = vec4(1, 0, 0, 1); second = vec4(0, 8, -2, 1); }`,
    'client/read.frag': `uniform sampler2D map; uniform vec2 at, spread; in vec2 texturePosition; out vec4 pixel;
    void main() { pixel = texture(map, at + spread * texturePosition); }`,
    'art/texel.png': solid(bytes(TEXEL)),
    'art/next.png': solid(bytes(NEXT_TEXEL)),
    'art/ramp.png': pngOf([RAMP, RAMP, RAMP, RAMP]),
  },
  16,
);

/** Three passes draw in turn into one pixel. Each has a material and a state block with its own name. */
const STAGE = `
  new ShaderData(Flat) { OGLVertexShaderFile = "client/flat.vert"; OGLPixelShaderFile = "client/flat.frag"; };
  %order = 0;
  foreach$ (%name in "First Second Third") {
    new GFXStateBlockData(%name @ State);
    new CustomMaterial(%name) { shader = Flat; stateBlock = %name @ State; };
    new RenderPass(%name @ Pass) { material = %name; target = "#out"; targetDepth = "#outDepth"; targetSize = "1 1";
      renderOrder = 500 + %order++; targetClear = %order == 1; enabled = %order < 3; };
  }
  First.setParameter(color, "${DESTINATION.join(' ')}"); Second.setParameter(color, "${SOURCE.join(' ')}");`;
const PIXEL = 'getTargetPixel("#out", 0, 0)';

const assign = (object: string, fields: Record<string, unknown>) =>
  Object.entries(fields)
    .map(([name, value]) => `${object}.${name} = "${[value].flat().join(' ')}";`)
    .join('');
const each = (compute: (channel: number) => number) =>
  [0, 1, 2, 3].map((channel) => Math.min(Math.max(compute(channel), 0), 1));

async function check(t, title: string, cases: [script: string, wanted: number[]][], tolerance?: number) {
  const found = await sweep(
    cases.map(([script]) => script),
    PIXEL,
  );
  expectTable(
    t,
    title,
    cases.map(([script, wanted], index) => [script, found[index], wanted]),
    tolerance,
  );
}

await t.test('blending', async (t) => {
  const [s, d] = [SOURCE, DESTINATION];
  const factors: Record<GFXBlend, (c: number) => number> = {
    GFXBlendZero: () => 0,
    GFXBlendOne: () => 1,
    GFXBlendSrcColor: (c) => s[c],
    GFXBlendInvSrcColor: (c) => 1 - s[c],
    GFXBlendSrcAlpha: () => s[3],
    GFXBlendInvSrcAlpha: () => 1 - s[3],
    GFXBlendDestAlpha: () => d[3],
    GFXBlendInvDestAlpha: () => 1 - d[3],
    GFXBlendDestColor: (c) => d[c],
    GFXBlendInvDestColor: (c) => 1 - d[c],
    GFXBlendSrcAlphaSat: (c) => (c === 3 ? 1 : Math.min(s[3], 1 - d[3])),
  };
  const blend = (from: GFXBlend, to: GFXBlend, op: GFXBlendOp, c: number) => {
    const [a, b] = [s[c] * factors[from](c), d[c] * factors[to](c)];
    return { Add: a + b, Subtract: a - b, RevSubtract: b - a, Min: Math.min(s[c], d[c]), Max: Math.max(s[c], d[c]) }[
      op.slice(10)
    ];
  };
  const triples = Object.values(GFXBlend).flatMap((from) =>
    Object.values(GFXBlend).flatMap((to) => Object.values(GFXBlendOp).map((op) => [from, to, op] as const)),
  );
  await show(STAGE + assign('SecondState', { blendDefined: 1, blendEnable: 1 }));
  await check(
    t,
    'every pair of factors with every operator',
    triples.map(([blendSrc, blendDest, blendOp]) => [
      assign('SecondState', { blendSrc, blendDest, blendOp }),
      each((c) => blend(blendSrc, blendDest, blendOp, c)),
    ]),
  );
  await game.eval(
    assign('SecondState', {
      blendSrc: GFXBlend.One,
      blendDest: GFXBlend.Zero,
      blendOp: GFXBlendOp.Add,
      separateAlphaBlendDefined: 1,
      separateAlphaBlendEnable: 1,
    }),
  );
  await check(
    t,
    'separate alpha',
    triples
      .filter((_, index) => index % 7 === 0)
      .map(([from, to, op]) => [
        assign('SecondState', { separateAlphaBlendSrc: from, separateAlphaBlendDest: to, separateAlphaBlendOp: op }),
        each((c) => (c < 3 ? s[c] : blend(from, to, op, c))),
      ]),
  );
  await game.eval('SecondState.blendDefined = false; SecondState.colorWriteDefined = true;');
  await check(
    t,
    'colour masks',
    Array.from({ length: 16 }, (_, mask) => [
      ['Red', 'Green', 'Blue', 'Alpha']
        .map((name, c) => `SecondState.colorWrite${name} = ${(mask >> c) & 1};`)
        .join(''),
      each((c) => ((mask >> c) & 1 ? s : d)[c]),
    ]),
  );
});

const COMPARISONS: Record<GFXCmpFunc, (a: number, b: number) => boolean> = {
  GFXCmpNever: () => false,
  GFXCmpLess: (a, b) => a < b,
  GFXCmpEqual: (a, b) => a === b,
  GFXCmpLessEqual: (a, b) => a <= b,
  GFXCmpGreater: (a, b) => a > b,
  GFXCmpNotEqual: (a, b) => a !== b,
  GFXCmpGreaterEqual: (a, b) => a >= b,
  GFXCmpAlways: () => true,
};

function comparisons(script: (comparison: GFXCmpFunc, step: number) => string): [string, number[]][] {
  return Object.values(GFXCmpFunc).flatMap((comparison) =>
    [-1, 0, 1].map((step): [string, number[]] => [
      script(comparison, step),
      COMPARISONS[comparison](step, 0) ? SOURCE : DESTINATION,
    ]),
  );
}

await t.test('depth, its bias, and the alpha test', async (t) => {
  await show(`${STAGE} FirstState.zDefined = SecondState.zDefined = true;`);
  await check(
    t,
    'depth',
    comparisons((zFunc, step) => `SecondState.zFunc = ${zFunc}; Second.setParameter(depth, ${0.5 + step / 8});`),
  );
  await check(t, 'writing and bias', [
    ['SecondState.zFunc = GFXCmpLess; Second.setParameter(depth, 0.51);', DESTINATION],
    ['SecondState.zBias = -0.005;', DESTINATION],
    ['SecondState.zBias = -0.1;', SOURCE],
    ['SecondState.zBias = 0; Second.setParameter(slope, 0.1);', DESTINATION],
    ['SecondState.zSlopeBias = -1;', SOURCE],
    ['SecondState.zSlopeBias = 0; FirstState.zWriteEnable = false;', SOURCE],
    ['FirstState.zWriteEnable = true; SecondState.zEnable = false;', SOURCE],
  ]);
  await game.eval('SecondState.alphaDefined = SecondState.alphaTestEnable = true;');
  await check(
    t,
    'alpha',
    comparisons((alphaTestFunc, step) => assign('SecondState', { alphaTestFunc, alphaTestRef: 153 - step })),
  );
});

await t.test('the stencil', async (t) => {
  const on = { stencilDefined: 1, stencilEnable: 1, stencilFunc: GFXCmpFunc.Always };
  await show(
    STAGE +
      ['First', 'Second', 'Third'].map((name) => assign(`${name}State`, on)).join('') +
      assign('FirstState', { stencilPassOp: GFXStencilOp.Replace, stencilRef: 7 }),
  );
  await check(
    t,
    'comparisons',
    comparisons((stencilFunc, step) => assign('SecondState', { stencilFunc, stencilRef: 7 + step })),
  );
  await check(t, 'its mask', [
    [assign('SecondState', { stencilFunc: GFXCmpFunc.Equal, stencilRef: 0x17, stencilMask: 0x0f }), SOURCE],
  ]);

  const operations: Record<GFXStencilOp, (value: number) => number> = {
    GFXStencilOpKeep: (value) => value,
    GFXStencilOpZero: () => 0,
    GFXStencilOpReplace: () => 42,
    GFXStencilOpIncrSat: (value) => Math.min(value + 1, 255),
    GFXStencilOpDecrSat: (value) => Math.max(value - 1, 0),
    GFXStencilOpInvert: (value) => 255 - value,
    GFXStencilOpIncr: (value) => (value + 1) & 255,
    GFXStencilOpDecr: (value) => (value - 1) & 255,
  };
  const outcomes = {
    stencilFailOp: { stencilFunc: GFXCmpFunc.Never, zFunc: GFXCmpFunc.Always },
    stencilZFailOp: { stencilFunc: GFXCmpFunc.Always, zFunc: GFXCmpFunc.Never },
    stencilPassOp: { stencilFunc: GFXCmpFunc.Always, zFunc: GFXCmpFunc.Always },
  };
  const keep = Object.fromEntries(Object.keys(outcomes).map((name) => [name, GFXStencilOp.Keep]));
  // The third pass draws white only where the stencil has the value that is expected.
  await game.eval(
    `ThirdPass.enabled = true; Third.setParameter(color, "1 1 1 1"); ThirdState.stencilFunc = GFXCmpEqual; SecondState.zDefined = true; SecondState.stencilRef = 42;`,
  );
  const script = (before: number, fields: object, after: number) =>
    `FirstState.stencilRef = ${before}; ${assign('SecondState', { ...keep, ...fields })} ThirdState.stencilRef = ${after};`;
  await check(
    t,
    'operators',
    Object.entries(outcomes).flatMap(([field, setUp]) =>
      Object.values(GFXStencilOp).flatMap((op) =>
        [0, 9, 255].map((before): [string, number[]] => [
          script(before, { ...setUp, [field]: op }, operations[op](before)),
          [1, 1, 1, 1],
        ]),
      ),
    ),
  );
  await check(t, 'its write mask', [
    [script(0xf0, { stencilPassOp: GFXStencilOp.Invert, stencilWriteMask: 0x3c }, 0xcc), [1, 1, 1, 1]],
    [script(0xf0, { stencilPassOp: GFXStencilOp.Invert, stencilWriteMask: 0x3c }, 0x0f), SOURCE],
  ]);
});

await t.test('culling', async (t) => {
  await show(`${STAGE} SecondState.cullDefined = true;`);
  const cases = Object.values(GFXCullMode).flatMap((mode) =>
    [GFXCullMode.CW, GFXCullMode.CCW].map((turn) => ({
      script: `SecondState.cullMode = ${mode}; Second.setParameter(mirror, ${turn === GFXCullMode.CW ? 1 : -1});`,
      wanted: mode === turn ? DESTINATION : SOURCE,
    })),
  );
  await check(
    t,
    'in a texture',
    cases.map(({ script, wanted }) => [script, wanted]),
  );
  await game.eval('FirstPass.target = SecondPass.target = FirstPass.targetDepth = SecondPass.targetDepth = "";');
  for (const { script, wanted } of cases) {
    await game.eval(script);
    t.same((await game.pixels()).at(0.5, 0.5), bytes(wanted).slice(0, 3), `in the window: ${script}`);
  }
});

await t.test('addressing and filtering', async (t) => {
  await show(`${STAGE} new ShaderData(Read) { OGLPixelShaderFile = "client/read.frag"; };
    new GFXSamplerStateData(Sampler) { magFilter = GFXTextureFilterPoint; borderColor = "51 102 153 204"; };
    SecondState.samplersDefined = true; SecondState.samplerStates[0] = Sampler; Second.shader = Read; Second.setParameter(map, "art/ramp");`);
  const fold = (u: number) => 1 - Math.abs((((u % 2) + 2) % 2) - 1);
  const addresses: Record<GFXTextureAddressMode, (u: number) => number> = {
    GFXAddressWrap: (u) => u - Math.floor(u),
    GFXAddressMirror: fold,
    GFXAddressClamp: (u) => Math.min(Math.max(u, 0), 0.99),
    GFXAddressBorder: (u) => (u < 0 || u > 1 ? NaN : u),
    GFXAddressMirrorOnce: (u) => Math.min(Math.abs(u), 0.99),
  };
  const colorAt = (u: number) => RAMP[Math.floor(4 * u)]?.map((part) => part / 255) ?? [0.2, 0.4, 0.6, 0.8];
  await check(
    t,
    'address modes',
    Object.values(GFXTextureAddressMode).flatMap((mode) =>
      [-1.6, -0.6, -0.1, 0.3, 1.1, 1.6, 2.3].map((u): [string, number[]] => [
        `Sampler.addressModeU = ${mode}; Second.setParameter(at, "${u} 0.5");`,
        colorAt(addresses[mode](u)),
      ]),
    ),
  );
  const red = (value: number) => [value / 255, 0, 0, 1];
  await check(t, 'the other axis, filters and mipmaps', [
    ['Sampler.addressModeV = GFXAddressBorder; Second.setParameter(at, "0.3 1.2");', colorAt(NaN)],
    ['Sampler.magFilter = GFXTextureFilterLinear; Second.setParameter(at, "0.25 0.5");', red(70)],
    ['Second.setParameter(at, "0 0.5"); Second.setParameter(spread, "0.25 0");', red(40)],
    ['Sampler.mipLODBias = 1;', red(70)],
    ['Sampler.mipLODBias = 2;', red(130)],
    ['Sampler.mipFilter = GFXTextureFilterNone;', red(40)],
  ]);
});

await t.test('texture stages', async (t) => {
  const [diffuse, factor, constant] = [
    [1, 1, 1, 0.25],
    [0.2, 0.4, 0.6, 0.8],
    [0.4, 0.6, 0.2, 0.2],
  ];
  await show(`${STAGE} new GFXSamplerStateData(Stage0); new GFXSamplerStateData(Stage1); new GFXSamplerStateData(Stage2);
    ${assign('Stage0', { textureColorOp: GFXTextureOp.SelectArg1, alphaOp: GFXTextureOp.SelectArg1, colorArg1: 'GFXTAConstant', alphaArg1: 'GFXTAConstant', constantColor: bytes(constant) })}
    ${assign('Stage1', { colorArg1: 'GFXTATexture', colorArg2: 'GFXTACurrent', colorArg3: 'GFXTATFactor', alphaArg1: 'GFXTATexture', alphaArg2: 'GFXTACurrent', alphaArg3: 'GFXTATFactor' })}
    ${assign('SecondState', { samplersDefined: 1, textureFactor: bytes(factor), 'samplerStates[0]': 'Stage0', 'samplerStates[1]': 'Stage1', 'samplerStates[2]': 'Stage2' })}
    Second.shader = ""; Second.diffuseColor = "${diffuse.join(' ')}"; Second.setParameter(texture1, "art/texel"); Second.setParameter(texture2, "art/next");`);
  const [a, b] = [TEXEL, constant];
  const mix = (share: number) => (c: number) => a[c] * share + b[c] * (1 - share);
  const operators: Record<GFXTextureOp, (c: number) => number> = {
    GFXTOPDisable: (c) => b[c],
    GFXTOPSelectARG1: (c) => a[c],
    GFXTOPSelectARG2: (c) => b[c],
    GFXTOPModulate: (c) => a[c] * b[c],
    GFXTOPModulate2X: (c) => 2 * a[c] * b[c],
    GFXTOPModulate4X: (c) => 4 * a[c] * b[c],
    GFXTOPAdd: (c) => a[c] + b[c],
    GFXTOPAddSigned: (c) => a[c] + b[c] - 0.5,
    GFXTOPAddSigned2X: (c) => 2 * (a[c] + b[c] - 0.5),
    GFXTOPSubtract: (c) => a[c] - b[c],
    GFXTOPAddSmooth: (c) => a[c] + b[c] * (1 - a[c]),
    GFXTOPBlendDiffuseAlpha: mix(diffuse[3]),
    GFXTOPBlendTextureAlpha: mix(a[3]),
    GFXTOPBlendFactorAlpha: mix(factor[3]),
    GFXTOPBlendTextureAlphaPM: (c) => a[c] + b[c] * (1 - a[3]),
    GFXTOPBlendCURRENTALPHA: mix(b[3]),
    GFXTOPPreModulate: (c) => a[c],
    GFXTOPModulateAlphaAddColor: (c) => a[c] + a[3] * b[c],
    GFXTOPModulateColorAddAlpha: (c) => a[c] * b[c] + a[3],
    GFXTOPModulateInvAlphaAddColor: (c) => (1 - a[3]) * b[c] + a[c],
    GFXTOPModulateInvColorAddAlpha: (c) => (1 - a[c]) * b[c] + a[3],
    GFXTOPBumpEnvMap: (c) => b[c],
    GFXTOPBumpEnvMapLuminance: (c) => b[c],
    GFXTOPDotProduct3: () => 4 * [0, 1, 2].reduce((sum, c) => sum + (a[c] - 0.5) * (b[c] - 0.5), 0),
    GFXTOPLERP: (c) => mix(factor[c])(c),
  };
  await check(
    t,
    'operators',
    Object.values(GFXTextureOp).map((op) => [
      assign('Stage1', { textureColorOp: op, alphaOp: op }),
      each(operators[op]),
    ]),
  );

  const select = (argument: string) =>
    assign('Stage1', {
      textureColorOp: GFXTextureOp.SelectArg1,
      alphaOp: GFXTextureOp.SelectArg1,
      colorArg1: argument,
      alphaArg1: argument,
    });
  const sources = {
    GFXTADiffuse: diffuse,
    GFXTACurrent: b,
    GFXTATexture: a,
    GFXTATFactor: factor,
    GFXTASpecular: [0, 0, 0, 0],
    GFXTATemp: [0, 0, 0, 0],
    GFXTAConstant: [1, 1, 1, 1],
  };
  await check(t, 'arguments', [
    ...Object.entries(sources).map(([name, color]): [string, number[]] => [select(name), color]),
    [select('GFXTATexture OneMinus'), each((c) => 1 - a[c])],
    [select('GFXTATexture | AlphaReplicate'), each(() => a[3])],
    [`${select('GFXTATemp')} Stage0.resultArg = GFXTATemp;`, b],
    [select('GFXTACurrent'), diffuse],
    [
      assign('Stage1', {
        textureColorOp: GFXTextureOp.DotProduct3,
        colorArg1: 'GFXTATexture',
        colorArg2: 'GFXTATexture',
      }),
      each(() => 0.76),
    ],
    [
      `${select('GFXTATexture')} ${assign('Stage1', { textureColorOp: GFXTextureOp.PreModulate })} ${assign('Stage2', { textureColorOp: GFXTextureOp.SelectArg1, alphaOp: GFXTextureOp.Disable })}`,
      each((c) => a[c] * (c < 3 ? NEXT_TEXEL[c] : 1)),
    ],
  ]);

  await game.eval(
    `Second.setParameter(texture2, "art/ramp"); ${assign('Stage2', { colorArg1: 'GFXTATexture', magFilter: 'GFXTextureFilterPoint', minFilter: 'GFXTextureFilterPoint', mipFilter: 'GFXTextureFilterNone' })}`,
  );
  await game.until('!$Assets::loading');
  const column = (index: number, share = 1) => [(share * RAMP[index][0]) / 255, 0, 0];
  const matrix = (shift: number, divisor: number) =>
    `Second.setParameter(stageMatrix, "1 0 0 0 0 1 0 0 0 0 ${divisor} 0 ${shift} 0 0 1", 2);`;
  await check(t, 'bumps and transforms', [
    // The pixel's own u is 0.5, and the bump's du and dv are 0.2 and -0.6.
    [assign('Stage1', { textureColorOp: GFXTextureOp.BumpEnvMap, bumpMatrix: [1.5, 0, 0, 0] }), column(3)],
    [assign('Stage1', { bumpMatrix: [0, 0, 0.6, 0] }), column(0)],
    [
      assign('Stage1', {
        textureColorOp: GFXTextureOp.BumpEnvMapLuminance,
        bumpMatrix: [0.5, 0, 0, 0],
        bumpLuminance: [0.5, 0.1],
      }),
      column(2, 0.5),
    ],
    [`${select('GFXTACurrent')} Stage2.textureTransform = GFXTTFFCoord2D; ${matrix(0.3, 2)}`, column(3)],
    ['Stage2.textureTransform = "GFXTTFFCoord3D GFXTTFProjected";', column(1)],
    [`Stage2.textureTransform = GFXTTFFCoord1D; ${matrix(-0.4, 2)}`, column(0)],
  ]);
});

await t.test('targets: every format, and two surfaces at once', async (t) => {
  await show(`${STAGE} FirstState.zDefined = SecondState.zDefined = true;`);
  const [depths, colors] = [true, false].map((isDepth) =>
    Object.values(GFXFormat).filter((format) => isDepthFormat(format) === isDepth),
  );
  await check(
    t,
    'colours',
    colors.map((format) => [`FirstPass.targetFormat = SecondPass.targetFormat = ${format};`, SOURCE.slice(0, 1)]),
    0.02,
  );
  await game.eval('Second.setParameter(depth, 0.6);');
  await check(
    t,
    'depths',
    depths.map((format) => [
      `FirstPass.targetDepthFormat = SecondPass.targetDepthFormat = ${format};`,
      DESTINATION.slice(0, 3),
    ]),
  );

  await show(`new ShaderData(Two) { OGLPixelShaderFile = "client/two.frag"; };
    new RenderPass() { material = new CustomMaterial() { shader = Two; }; target[0] = "#a"; target[1] = "#b"; target[2] = "#c"; targetFormat[1] = getBestHDRFormat(); targetClearColor = "0 0 1 1"; };`);
  t.equal(
    await game.eval('getTargetPixel("#a", 1, 1) SPC getTargetPixel("#b", 1, 1) SPC getTargetPixel("#c", 1, 1)'),
    '1 0 0 1 0 8 -2 1 0 0 1 1',
  );
  t.same(game.errors, []);
});
