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
  /** Left out, it is the engine's own, which places instances and bends skins. @script */
  OGLVertexShaderFile: FilePath = '';

  /** Left out, it is the engine's own, which lights a surface. @script */
  OGLPixelShaderFile: FilePath = '';

  /** HLSL, which is never compiled. In a Torque game, it also says which stock shader this is. @script */
  DXPixelShaderFile: string = '';

  /** The vertex shader that goes with that. @script */
  DXVertexShaderFile: string = '';

  /** A file of mixins, which replace those of their names in the two. @script */
  mixinFile: FilePath = '';

  /** Macros, each "NAME" or "NAME=value", separated by semicolons, tabs or lines. @script */
  defines: string = '';

  /**
   * Which samplers a state block's `samplerStates` are for. Others follow in the order of their declarations.
   * @script
   */
  samplerNames: string[] = repeated(MAX_SAMPLERS, '');

  /** The shader model that it needs. @script */
  pixVersion: number = 1;

  private readonly conventions = this.console.service(Graphics).conventions;

  /** Which of the shaders it is whose work the renderer does itself. Its files are then never read. */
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

  /** Whether its users are to do without it. The first time that is so for a game's own shader, it is named. */
  isDoneWithout(): boolean {
    if (!this.conventions.fallsBackFromShaders) return false;
    if (this.stockName !== undefined) return true;
    const library = this.console.service(ShaderLibrary);
    if (this.hasOnlyHlsl) library.giveUp(this.label, `${this.DXPixelShaderFile} is HLSL, and there is no GLSL`);
    else library.sourceOf(this.recipe);
    return library.unusable.has(this.label);
  }

  /** Reads its files again. @script */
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
