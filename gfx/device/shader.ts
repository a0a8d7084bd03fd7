import { Resource, type ResourceTable } from './resource.js';

/** GLSL ES 3.00 that is ready to compile, without its version line. */
export interface ShaderStage {
  readonly lines: readonly string[];
  /** For each line, "file:line". */
  readonly origins: readonly string[];
}

export interface UniformInfo {
  readonly name: string;
  /** As in GLSL. */
  readonly type: string;
  /** How many numbers one element is; 0 for a sampler. */
  readonly size: number;
  /** 0 unless it is an array. */
  readonly length: number;
  /** Its numbers where no draw gives any; or for a sampler, the one colour that it then shows. */
  readonly fallback: readonly number[];
}

export interface ShaderSource {
  /** Is told if it does not compile, in place of the log. */
  readonly onFailure?: ((problem: string) => void) | undefined;
  readonly name: string;
  readonly vertex: ShaderStage;
  readonly fragment: ShaderStage;
  readonly inputs: readonly string[];
  readonly uniforms: readonly UniformInfo[];
  /** The names of the samplers, in the order in which a state block's sampler states go to them. */
  readonly samplers: readonly string[];
}

export class Shader extends Resource {
  /** Whether the device has refused it. */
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
