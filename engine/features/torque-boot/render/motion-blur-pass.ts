import { screenLayer } from '../../../../gfx/scene/filters.js';
import type { Picture } from '../../../../gfx/scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../../gfx/scene/scene-pass.js';
import type { Matrix } from '../../../../gfx/scene/view.js';
import type { StockEffects } from './stock-effects.js';

const SMEAR = screenLayer('motion-blur');

/** Blurs the picture by how the camera has moved since the last frame. */
export class MotionBlurPass implements ScenePass {
  readonly name = 'motion blur';
  readonly order = PassOrder.DepthOfField + 10;
  private lastViewProjection: Matrix | undefined = undefined;

  constructor(private readonly stock: StockEffects) {}

  plan({ isMain }: Frame): PassPlan | undefined {
    if (!this.stock.get('motionBlur')) return (this.lastViewProjection = undefined);
    return isMain ? { targets: 'own', filtersPicture: true } : undefined;
  }

  execute({ filters, view }: Frame, picture: Picture): void {
    const { lastViewProjection = view.viewProjection } = this;
    picture.filter((source, next) =>
      filters.run(SMEAR, { picture: source, depths: picture.depth, lastViewProjection }, next),
    );
    this.lastViewProjection = [...view.viewProjection];
  }
}
