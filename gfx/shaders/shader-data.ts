import type { FilePath } from '../../console/files/paths.js';
import { repeated } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { MAX_SAMPLERS } from '../device/state-block.js';
import { Graphics } from '../device/graphics.js';
import { besideDeclaration } from '../textures/cubemap-data.js';
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from './built-in.js';
import { ShaderLibrary, type ShaderRecipe } from './shader-library.js';

/** A shader in GLSL ES 3.00, for a `CustomMaterial`. @script */
export class ShaderData extends SimObject {
  /** The vertex shader file. The default is the built-in one, which handles instancing and skinning. @script */
  OGLVertexShaderFile: FilePath = '';

  /** The fragment shader file. The default is the built-in lit shader. @script */
  OGLPixelShaderFile: FilePath = '';

  /**
   * An HLSL pixel shader file, which is never compiled. In a Torque game, its path can identify a stock shader.
   * @script
   */
  DXPixelShaderFile: string = '';

  /** An HLSL vertex shader file, which is never compiled. @script */
  DXVertexShaderFile: string = '';

  /** A file of mixins that replace the mixins of the same names in both shaders. @script */
  mixinFile: FilePath = '';

  /** Macros, each "NAME" or "NAME=value", separated by semicolons, tabs or lines. @script */
  defines: string = '';

  /**
   * The sampler that each of a state block's `samplerStates` applies to. Unlisted samplers follow in declaration order.
   * @script
   */
  samplerNames: string[] = repeated(MAX_SAMPLERS, '');

  /** The shader model that the shader requires. @script */
  pixVersion: number = 1;

  private readonly conventions = this.console.service(Graphics).conventions;

  /** The name of the stock shader that this is, if the renderer implements it itself. Its files are then never read. */
  get stockName(): string | undefined {
    const { conventions } = this;
    return conventions.stockShaderAt?.(this.OGLPixelShaderFile || this.DXPixelShaderFile);
  }

  private get label(): string {
    return this.name || `ShaderData ${this.id}`;
  }

  private get hasOnlyHlsl(): boolean {
    const hasGlsl = [this.OGLVertexShaderFile, this.OGLPixelShaderFile, this.mixinFile].some(Boolean);
    return !hasGlsl && this.DXPixelShaderFile !== '';
  }

  get recipe(): ShaderRecipe {
    const named = this.samplerNames.slice(0, this.samplerNames.findLastIndex(Boolean) + 1);
    return {
      name: this.label,
      optionalAs: this.conventions.fallsBackFromShaders ? this.label : undefined,
      vertex: besideDeclaration(this, this.OGLVertexShaderFile) || MESH_VERTEX_FILE,
      fragment: besideDeclaration(this, this.OGLPixelShaderFile) || LIT_FRAGMENT_FILE,
      mixinFile: besideDeclaration(this, this.mixinFile),
      defines: parseDefines(this.defines),
      samplerNames: named.map((name) => name.replace(/^\$/, '')),
    };
  }

  override onAdd(): void {
    this.onFieldChanged();
    if (this.hasOnlyHlsl && !this.conventions.fallsBackFromShaders)
      this.console.log.warnOnce(
        'gfx',
        'HLSL cannot be used; give a ShaderData its OGLVertexShaderFile and OGLPixelShaderFile',
      );
  }

  override onRemove(): void {
    this.onFieldChanged();
  }

  /**
   * Whether materials and effects must fall back instead of using this shader. A game's own shader is reported once.
   */
  isDoneWithout(): boolean {
    if (!this.conventions.fallsBackFromShaders) return false;
    if (this.stockName !== undefined) return true;
    const library = this.console.service(ShaderLibrary);
    if (this.hasOnlyHlsl) library.giveUp(this.label, `${this.DXPixelShaderFile} is HLSL, and there is no GLSL`);
    else library.sourceOf(this.recipe);
    return library.unusable.has(this.label);
  }

  /** Reloads all shaders from their files. @script */
  reload(): void {
    this.console.service(ShaderLibrary).reloadShaders();
  }

  protected override onFieldChanged(): void {
    this.console.service(ShaderLibrary).revision++;
  }
}

export function parseDefines(text: string): string[] {
  return text.split(/[;\t\r\n]/).flatMap((define) => define.trim() || []);
}
