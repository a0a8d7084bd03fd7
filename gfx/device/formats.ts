/** A texture's pixel format. Formats that WebGL lacks are replaced by similar ones, which the manual lists. @script */
export enum GFXFormat {
  R8G8B8 = 'GFXFormatR8G8B8',
  R8G8B8A8 = 'GFXFormatR8G8B8A8',
  R8G8B8X8 = 'GFXFormatR8G8B8X8',
  R32F = 'GFXFormatR32F',
  R5G6B5 = 'GFXFormatR5G6B5',
  R5G5B5A1 = 'GFXFormatR5G5B5A1',
  R5G5B5X1 = 'GFXFormatR5G5B5X1',
  A4L4 = 'GFXFormatA4L4',
  A8L8 = 'GFXFormatA8L8',
  A8 = 'GFXFormatA8',
  L8 = 'GFXFormatL8',
  DXT1 = 'GFXFormatDXT1',
  DXT2 = 'GFXFormatDXT2',
  DXT3 = 'GFXFormatDXT3',
  DXT4 = 'GFXFormatDXT4',
  DXT5 = 'GFXFormatDXT5',
  D32 = 'GFXFormatD32',
  D24X8 = 'GFXFormatD24X8',
  D24S8 = 'GFXFormatD24S8',
  D24FS8 = 'GFXFormatD24FS8',
  D16 = 'GFXFormatD16',
  R32G32B32A32F = 'GFXFormatR32G32B32A32F',
  R16G16B16A16F = 'GFXFormatR16G16B16A16F',
  L16 = 'GFXFormatL16',
  R16G16B16A16 = 'GFXFormatR16G16B16A16',
  R16G16 = 'GFXFormatR16G16',
  R16F = 'GFXFormatR16F',
  R16G16F = 'GFXFormatR16G16F',
  R10G10B10A2 = 'GFXFormatR10G10B10A2',
}

export interface FormatInfo {
  readonly bitsPerTexel: number;
  readonly holds: 'bytes' | 'floats' | 'blocks' | 'depth' | 'depth and stencil';
}

/** The formats that WebGL 2 has. */
const REAL_FORMATS = {
  [GFXFormat.R8G8B8]: { bitsPerTexel: 24, holds: 'bytes' },
  [GFXFormat.R8G8B8A8]: { bitsPerTexel: 32, holds: 'bytes' },
  [GFXFormat.R5G6B5]: { bitsPerTexel: 16, holds: 'bytes' },
  [GFXFormat.R5G5B5A1]: { bitsPerTexel: 16, holds: 'bytes' },
  [GFXFormat.R10G10B10A2]: { bitsPerTexel: 32, holds: 'bytes' },
  [GFXFormat.R16F]: { bitsPerTexel: 16, holds: 'floats' },
  [GFXFormat.R16G16F]: { bitsPerTexel: 32, holds: 'floats' },
  [GFXFormat.R16G16B16A16F]: { bitsPerTexel: 64, holds: 'floats' },
  [GFXFormat.R32F]: { bitsPerTexel: 32, holds: 'floats' },
  [GFXFormat.R32G32B32A32F]: { bitsPerTexel: 128, holds: 'floats' },
  [GFXFormat.DXT1]: { bitsPerTexel: 4, holds: 'blocks' },
  [GFXFormat.DXT3]: { bitsPerTexel: 8, holds: 'blocks' },
  [GFXFormat.DXT5]: { bitsPerTexel: 8, holds: 'blocks' },
  [GFXFormat.D16]: { bitsPerTexel: 16, holds: 'depth' },
  [GFXFormat.D24X8]: { bitsPerTexel: 32, holds: 'depth' },
  [GFXFormat.D32]: { bitsPerTexel: 32, holds: 'depth' },
  [GFXFormat.D24S8]: { bitsPerTexel: 32, holds: 'depth and stencil' },
  [GFXFormat.D24FS8]: { bitsPerTexel: 64, holds: 'depth and stencil' },
} as const satisfies Partial<Record<GFXFormat, FormatInfo>>;

export type RealFormat = keyof typeof REAL_FORMATS;

const SUBSTITUTES: Readonly<Record<Exclude<GFXFormat, RealFormat>, RealFormat>> = {
  [GFXFormat.R8G8B8X8]: GFXFormat.R8G8B8,
  [GFXFormat.R5G5B5X1]: GFXFormat.R5G6B5,
  [GFXFormat.A4L4]: GFXFormat.R8G8B8A8,
  [GFXFormat.A8L8]: GFXFormat.R8G8B8A8,
  [GFXFormat.A8]: GFXFormat.R8G8B8A8,
  [GFXFormat.L8]: GFXFormat.R8G8B8,
  [GFXFormat.L16]: GFXFormat.R16G16B16A16F,
  [GFXFormat.R16G16]: GFXFormat.R16G16F,
  [GFXFormat.R16G16B16A16]: GFXFormat.R16G16B16A16F,
  [GFXFormat.DXT2]: GFXFormat.DXT3,
  [GFXFormat.DXT4]: GFXFormat.DXT5,
};

export function realFormatOf(format: GFXFormat): RealFormat {
  return format in SUBSTITUTES ? SUBSTITUTES[format as keyof typeof SUBSTITUTES] : (format as RealFormat);
}

export function infoOf(format: GFXFormat): FormatInfo {
  return REAL_FORMATS[realFormatOf(format)];
}

export function isDepthFormat(format: GFXFormat): boolean {
  return infoOf(format).holds.startsWith('depth');
}
