import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import { suggest } from '../../console/base/suggestions.js';
import { textEquals } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { glslFloats } from '../device/emulation.js';
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from './built-in.js';
import { ShaderNode } from './graph-nodes.js';
import { ShaderLibrary, type ShaderRecipe } from './shader-library.js';

const MAX_NODES = 256;
const INPUTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    uv: 'vec4(texturePosition, 0.0, 0.0)',
    position: 'vec4(worldPosition, 1.0)',
    normal: 'vec4(surface.normal, 0.0)',
    toeye: 'vec4(normalize(eyePosWorld - worldPosition), 0.0)',
    color: 'vec4(surface.albedo, surface.alpha)',
  }),
);

/** The GLSL statement that assigns each output to the surface. */
const OUTPUTS = {
  albedo: (value: string): string => `surface.albedo = ${value}.rgb;`,
  alpha: (value: string): string => `surface.alpha = ${value}.x;`,
  roughness: (value: string): string => `surface.roughness = ${value}.x;`,
  metalness: (value: string): string => `surface.metalness = ${value}.x;`,
  occlusion: (value: string): string => `surface.occlusion = ${value}.x;`,
  glow: (value: string): string => `surface.glow = ${value}.rgb;`,
  normalMap: (value: string): string => `surface.normal = bend(surface.normal, ${value}.rgb, texturePosition);`,
};

export interface CompiledGraph {
  readonly recipe: ShaderRecipe;
  /** The path for each sampler. */
  readonly textures: ReadonlyMap<string, string>;
}

/**
 * A surface shader built from the `ShaderNode`s in this group. A `CustomMaterial` uses it as its `shader`. Each output
 * field is written like a node's input. An empty output keeps the value from the material's fields.
 * @script
 */
export class ShaderGraph extends SimGroup {
  /** The output for the base colour, in linear space. @script */
  albedo: string = '';
  /** The output for opacity. It matters if the material is translucent or has an alpha test. @script */
  alpha: string = '';
  /** The output for roughness, from 0 (polished) to 1 (matte). @script */
  roughness: string = '';
  /** The output for metalness: 1 for metal, and 0 for anything else. @script */
  metalness: string = '';
  /** The output for ambient occlusion, which multiplies the ambient light. @script */
  occlusion: string = '';
  /** The output for emitted light. @script */
  glow: string = '';
  /** The output for the normal, encoded as in a normal map. @script */
  normalMap: string = '';

  override onAdd(): void {
    this.onFieldChanged();
  }

  override onRemove(): void {
    super.onRemove();
    this.onFieldChanged();
  }

  override refusalOf(object: SimObject): string | undefined {
    if (!(object instanceof ShaderNode)) return 'a graph can hold only nodes';
    return this.getCount() < MAX_NODES ? undefined : `a graph can hold ${MAX_NODES} nodes`;
  }

  /** Returns the generated GLSL, which is a `Surface` mixin. @script */
  getMixin(): string {
    return this.compile().recipe.generated?.text ?? '';
  }

  /** @throws ScriptError with the position of the faulty node's declaration. */
  compile(): CompiledGraph {
    const writer = new GraphWriter(this);
    const outputs = Object.entries(OUTPUTS).flatMap(([name, write]) => {
      const input = this[name as keyof typeof OUTPUTS];
      return input ? write(writer.read(input, this)) : [];
    });
    const body = ['Surface surface = readMaterial(texturePosition);', ...writer.steps, ...outputs, 'return surface;'];
    const text = [
      '#mixin Surface',
      ...writer.uniforms,
      'vec4 graphLinear(vec4 texel) { return vec4(toLinear(texel.rgb), texel.a); }',
      'Surface shadeSurface() {',
      ...body.map((line) => `  ${line}`),
      '}',
      '#endmixin',
    ].join('\n');
    const name = this.name || `ShaderGraph ${this.id}`;
    const path = `(${this.describe()})`;
    const recipe = {
      name,
      vertex: MESH_VERTEX_FILE,
      fragment: LIT_FRAGMENT_FILE,
      mixinFile: path,
      generated: { path, text },
      defines: [],
    };
    return { recipe, textures: writer.textures };
  }

  protected override onFieldChanged(): void {
    this.console.service(ShaderLibrary).revision++;
  }

  protected override afterJoin(): void {
    this.onFieldChanged();
  }
}

/** Emits each used node once, after its inputs. Only validated words from a script reach the GLSL. */
class GraphWriter {
  readonly uniforms: string[] = [];
  readonly steps: string[] = [];
  readonly textures = new Map<string, string>();
  /** The variable of each node; "" while its inputs are being written. */
  private readonly written = new Map<ShaderNode, string>();

  constructor(private readonly graph: ShaderGraph) {}

  read(input: string, reader: SimObject): string {
    const numbers = input.trim().split(/\s+/).map(Number);
    if (numbers.length <= 4 && numbers.every(Number.isFinite))
      return `vec4(${glslFloats(numbers.length === 1 ? numbers : [0, 0, 0, 1].map((usual, at) => numbers[at] ?? usual))})`;
    const [, name = '', parts = ''] = /^\s*(\w+)(?:\.([xyzw]{1,4}|[rgba]{1,4}))?\s*$/.exec(input) ?? [];
    const node = name ? this.graph.toArray().find(({ internalName }) => textEquals(internalName, name)) : undefined;
    const value = node instanceof ShaderNode ? this.variableOf(node) : INPUTS.get(name.toLowerCase());
    const known = [...this.graph.toArray().map(({ internalName }) => internalName), ...INPUTS.keys()];
    if (!value) throw faultOf(reader, `${excerpt(input)} is neither numbers nor a node${suggest(name, known)}`);
    return parts ? `${value}.${parts.padEnd(4, parts.slice(-1))}` : value;
  }

  private variableOf(node: ShaderNode): string {
    const { written, uniforms, textures } = this;
    const known = written.get(node);
    if (known === '') throw faultOf(node, 'its value depends on itself');
    if (known) return known;
    written.set(node, '');
    const expression = node.write({
      read: (input) => this.read(input, node),
      addTexture(path): string {
        const name = `graphTexture${textures.size}`;
        uniforms.push(`uniform sampler2D ${name};`);
        textures.set(name, path);
        return name;
      },
      addParameter(name, value): string {
        if (!/^[a-z]\w*$/i.test(name)) throw faultOf(node, 'its internalName must start with a letter');
        uniforms.push(`uniform vec4 ${name} = ${value};`);
        return name;
      },
    });
    const variable = `node${this.steps.length}`;
    this.steps.push(`vec4 ${variable} = ${expression};`);
    written.set(node, variable);
    return variable;
  }
}

function faultOf({ declaredIn, declaredAt, classInfo, internalName, name }: SimObject, problem: string): ScriptError {
  const place = declaredIn ? `${declaredIn.path}:${declaredIn.locate(declaredAt).line}: ` : '';
  return new ScriptError(`${place}${[classInfo.name, internalName || name].join(' ').trim()}: ${problem}`);
}
