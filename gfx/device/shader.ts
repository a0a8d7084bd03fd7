import { Resource, type ResourceTable } from './resource.js';

/** GLSL ES 3.00 that is ready to compile, without its version line. */
export interface ShaderStage {
  readonly lines: readonly string[];
  /** The source position of each line, as "file:line". */
  readonly origins: readonly string[];
}

export interface UniformInfo {
  readonly name: string;
  /** The GLSL type. */
  readonly type: string;
  /** The number of components in one element, or 0 for a sampler. */
  readonly size: number;
  /** The array length, or 0 if the uniform is not an array. */
  readonly length: number;
  /** The default value. For a sampler, this is the colour that it returns when no texture is bound. */
  readonly fallback: readonly number[];
}

export interface ShaderSource {
  /** Receives compile errors instead of the log. */
  readonly onFailure?: ((problem: string) => void) | undefined;
  readonly name: string;
  readonly vertex: ShaderStage;
  readonly fragment: ShaderStage;
  readonly inputs: readonly string[];
  readonly uniforms: readonly UniformInfo[];
  /** The sampler names, in the order that matches a state block's sampler states. */
  readonly samplers: readonly string[];
}

export class Shader extends Resource {
  /** Whether the shader failed to compile or link. */
  isBroken = false;

  constructor(
    table: ResourceTable,
    readonly source: ShaderSource,
  ) {
    super(table, 'shaders');
  }

  describe(): string {
    return `${this.source.name}${this.isBroken ? ' (broken)' : ''}`;
  }
}
