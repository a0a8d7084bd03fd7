import type { ByteColor } from '../console/runtime/script-types.js';
import type { Attribute, GfxDevice, GpuBuffer, Rect, Shader, Texture } from './device.js';
import { FloatList } from './float-list.js';
import { ALPHA_BLENDING, GFXCullMode, type StateBlock } from './state-block.js';

const QUAD_FLOATS = 12;

const QUAD_SHADER: Shader = {
  name: 'quads',
  vertex: /* glsl */ `
uniform vec2 screenSize;
in vec2 corner;
in vec4 area, texels, color;
out vec2 uv;
out vec4 tint;

void main() {
  uv = mix(texels.xy, texels.zw, corner);
  tint = color / 255.0;
  gl_Position = vec4((mix(area.xy, area.zw, corner) / screenSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`,
  fragment: /* glsl */ `
uniform sampler2D picture;
in vec2 uv;
in vec4 tint;
out vec4 pixel;

void main() {
  pixel = texture(picture, uv) * tint;
}`,
};

export function intersect(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(right - x, 0), height: Math.max(bottom - y, 0) };
}

/** Draws rectangles on the screen, in order. They are clipped here, so only a change of texture costs a draw call. */
export class QuadBatcher {
  private readonly quads = new FloatList();
  private readonly buffer: GpuBuffer;
  private readonly attributes: Readonly<Record<string, Attribute>>;
  private readonly state: StateBlock;
  private texture: Texture | undefined;
  private screen: Rect = { x: 0, y: 0, width: 1, height: 1 };

  constructor(private readonly device: GfxDevice) {
    this.buffer = device.createBuffer(new Float32Array(QUAD_FLOATS));
    this.state = device.stateBlocks.intern({ ...ALPHA_BLENDING, zEnable: false, cullMode: GFXCullMode.None });
    const corners = device.createBuffer(Float32Array.of(0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1));
    const perQuad = (offset: number): Attribute => ({
      buffer: this.buffer,
      stride: QUAD_FLOATS,
      offset,
      isPerInstance: true,
    });
    const corner = { buffer: corners, stride: 2, offset: 0, isPerInstance: false };
    this.attributes = { corner, area: perQuad(0), texels: perQuad(4), color: perQuad(8) };
  }

  begin(screen: Rect): void {
    this.screen = screen;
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
    const { quads, screen, texture } = this;
    if (quads.length === 0 || !texture) return;
    this.buffer.update(quads.view());
    this.device.beginPass({ viewport: screen, clearsDepth: false });
    this.device.draw({
      shader: QUAD_SHADER,
      state: this.state,
      attributes: this.attributes,
      uniforms: { screenSize: [screen.width, screen.height], picture: texture },
      vertexCount: 6,
      instanceCount: quads.length / QUAD_FLOATS,
    });
    quads.length = 0;
  }
}
