import { VertexFormat, type VertexBuffer } from '../device/buffers.js';
import type { GfxDevice } from '../device/device.js';
import type { Shader } from '../device/shader.js';
import { ALPHA_BLENDING, type StateBlock } from '../device/state-block.js';
import { GFXCullMode } from '../device/state-enums.js';
import type { Rect, Texture } from '../device/texture.js';
import { FloatList } from '../device/float-list.js';
import { QUAD_FLOATS, QuadKind, type QuadList } from './quad-list.js';
import { plainSource } from '../shaders/shader-library.js';

const QUAD_FORMAT = new VertexFormat({ area: 4, shown: 4, source: 4, color: 4, style: 4 }, true);
/** The number of texture units that WebGL 2 guarantees. */
const TEXTURES_PER_DRAW = 16;

const VERTEX = /* glsl */ `
uniform vec2 screenSize;
uniform vec4 region;
in vec2 corner;
in vec4 area, shown, source, color, style;
out vec2 point;
flat out vec4 box, texels, tint, look;

void main() {
  point = clamp(mix(shown.xy, shown.zw, corner), region.xy, region.zw);
  box = area, texels = source, tint = color / 255.0, look = style;
  gl_Position = vec4((point / screenSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`;

/** GLSL ES cannot index samplers dynamically, so this generates a binary search. */
function chooseSampler(from: number, to: number): string {
  const middle = (from + to) >> 1;
  if (to - from === 1) return `pixel = read(picture${from});`;
  return `if (look.w < ${middle}.0) { ${chooseSampler(from, middle)} } else { ${chooseSampler(middle, to)} }`;
}

const fragmentFor = (samplers: number): string => /* glsl */ `
uniform sampler2D ${Array.from({ length: samplers }, (_, slot) => `picture${slot}`).join(', ')};
in vec2 point;
flat in vec4 box, texels, tint, look;
out vec4 pixel;

vec4 read(sampler2D picture) {
  vec2 size = vec2(textureSize(picture, 0)), scale = (texels.zw - texels.xy) / (box.zw - box.xy);
  vec2 at = texels.xy + (point - box.xy) * scale;
  if (look.x != ${QuadKind.Tiles}.0) at = clamp(at, texels.xy + 0.5, texels.zw - 0.5);
  return textureLod(picture, at / size, look.x == ${QuadKind.Sprite}.0 ? 0.0 : log2(max(max(scale.x, scale.y), 1.0)));
}

float coverOfBox() {
  vec2 reach = (box.zw - box.xy) / 2.0;
  float radius = min(look.y, min(reach.x, reach.y));
  vec2 beyond = abs(point - box.xy - reach) - reach + radius;
  float depth = radius - length(max(beyond, 0.0)) - min(max(beyond.x, beyond.y), 0.0);
  return clamp(depth + 0.5, 0.0, 1.0) - (look.z > 0.0 ? clamp(depth - look.z + 0.5, 0.0, 1.0) : 0.0);
}

float coverOfLine() {
  vec2 along = texels.zw - texels.xy, from = point - texels.xy;
  float away = distance(from, along * clamp(dot(from, along) / max(dot(along, along), 1e-6), 0.0, 1.0));
  return clamp(look.y / 2.0 - away + 0.5, 0.0, 1.0);
}

void main() {
  if (look.x == ${QuadKind.Box}.0) pixel = vec4(1.0, 1.0, 1.0, coverOfBox());
  else if (look.x == ${QuadKind.Line}.0) pixel = vec4(1.0, 1.0, 1.0, coverOfLine());
  else { ${chooseSampler(0, samplers)} }
  pixel *= tint;
}`;

/** Draws quads on the screen, in order, with one draw call for every sixteen textures that they use. */
export class QuadBatcher {
  private readonly quads = new FloatList();
  private readonly textures: Texture[] = [];
  private readonly corners: VertexBuffer;
  private readonly buffer: VertexBuffer;
  /** Variants for 1, 2, 4, 8 and 16 textures. A software renderer pays for every branch, taken or not. */
  private readonly shaders: readonly Shader[];
  private readonly state: StateBlock;

  constructor(private readonly device: GfxDevice) {
    const corners = Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1);
    this.corners = device.createVertexBuffer('quad', new VertexFormat({ corner: 2 }), corners);
    this.buffer = device.createVertexBuffer('quads', QUAD_FORMAT);
    this.shaders = Array.from({ length: Math.log2(TEXTURES_PER_DRAW) + 1 }, (_, power) =>
      device.createShader(plainSource('quads', VERTEX, fragmentFor(2 ** power))),
    );
    this.state = device.stateBlocks.hold({ ...ALPHA_BLENDING, zEnable: false, cullMode: GFXCullMode.None });
  }

  /** Draws a list's quads from index `first` onwards, clipped to `region`. */
  draw(list: QuadList, first: number, region: Readonly<Rect>): void {
    const { quads, textures } = this;
    for (let index = first; index < list.length; index++) {
      const texture = list.textures[index];
      if (texture && !textures.includes(texture)) {
        if (textures.length === TEXTURES_PER_DRAW) this.flush(region);
        textures.push(texture);
      }
      quads.append(list.floats.data, index * QUAD_FLOATS, QUAD_FLOATS);
      if (texture) quads.data[quads.length - 1] = textures.indexOf(texture);
    }
    this.flush(region);
  }

  private flush({ x, y, width, height }: Readonly<Rect>): void {
    const { quads, textures, device, buffer, state } = this;
    const shader = this.shaders[Math.ceil(Math.log2(textures.length || 1))];
    if (quads.length === 0 || !shader) return;
    buffer.update(quads.view());
    device.beginPass({});
    device.draw({
      shader,
      state,
      vertices: [this.corners, buffer],
      uniforms: [
        { screenSize: [device.window.width, device.window.height], region: [x, y, x + width, y + height] },
        Object.fromEntries(textures.map((texture, slot) => [`picture${slot}`, texture])),
      ],
      primitive: 'triangle strip',
      count: 4,
      instanceCount: buffer.count,
    });
    quads.length = textures.length = 0;
  }
}
