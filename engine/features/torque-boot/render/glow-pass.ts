import { GFXFormat } from '../../../../gfx/device/formats.js';
import { screenLayer } from '../../../../gfx/scene/filters.js';
import type { Batch } from '../../../../gfx/scene/render-list.js';
import { SCENE_DEPTH } from '../../../../gfx/scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../../gfx/scene/scene-pass.js';
import type { StockEffects } from './stock-effects.js';

/** The blurred halos, which the display pass adds to the picture. */
export const GLOW = '#glow';
const SHARP = '#glowbuffer';
const SHRINK = screenLayer('shrink');
const SPREAD = screenLayer('spread');

function isGlowing({ surface, opaque, translucent }: Batch): boolean {
  return opaque.length + translucent.length > 0 && surface.layers.some(({ glows }) => glows);
}

/** Redraws the visible parts of layers that have `glow`, and blurs them. */
export class GlowPass implements ScenePass {
  readonly name = 'glow';
  readonly order = PassOrder.Particles + 10;

  constructor(private readonly stock: StockEffects) {}

  plan({ isMain, batches, size: { width, height }, quality }: Frame): PassPlan | undefined {
    if (!isMain || !this.stock.get('glow') || !batches.some(isGlowing)) return undefined;
    const colors = [{ name: SHARP, format: quality.hasHdr ? GFXFormat.R16G16B16A16F : GFXFormat.R8G8B8A8 }];
    const depth = { name: SCENE_DEPTH, format: GFXFormat.D24S8 };
    return { targets: { width, height, colors, depth, clearColor: [0, 0, 0, 0], clearsDepth: false }, keeps: [GLOW] };
  }

  execute({ drawer, batches, filters, view }: Frame): void {
    for (const batch of batches.filter(isGlowing)) {
      const surface = { ...batch.surface, layers: batch.surface.layers.filter(({ glows }) => glows) };
      drawer.drawOpaque([batch], surface);
      drawer.drawTranslucent([batch], view.forward, surface);
    }
    const sharp = filters.named(SHARP).texture;
    if (!sharp) return;
    const { width, height, format } = sharp.image;
    const half = { width: width / 2, height: height / 2, format };
    const quarter = { width: width / 4, height: height / 4, format };
    const smaller = filters.run(SHRINK, { picture: sharp }, filters.borrow(half));
    const smallest = filters.run(SHRINK, { picture: smaller }, filters.borrow(quarter));
    filters.run(SPREAD, { picture: smallest }, filters.keep(GLOW, quarter));
  }
}
