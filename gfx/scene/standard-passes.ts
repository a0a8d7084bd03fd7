import type { Layer } from '../materials/surface.js';
import { screenLayer } from './filters.js';
import type { Sky } from './lighting.js';
import type { Batch } from './render-list.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from './scene-pass.js';

const INTO_PICTURE: PassPlan = {};

/** A layer for each kind of sky. */
export function skyLayers(defines: readonly string[], state?: Layer['state']): Record<Sky['kind'], Layer> {
  const layerOf = (kind: Sky['kind']): Layer => screenLayer('sky', [kind, ...defines], state);
  return { SKY_GRADIENT: layerOf('SKY_GRADIENT'), SKY_BOX: layerOf('SKY_BOX'), SKY_SCATTER: layerOf('SKY_SCATTER') };
}

const SKIES = skyLayers([], { zEnable: true, zWriteEnable: false });

export function unclaimed({ batches }: Frame): Batch[] {
  return batches.filter(({ surface }) => surface.passId === undefined);
}

export function standardPasses(): ScenePass[] {
  return [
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
      execute: ({ drawer, lighting: { sky } }) => sky && drawer.drawScreen([SKIES[sky.kind]], sky.uniforms),
    },
    {
      name: 'translucent',
      order: PassOrder.Translucent,
      plan: ({ batches }) => (batches.some(({ translucent }) => translucent.length > 0) ? INTO_PICTURE : undefined),
      execute: (frame) => frame.drawer.drawTranslucent(unclaimed(frame), frame.view.forward),
    },
  ];
}
