import { encodeText } from '../../console/files/text-encoding.js';
import type { FilePath } from '../../console/files/paths.js';
import { getStringHash } from '../../console/library/string-editing.js';
import { ScriptError } from '../../console/base/errors.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { finishShader } from '../device/emulation.js';
import type { Shader, ShaderSource, ShaderStage, UniformInfo } from '../device/shader.js';
import { DEFAULT_STATE } from '../device/state-block.js';
import { Graphics } from '../device/graphics.js';
import { BUILT_IN_FILES } from './built-in.js';
import {
  applyMixins,
  checkOverrides,
  expandIncludes,
  ShaderError,
  splitMixins,
  type Line,
  type ReadShader,
  type Section,
} from './preprocess.js';
import { extractUniforms, findInputs } from './reflect.js';

const DUMP_FOLDER = 'shaders/procedural';

/** The files and macros that define one shader variant. */
export interface ShaderRecipe {
  /** For messages. */
  readonly name: string;
  readonly vertex: string;
  readonly fragment: string;
  /** The text of a generated file, if the shader has one. */
  readonly generated?: { readonly path: string; readonly text: string } | undefined;
  readonly mixinFile?: string;
  /** Whether this is derived from another shader, and so may lack some of the mixins in `mixinFile`. */
  readonly isPartial?: boolean;
  /** Each is "NAME" or "NAME=value". */
  readonly defines: readonly string[];
  /** The samplers that are numbered first. The others follow in declaration order. */
  readonly samplerNames?: readonly string[];
  /** Set for a shader that has a fallback. An error adds this name to the library's `unusable` set. */
  readonly optionalAs?: string | undefined;
}

/**
 * Builds shader variants on demand, and caches them.
 * @service
 */
export class ShaderLibrary extends Subsystem {
  /**
   * Whether the driver's translation of each shader in use is written to shaders/procedural.
   * @script $gfx::disassembleAllShaders
   */
  dumpsShaders: boolean = false;

  /** Incremented when anything built from the library must be rebuilt. */
  revision = 0;
  /** Functions that supply shader files. A feature uses one to add its own files or to replace a game's. */
  readonly providers = new Set<ReadShader>();
  /** The optional shaders that have failed. */
  readonly unusable = new Set<string>();
  private readonly device = this.console.service(Graphics).device;
  private readonly sources = new Map<string, ShaderSource | undefined>();
  private readonly shaders = new Map<ShaderSource, Shader>();
  private readonly dumped = new WeakSet<Shader>();
  private readonly reported = new Set<string>();
  private readonly globalMacros = new Map<string, string>();
  private globalMixins: readonly string[] = [];

  /** Returns undefined, and logs once, if the shader's files have errors. */
  sourceOf(recipe: ShaderRecipe): ShaderSource | undefined {
    const key = JSON.stringify(recipe);
    if (this.sources.has(key)) return this.sources.get(key);
    try {
      this.sources.set(key, this.assemble(recipe));
    } catch (error) {
      if (!(error instanceof ShaderError || error instanceof ScriptError)) throw error;
      if (recipe.optionalAs) this.giveUp(recipe.optionalAs, error.message);
      else if (this.reported.size < this.reported.add(error.message).size) this.console.log.error('gfx', error.message);
      this.sources.set(key, undefined);
    }
    return this.sources.get(key);
  }

  /** Returns the first error that can be found without compiling, if any. Nothing is logged. */
  problemOf(recipe: ShaderRecipe): string | undefined {
    try {
      this.assemble(recipe);
      return undefined;
    } catch (error) {
      if (!(error instanceof ShaderError || error instanceof ScriptError)) throw error;
      return error.message;
    }
  }

  /** Marks an optional shader as unusable, so that its users fall back, and warns once. */
  giveUp(name: string, problem: string): void {
    if (this.unusable.has(name)) return;
    this.unusable.add(name);
    this.revision++;
    const [cause] = problem.trim().split('\n');
    this.console.log.warnOnce('gfx', `the shader ${name} cannot be used, and is done without: ${cause}`);
  }

  /** The shader may be disposed whenever `revision` changes. */
  shaderOf(recipe: ShaderRecipe): Shader | undefined {
    const source = this.sourceOf(recipe);
    const shader = source && (this.shaders.get(source) ?? this.device.createShader(source));
    if (shader) this.shaders.set(source, shader);
    return shader;
  }

  /** Reloads all shaders from their files. @script */
  reloadShaders(): void {
    this.sources.clear();
    this.reported.clear();
    this.unusable.clear();
    this.trim();
  }

  /** Applies a file's mixins to every shader, replacing the mixins of the same names. @script */
  addShaderMixins(filename: FilePath): void {
    if (this.provided(filename) === undefined) this.console.files.read(filename);
    this.globalMixins = [...this.globalMixins.filter((other) => other !== filename), filename];
    this.reloadShaders();
  }

  /** Undoes `addShaderMixins`. @script */
  removeShaderMixins(filename: FilePath): void {
    this.globalMixins = this.globalMixins.filter((other) => other !== filename);
    this.reloadShaders();
  }

  /** Defines a macro in every shader. @script */
  addGlobalShaderMacro(name: string, value: string = ''): void {
    this.globalMacros.set(name, macroOf(name, value));
    this.reloadShaders();
  }

  /** Undoes `addGlobalShaderMacro`. @script */
  removeGlobalShaderMacro(name: string): void {
    if (this.globalMacros.delete(name)) this.reloadShaders();
  }

  trim(): void {
    for (const shader of this.shaders.values()) shader.dispose();
    this.shaders.clear();
    this.revision++;
  }

  /** Runs after a frame, when the device has compiled the shaders that it used. */
  dumpIfAsked(): void {
    for (const [source, shader] of this.dumpsShaders ? this.shaders : []) {
      if (this.dumped.has(shader)) continue;
      this.dumped.add(shader);
      const text = this.device.disassemble?.(shader) ?? Object.values(finishShader(source, DEFAULT_STATE)).join('\n\n');
      const name = `${source.name.replace(/\W+/g, '_').slice(0, 60)}_${(getStringHash(text) >>> 0).toString(16)}`;
      try {
        this.console.files.write(`${DUMP_FOLDER}/${name}.glsl`, encodeText(text));
      } catch (error) {
        this.console.reportCaught('$gfx::disassembleAllShaders', error);
      }
    }
  }

  private provided(path: string): string | undefined {
    return [...this.providers].reduce((text, provide) => text ?? provide(path), BUILT_IN_FILES.get(path));
  }

  private assemble(recipe: ShaderRecipe): ShaderSource {
    const { files } = this.console;
    const read = (path: string): string | undefined => {
      if (path === recipe.generated?.path) return recipe.generated.text;
      return this.provided(path) ?? (files.isFile(path) ? files.readText(path) : undefined);
    };
    const sectionsOf = (path: string): Section[] => splitMixins(expandIncludes(path, recipe.name, read));
    const stages = [sectionsOf(recipe.vertex), sectionsOf(recipe.fragment)];
    const everywhere = this.globalMixins.flatMap(sectionsOf);
    const own = recipe.mixinFile ? sectionsOf(recipe.mixinFile) : [];
    checkOverrides(everywhere);
    checkOverrides(own, recipe.isPartial ? undefined : stages.flat().flatMap(({ name }) => name || []));

    const defines = [...this.globalMacros.values(), ...recipe.defines].map((define): Line => ({
      text: `#define ${define.replace('=', ' ')}`,
      origin: recipe.name,
    }));
    const lines = stages.map((stage) => [...defines, ...applyMixins(stage, [...everywhere, ...own])]);
    const source = reflect([recipe.name, ...recipe.defines].join(' '), lines, recipe.samplerNames ?? []);
    const { optionalAs } = recipe;
    return optionalAs ? { ...source, onFailure: (problem) => this.giveUp(optionalAs, problem) } : source;
  }
}

/**
 * Formats a macro for a recipe's `defines`.
 * @throws ScriptError
 */
export function macroOf(name: string, value: string): string {
  const macro = `${name}=${value}`;
  if (!/^\w+=[^\r\n]*$/.test(macro)) throw new ScriptError('a macro has a name of one word, and a value of one line');
  return macro;
}

/** Builds a built-in shader that has no includes or mixins. */
export function plainSource(name: string, vertex: string, fragment: string): ShaderSource {
  return reflect(
    name,
    [vertex, fragment].map((text) => expandIncludes(name, name, () => text)),
    [],
  );
}

function reflect(name: string, stages: readonly Line[][], firstSamplers: readonly string[]): ShaderSource {
  const found = new Map<string, UniformInfo>();
  // The fragment shader's samplers are numbered first.
  const [fragment = [], vertex = []] = stages.toReversed().map((lines) => extractUniforms(lines, found));
  const uniforms = [...found.values()];
  const others = uniforms.filter((info) => info.size === 0 && !firstSamplers.includes(info.name));
  const samplers = [...firstSamplers, ...others.map((info) => info.name)];
  return { name, vertex: stageOf(vertex), fragment: stageOf(fragment), inputs: findInputs(vertex), uniforms, samplers };
}

function stageOf(lines: readonly Line[]): ShaderStage {
  return { lines: lines.map(({ text }) => text), origins: lines.map(({ origin }) => origin) };
}
