import { GFXFormat, type RealFormat } from '../device/formats.js';

/** Constants from WEBGL_compressed_texture_s3tc. */
const DXT1 = 0x83f1;
const DXT3 = 0x83f2;
const DXT5 = 0x83f3;

export function internalFormatOf(gl: WebGL2RenderingContext, format: RealFormat): number {
  const formats: Record<RealFormat, number> = {
    [GFXFormat.R8G8B8]: gl.RGB8,
    [GFXFormat.R8G8B8A8]: gl.RGBA8,
    [GFXFormat.R5G6B5]: gl.RGB565,
    [GFXFormat.R5G5B5A1]: gl.RGB5_A1,
    [GFXFormat.R10G10B10A2]: gl.RGB10_A2,
    [GFXFormat.R16F]: gl.R16F,
    [GFXFormat.R16G16F]: gl.RG16F,
    [GFXFormat.R16G16B16A16F]: gl.RGBA16F,
    [GFXFormat.R32F]: gl.R32F,
    [GFXFormat.R32G32B32A32F]: gl.RGBA32F,
    [GFXFormat.DXT1]: DXT1,
    [GFXFormat.DXT3]: DXT3,
    [GFXFormat.DXT5]: DXT5,
    [GFXFormat.D16]: gl.DEPTH_COMPONENT16,
    [GFXFormat.D24X8]: gl.DEPTH_COMPONENT24,
    [GFXFormat.D32]: gl.DEPTH_COMPONENT32F,
    [GFXFormat.D24S8]: gl.DEPTH24_STENCIL8,
    [GFXFormat.D24FS8]: gl.DEPTH32F_STENCIL8,
  };
  return formats[format];
}
