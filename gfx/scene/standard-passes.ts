import { mat4 } from 'gl-matrix';
import { GFXFormat } from '../device/formats.js';
import type { Layer } from '../materials/surface.js';
import { identity } from '../view.js';
import type { Batch } from './render-list.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from './scene-pass.js';
import type { SunShadow } from './sun-shadow.js';

export const SHADOW_TARGET = '#sunShadow';
const INTO_PICTURE: PassPlan = {};

function skyLayer(...defines: string[]): Layer {
  const recipe = { name: 'sky', vertex: 'flywheel/sky.vert', fragment: 'flywheel/sky.frag', defines };
  return { recipe, state: { zEnable: true, zWriteEnable: false }, uniforms: [] };
}

const [GRADIENT_SKY, BOX_SKY] = [[skyLayer()], [skyLayer('SKY_BOX')]];

function unclaimed({ batches }: Frame): Batch[] {
  return batches.filter(({ surface }) => surface.passId === undefined);
}

export function standardPasses(shadow: SunShadow): ScenePass[] {
  const depth = { name: SHADOW_TARGET, format: GFXFormat.D24X8 };
  return [
    {
      name: 'shadow',
      order: PassOrder.Shadow,
      plan: () =>
        shadow.size > 0
          ? { targets: { width: shadow.size, height: shadow.size, colors: [], depth, clearsDepth: true } }
          : undefined,
      execute({ drawer, batches }): void {
        drawer.uniforms = [{ viewProjection: shadow.matrix }, ...drawer.uniforms];
        drawer.drawCasters(batches);
      },
    },
    {
      name: 'opaque',
      order: PassOrder.Opaque,
      plan: () => INTO_PICTURE,
      execute: (frame) => frame.drawer.drawOpaque(unclaimed(frame)),
    },
    {
      name: 'sky',
      order: PassOrder.Sky,
      plan: ({ lighting }) => lighting.sky && INTO_PICTURE,
      execute({ drawer, view, lighting: { sky } }): void {
        const screenToWorld = mat4.invert(identity(), view.viewProjection) ?? identity();
        drawer.drawScreen(sky?.cubemap ? BOX_SKY : GRADIENT_SKY, { ...sky, screenToWorld });
      },
    },
    {
      name: 'translucent',
      order: PassOrder.Translucent,
      plan: ({ batches }) => (batches.some(({ translucent }) => translucent.length > 0) ? INTO_PICTURE : undefined),
      execute: (frame) => frame.drawer.drawTranslucent(unclaimed(frame), frame.view.forward),
    },
  ];
}
