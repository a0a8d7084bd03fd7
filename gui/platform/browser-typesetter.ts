import { BASELINE_SHARE, type GlyphImage, type Typeface, type Typesetter } from '../base/game-window.js';

/** The font's em size as a fraction of the line height. */
const EM_SHARE = 0.78;
const SHEET_SIZE = 1024;
const STYLE_WORDS = /[ -]?(bold|italic)/gi;
const FIXED_WIDTH = /mono|consol|courier|monaco|menlo/i;

/** Uses the browser to shape and rasterize text, with system fonts for the scripts that the bundled fonts lack. */
export class BrowserTypesetter implements Typesetter {
  private readonly context: OffscreenCanvasRenderingContext2D;

  constructor() {
    // An alpha channel forces greyscale antialiasing instead of subpixel.
    const context = new OffscreenCanvas(SHEET_SIZE, SHEET_SIZE).getContext('2d', {
      willReadFrequently: true,
      alpha: true,
    });
    if (!context) throw new Error('This browser cannot draw text.');
    this.context = Object.assign(context, { fillStyle: 'white', textRendering: 'geometricPrecision' });
  }

  advanceOf(face: Typeface, piece: string): number {
    return this.measure(face, 1, piece).width;
  }

  rasterize(face: Typeface, piece: string, pixelRatio: number, shift: number): GlyphImage | undefined {
    const { context } = this;
    const ink = this.measure(face, pixelRatio, piece);
    const left = Math.ceil(ink.actualBoundingBoxLeft) + 1;
    const ascent = Math.ceil(ink.actualBoundingBoxAscent) + 1;
    const width = left + Math.ceil(ink.actualBoundingBoxRight) + 2;
    const height = ascent + Math.ceil(ink.actualBoundingBoxDescent) + 1;
    if (width <= 3 || height <= 2 || Math.max(width, height) > SHEET_SIZE) return undefined;
    context.clearRect(0, 0, width, height);
    context.fillText(piece, left + shift, ascent);
    const texels = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
    const baseline = face.design?.baseline ?? face.size * BASELINE_SHARE;
    return { width, height, left: -left, top: Math.round(baseline * pixelRatio) - ascent, texels };
  }

  private measure({ family, size, design }: Typeface, scale: number, piece: string): TextMetrics {
    const style = `${/italic/i.test(family) ? 'italic' : 'normal'} ${/bold/i.test(family) ? 700 : 400}`;
    const bundled = FIXED_WIDTH.test(family) ? '"JetBrains Mono", monospace' : 'Inter, sans-serif';
    const name = family.replace(STYLE_WORDS, '').replace(/["\\]|[^ -\uffff]/g, '');
    const families = [name, ...(design?.substitutes ?? [])].map((each) => `"${each}"`).join();
    this.context.font = `${style} ${(design?.em ?? size * EM_SHARE) * scale}px ${families}, ${bundled}`;
    return this.context.measureText(piece);
  }
}
