import type REGL from 'regl';
import type { IndexBuffer, VertexBuffer } from '../device/buffers.js';
import { findUniform, type Draw } from '../device/device.js';
import { finishShader, FLIP_UNIFORM } from '../device/emulation.js';
import type { Resource } from '../device/resource.js';
import type { Shader, UniformInfo } from '../device/shader.js';
import type { StateBlock } from '../device/state-block.js';
import type { Rect } from '../device/texture.js';
import { tryCompile, type Compilation } from './gl-compiler.js';
import { toReglState } from './regl-state.js';

/** The current pass's viewport and orientation, in WebGL's coordinates. */
export interface Surface {
  viewport: Rect;
  isFlipped: boolean;
  isMirrored: boolean;
}

export interface Command {
  readonly compilation: Compilation;
  /** Indexed by texture unit. `slot` is the index of the sampler state. */
  readonly samplers: readonly { readonly info: UniformInfo; readonly slot: number }[];
  readonly run?: (draw: Draw) => void;
}

interface UploadedVertices {
  readonly native: REGL.Buffer;
  readonly attributes: ReadonlyMap<string, REGL.AttributeConfig>;
  revision: number;
}

/** The value of a shader input that no buffer supplies. */
const NO_INPUT = { constant: [0, 0, 0, 1] };
const ABSENT_INPUTS: Readonly<Record<string, object | undefined>> = {
  // White leaves the colour that it multiplies unchanged.
  vColor: { constant: [1, 1, 1, 1] },
  // A buffer would supply w = 1, so the shader can tell that this input is missing.
  vTexCoord1: { constant: [0, 0, 0, 0] },
};

/** A cache of regl commands, one for each pair of shader and state block. A command can draw any buffers. */
export class ReglCommands {
  private readonly commands = new Map<Resource, WeakMap<StateBlock, Command>>();
  /** State blocks share a program unless they differ in state that the shader emulates. */
  private readonly compilations = new Map<Resource, Map<string, Compilation>>();
  private readonly vertices = new Map<Resource, UploadedVertices>();
  private readonly indices = new Map<Resource, REGL.Elements>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly regl: REGL.Regl,
    private readonly surface: Surface,
  ) {}

  obtain({ shader, state }: Draw): Command {
    let byState = this.commands.get(shader);
    if (!byState) this.commands.set(shader, (byState = new WeakMap<StateBlock, Command>()));
    let command = byState.get(state);
    if (!command) byState.set(state, (command = this.compile(shader, state)));
    return command;
  }

  translationOf(shader: Shader): string | undefined {
    return [...(this.compilations.get(shader)?.values() ?? [])][0]?.translation;
  }

  /** Uploads ahead of the command, since uploading inside it would change its bindings. */
  upload({ vertices, indices }: Draw): void {
    for (const buffer of vertices) this.uploadVertices(buffer);
    if (indices && !this.indices.has(indices)) this.uploadIndices(indices);
  }

  free(resource: Resource): void {
    this.vertices.get(resource)?.native.destroy();
    this.indices.get(resource)?.destroy();
    for (const table of [this.commands, this.compilations, this.vertices, this.indices]) table.delete(resource);
  }

  private compile(shader: Shader, { desc }: StateBlock): Command {
    const { source } = shader;
    const texts = finishShader(source, desc);
    const known = this.compilations.get(shader) ?? new Map<string, Compilation>();
    const compilation = known.get(texts.vertex + texts.fragment) ?? tryCompile(this.gl, source, texts);
    this.compilations.set(shader, known.set(texts.vertex + texts.fragment, compilation));
    if (compilation.problem) return { compilation, samplers: [] };

    const active = source.uniforms.filter(({ name }) => compilation.activeUniforms.has(name));
    const samplers = active
      .filter(({ size }) => size === 0)
      .map((info) => ({ info, slot: source.samplers.indexOf(info.name) }));
    const ofDraw =
      <Value>(read: (draw: Draw) => Value) =>
      (_context: unknown, draw: Draw): Value =>
        read(draw);
    const run = this.regl<object, object, Draw>({
      ...(toReglState(desc) as object),
      vert: texts.vertex,
      frag: texts.fragment,
      viewport: () => this.surface.viewport,
      frontFace: () => (this.surface.isFlipped === this.surface.isMirrored ? 'cw' : 'ccw'),
      attributes: Object.fromEntries(
        source.inputs.map((name) => [name, ofDraw((draw) => this.attributeOf(draw, name))]),
      ),
      uniforms: {
        [FLIP_UNIFORM]: () => (this.surface.isFlipped ? -1 : 1),
        ...Object.fromEntries(samplers.map(({ info }, unit) => [info.name, unit])),
        ...Object.fromEntries(active.flatMap(readersOf).map(([name, read]) => [name, ofDraw(read)])),
      },
      elements: ofDraw(({ indices }) => (indices && this.indices.get(indices)) ?? null),
      primitive: ofDraw(({ primitive }) => primitive ?? 'triangles'),
      offset: ofDraw(({ first }) => first ?? 0),
      count: ofDraw(({ count }) => count),
      instances: ofDraw(({ instanceCount }) => instanceCount ?? 1),
    });
    return { compilation, samplers, run };
  }

  private attributeOf({ vertices }: Draw, name: string): object {
    for (const buffer of vertices) {
      const attribute = this.vertices.get(buffer)?.attributes.get(name);
      if (attribute) return attribute;
    }
    return ABSENT_INPUTS[name] ?? NO_INPUT;
  }

  private uploadVertices(buffer: VertexBuffer): void {
    const { data, format, revision } = buffer;
    const known = this.vertices.get(buffer);
    if (known && known.revision !== revision) Object.assign(known, { revision }).native({ usage: 'stream', data });
    if (known) return;
    const native = this.regl.buffer(data);
    const attributes = format.elements.map(({ name, size, offset, isColor }): [string, REGL.AttributeConfig] => {
      const layout = { size, offset, stride: format.stride, divisor: Number(format.isPerInstance) };
      return [name, { buffer: native, ...layout, type: isColor ? 'uint8' : 'float', normalized: isColor }];
    });
    this.vertices.set(buffer, { native, revision, attributes: new Map(attributes) });
  }

  private uploadIndices(buffer: IndexBuffer): void {
    this.indices.set(buffer, this.regl.elements(buffer.data));
  }
}

/** regl needs a separate uniform for each array element. */
function readersOf({ name, size, length, fallback }: UniformInfo): [name: string, read: (draw: Draw) => unknown][] {
  const read = (draw: Draw): number | ArrayLike<number> =>
    (findUniform(draw, name) as ArrayLike<number> | undefined) ?? fallback;
  const single = (value: number | ArrayLike<number>): unknown =>
    typeof value === 'number' || size > 1 ? value : value[0];
  if (size === 0) return [];
  if (length === 0) return [[name, (draw): unknown => single(read(draw))]];
  return Array.from({ length }, (_, index) => {
    const slice = (numbers: ArrayLike<number>): number[] =>
      Array.from({ length: size }, (__, part) => numbers[index * size + part] ?? 0);
    return [`${name}[${index}]`, (draw): unknown => single(slice(read(draw) as ArrayLike<number>))];
  });
}
