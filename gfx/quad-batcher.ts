import type { ByteColor } from '../console/runtime/script-types.js';
import { VertexFormat, type VertexBuffer } from './device/buffers.js';
import type { GfxDevice } from './device/device.js';
import type { Shader } from './device/shader.js';
import { ALPHA_BLENDING, type StateBlock } from './device/state-block.js';
import { GFXCullMode } from './device/state-enums.js';
import type { Rect, Texture } from './device/texture.js';
import { FloatList } from './float-list.js';
import { plainSource } from './shaders/shader-library.js';

const QUAD_FORMAT = new VertexFormat({ area: 4, texels: 4, color: 4 }, true);

const VERTEX = /* glsl */ `
uniform vec2 screenSize;
in vec2 corner;
in vec4 area, texels, color;
out vec2 uv;
out vec4 tint;

void main() {
  uv = mix(texels.xy, texels.zw, corner);
  tint = color / 255.0;
  gl_Position = vec4((mix(area.xy, area.zw, corner) / screenSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`;

const FRAGMENT = /* glsl */ `
uniform sampler2D picture;
in vec2 uv;
in vec4 tint;
out vec4 pixel;

void main() {
  pixel = texture(picture, uv) * tint;
}`;

export function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(right - x, 0), height: Math.max(bottom - y, 0) };
}

/** Draws rectangles on the screen, in order. They are clipped here, so only a change of texture costs a draw call. */
export class QuadBatcher {
  private readonly quads = new FloatList();
  private readonly corners: VertexBuffer;
  private readonly buffer: VertexBuffer;
  private readonly shader: Shader;
  private readonly state: StateBlock;
  private texture: Texture | undefined;

  constructor(private readonly device: GfxDevice) {
    this.corners = device.createVertexBuffer(
      'quad',
      new VertexFormat({ corner: 2 }),
      Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
    );
    this.buffer = device.createVertexBuffer('quads', QUAD_FORMAT);
    this.shader = device.createShader(plainSource('quads', VERTEX, FRAGMENT));
    this.state = device.stateBlocks.hold({ ...ALPHA_BLENDING, zEnable: false, cullMode: GFXCullMode.None });
  }

  /** Stretches the part `source` of a texture over `area`. */
  add(area: Rect, clip: Rect, texture: Texture, source: Rect, color: Readonly<ByteColor>): void {
    const { x, y, width, height } = intersect(area, clip);
    if (width === 0 || height === 0) return;
    if (texture !== this.texture) this.flush();
    this.texture = texture;
    const u = (at: number): number => (source.x + ((at - area.x) / area.width) * source.width) / texture.width;
    const v = (at: number): number => (source.y + ((at - area.y) / area.height) * source.height) / texture.height;
    this.quads.append([x, y, x + width, y + height, u(x), v(y), u(x + width), v(y + height), ...color]);
  }

  flush(): void {
    const { quads, device, buffer, shader, state } = this;
    if (quads.length === 0) return;
    buffer.update(quads.view());
    device.beginPass({});
    device.draw({
      shader,
      state,
      vertices: [this.corners, buffer],
      uniforms: [{ screenSize: [device.window.width, device.window.height], picture: this.texture }],
      primitive: 'triangle strip',
      count: 4,
      instanceCount: buffer.count,
    });
    quads.length = 0;
  }
}
