import { AssetCache, type Asset } from '../../../../console/assets/asset-cache.js';
import { nameOf } from '../../../../console/files/paths.js';
import { toText } from '../../../../console/base/value.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import type { GlyphImage, Typeface, Typesetter } from '../../../../gui/base/game-window.js';
import { Gui } from '../../../../gui/canvas/gui.js';
import { isCommonFont, systemTypesetter } from './system-fonts.js';
import { readUft, type CachedFont, type CachedGlyph } from './uft.js';

/** Finds a font in the game's font cache directory, or else among the system fonts. */
export class GameFonts {
  private readonly cache: AssetCache<CachedFont>;
  private readonly assets = new Map<string, Asset<CachedFont>>();

  constructor(private readonly console: ScriptConsole) {
    this.cache = new AssetCache(console, {
      name: 'font',
      extensions: ['.uft'],
      decode: (bytes): Promise<CachedFont> => Promise.resolve(bytes).then(readUft),
    });
  }

  /** A system font is used until the game's font has loaded. */
  readonly choose = (face: Typeface): Typesetter => {
    const system = systemTypesetter(this.console.service(Gui).window.typesetter, face);
    const path = this.find(face);
    const font = path === undefined ? undefined : this.load(path).content;
    return font ? cachedTypesetter(font, system) : system;
  };

  /** A cache file's name ends with a character set, which is irrelevant for Unicode text. */
  private find({ family, size }: Typeface): string | undefined {
    const { files, globals } = this.console;
    const directory = toText(globals.get('$GUI::fontCacheDirectory') ?? '');
    const start = `${family} ${size} (`.toLowerCase();
    const paths = directory && files.stat(directory) ? files.list(directory).map(({ path }) => path) : [];
    return paths.find((path) => nameOf(path).toLowerCase().startsWith(start) && /\)\.uft$/i.test(path));
  }

  private load(path: string): Asset<CachedFont> {
    let asset = this.assets.get(path);
    if (asset) return asset;
    this.assets.set(path, (asset = this.cache.acquire(path)));
    asset.settled.connect(() => this.console.service(Gui).fonts.forget());
    return asset;
  }
}

/** A font cache has only the characters that were drawn when it was made. The rest come from `system`. */
function cachedTypesetter(font: CachedFont, system: Typesetter): Typesetter {
  const glyphOf = (piece: string): CachedGlyph | undefined =>
    piece.length === 1 ? font.get(piece.charCodeAt(0)) : undefined;
  return {
    isExact: true,
    advanceOf: (face, piece) => glyphOf(piece)?.advance ?? Math.round(system.advanceOf(face, piece)),
    rasterize(face, piece, pixelRatio, shift): GlyphImage | undefined {
      // On a high-DPI screen, the system font gives sharper versions of the same letters.
      const glyph = pixelRatio !== 1 && isCommonFont(face) ? undefined : glyphOf(piece);
      return glyph ? scaledImageOf(glyph, pixelRatio) : system.rasterize(face, piece, pixelRatio, shift);
    },
  };
}

function scaledImageOf(glyph: CachedGlyph, scale: number): GlyphImage | undefined {
  const { sheet } = glyph;
  if (!sheet) return undefined;
  const texelAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= glyph.width || y >= glyph.height
      ? 0
      : (sheet.texels[(glyph.y + y) * sheet.width + glyph.x + x] ?? 0);
  /** Linear interpolation between the two source texels around a pixel. */
  const blend = (index: number, valueAt: (whole: number) => number): number => {
    const at = (index + 0.5) / scale - 0.5;
    const whole = Math.floor(at);
    return valueAt(whole) * (1 - at + whole) + valueAt(whole + 1) * (at - whole);
  };
  const width = Math.ceil(glyph.width * scale);
  const height = Math.ceil(glyph.height * scale);
  const texels = new Uint8Array(4 * width * height).fill(255);
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++)
      texels[4 * (row * width + column) + 3] = blend(row, (y) => blend(column, (x) => texelAt(x, y)));
  return { width, height, left: Math.round(glyph.left * scale), top: Math.round(glyph.top * scale), texels };
}
