import t from 'tap';
import { animateTexture } from '../../gfx/materials/texture-animation.js';
import { expectAll, expectRefusals, near, start } from '../support/engine.js';

const FRAGMENT = `#define COUNT 3
  uniform highp float speed = 2.5, offsets[COUNT]; // uniform float hidden;
  uniform vec4 tint = vec4(1, 0.5, 0.0, 1.0f); uniform mat2 turn = mat2(2.0); uniform bool isOn = true; uniform sampler2D noise = black;
  void main() {}`;

await t.test('parameters have types, handles, arrays and curves, and are cloned and saved', async (t) => {
  const game = await start(
    t,
    `new ShaderData(Wavy) { OGLPixelShaderFile = "wavy.frag"; };
    new CustomMaterial(Water) { parameter = "offsets[1] 7 8"; shader = Wavy; };`,
    { files: { 'wavy.frag': FRAGMENT } },
  );
  expectAll(t, game, {
    'getRecords(Water.getParameters(), 0, 2)': 'speed\tfloat\noffsets\tfloat\t3\ntint\tvec4',
    'Water.getParameter(speed) SPC Water.getParameter(tint) SPC Water.getParameter(turn) SPC Water.getParameter(isOn)':
      '2.5 1 0.5 0 1 2 0 0 2 1',
    'Water.getParameter(offsets, 0) SPC Water.getParameter(offsets, 2)': '0 8',
    '$tint = Water.getParameterHandle(TINT); Water.setParameter($tint, "0 0 1"); return Water.getParameter(tint);':
      '0 0 1 1',
    'Water.setParameterCurve(speed, "0 10\\t0.32 20\\t0.64 10"); Water.setParameterGradient($tint, "0 0 0 0\\n0.64 1 1 1", false);':
      '',
  });
  game.tick(5);
  near(t, game.numbers('Water.getParameter(speed) SPC Water.getParameter(tint).x'), [15, 0.25]);
  game.tick(25);
  near(t, game.numbers('Water.getParameter(speed) SPC Water.getParameter(tint).x'), [20, 1]);
  expectAll(t, game, {
    '$copy = Water.clone(); $copy.setParameter(offsets, 9, 2); return Water.getParameter(offsets, 2) SPC $copy.getParameter(offsets, 1);':
      '8 7',
    'Water.save("water.cs"); Water.delete(); exec("water.cs"); return Water.getParameter(offsets, 2) SPC Water.getParameter(speed);':
      '8 10',
  });
  expectRefusals(t, game, {
    'Water.setParameter(sped, 1);': /no uniform sped; did you mean speed/,
    'Water.setParameter(hidden, 1);': /no uniform hidden/,
    'Water.setParameter(tint, "1 2");': /tint is a vec4, and "1 2" is not/,
    'Water.setParameter(speed, fast);': /speed is a float/,
    'Water.setParameter(offsets, 1, 3);': /has no element 3/,
    'Water.setParameter(offsets, "1 2", 2);': /has 3 elements/,
    'Water.setParameterCurve(speed, "1 0\\t0 1");': /whose times rise/,
    'Water.setParameterCurve(noise, "0 1");': /is a texture/,
  });
});

await t.test("a fault in a shader's files names its place", async (t) => {
  const cases = {
    '\n#include "absent.glsl"': /^s0.glsl:2: error: there is no file absent.glsl/,
    '#mixin Surfce\n#endmixin': /^s1.glsl:1: error: the shader has no mixin Surfce; did you mean Surface/,
    '#mixin Output': /^s2.glsl:1: error: the mixin Output has no #endmixin/,
    '/*\r\n*/\r\nfloat stray;': /^s3.glsl:3: error: in a file of mixins/,
    '#mixin Output\nuniform vec3 a = vec3(1, 2);\n#endmixin':
      /^s4.glsl:2: error: the value of a must be plain numbers that fill a vec3/,
    '#mixin Output\nuniform uint n;\n#endmixin': /^s5.glsl:2: error: a uniform cannot be a uint/,
  };
  const game = await start(t, '', {
    files: Object.fromEntries(Object.keys(cases).map((text, index) => [`s${index}.glsl`, text])),
  });
  Object.values(cases).forEach((problem, index) => {
    t.match(
      game.problemOf(
        `new ShaderData(S${index}) { mixinFile = "s${index}.glsl"; }; new CustomMaterial() { shader = S${index}; };`,
      ),
      problem,
    );
  });
});

await t.test('each kind of animation and of wave moves a texture as in Torque', async (t) => {
  const base = {
    scrollDir: [1, 2],
    scrollSpeed: 0.1,
    rotSpeed: Math.PI / 2,
    rotPivotOffset: [-0.5, -0.5],
    waveType: 'Sin',
    waveFreq: 0.125,
    waveAmp: 0.5,
    sequenceFramePerSec: 2.5,
    sequenceSegmentSize: 0.25,
  };
  const cases = [
    [{ animFlags: 1 }, [1.1, 0.7]],
    [{ animFlags: 2 }, [0.5, 0]],
    [{ animFlags: 1 | 4 }, [1 + Math.SQRT1_2 / 2, 0.5 + Math.SQRT1_2]],
    [{ animFlags: 1 | 4, waveType: 'Triangle' }, [1.25, 1]],
    [{ animFlags: 1 | 4, waveType: 'Triangle', waveFreq: 0.75 }, [0.5, -0.5]],
    [{ animFlags: 1 | 4, waveType: 'Square' }, [1, 0.5]],
    [{ animFlags: 1 | 4, waveType: 'Square', waveFreq: 0.6 }, [1.5, 1.5]],
    [{ animFlags: 2 | 4, waveFreq: 0.25 }, [0, 0.5]],
    [{ animFlags: 8 | 4, waveFreq: 0.25 }, [0.75, 0.5]],
    [{ animFlags: 16 }, [1.5, 0.5]],
    [{ animFlags: 16 | 8 }, [0.75, 0.5]],
  ];
  for (const [fields, expected] of cases) {
    const matrix = new Array(9).fill(0);
    animateTexture(matrix, { ...base, ...fields }, 1);
    const moved = [0, 1].map((axis) => matrix[axis] + 0.5 * matrix[3 + axis] + matrix[6 + axis]);
    near(t, moved, expected, 1e-6, JSON.stringify(fields));
  }
  const game = await start(t, 'new Material(Lava) { animFlags[0] = "0x00000005"; animFlags[1] = 2 | 16; };');
  t.equal(game.eval('Lava.animFlags[0] @ "," @ Lava.animFlags[1]'), 'Scroll Wave,Rotate Sequence');
});

await t.test('a shader graph that makes no sense names the node and its line', async (t) => {
  const graph = `new ShaderGraph(Graph) { glow = "sum";
    new ArithmeticNode(Sum) { internalName = "sum"; a = "clok"; };
    new TimeNode(Clock) { internalName = "clock"; }; };`;
  const game = await start(t, 'exec("graph.cs");', { files: { 'graph.cs': graph } });
  expectRefusals(t, game, {
    'Graph.getMixin();': /graph.cs:2: ArithmeticNode sum: "clok" is neither numbers nor a node.*clock/,
    'Sum.a = "clock"; Clock.speed = "sum.x"; Graph.getMixin();': /its value depends on itself/,
    'Clock.speed = "1); discard; ("; Graph.getMixin();': /graph.cs:3: TimeNode clock: .* is neither/,
    'Graph.add(new SimObject());': /only nodes/,
  });
});
