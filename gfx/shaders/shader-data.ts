import type { FilePath } from '../../console/files/paths.js';
import { repeated } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { MAX_SAMPLERS } from '../device/state-block.js';
import { besideDeclaration } from '../textures/cubemap-data.js';
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from './built-in.js';
import { ShaderLibrary, type ShaderRecipe } from './shader-library.js';

/** A shader in GLSL ES 3.00, for a `CustomMaterial`. @script */
export class ShaderData extends SimObject {
  /** Left out, it is the engine's own, which places instances and bends skins. @script */
  OGLVertexShaderFile: FilePath = '';

  /** Left out, it is the engine's own, which lights a surface. @script */
  OGLPixelShaderFile: FilePath = '';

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

  get recipe(): ShaderRecipe {
    const named = this.samplerNames.slice(0, this.samplerNames.findLastIndex(Boolean) + 1);
    return {
      name: this.name || `ShaderData ${this.id}`,
      vertex: besideDeclaration(this, this.OGLVertexShaderFile) || MESH_VERTEX_FILE,
      fragment: besideDeclaration(this, this.OGLPixelShaderFile) || LIT_FRAGMENT_FILE,
      mixinFile: besideDeclaration(this, this.mixinFile),
      defines: parseDefines(this.defines),
      samplerNames: named.map((name) => name.replace(/^\$/, '')),
    };
  }

  override onAdd(): void {
    this.onFieldChanged();
    const hasGlsl = [this.OGLVertexShaderFile, this.OGLPixelShaderFile, this.mixinFile].some(Boolean);
    if (!hasGlsl && this.getField('DXPixelShaderFile') !== '')
      this.console.log.warnOnce(
        'gfx',
        'HLSL cannot be used; give a ShaderData its OGLVertexShaderFile and OGLPixelShaderFile',
      );
  }

  override onRemove(): void {
    this.onFieldChanged();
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
