/** Passes that give surface shaders screen-space data: a depth prepass, ambient occlusion and the previous frame. */
import { mat4 } from 'gl-matrix';
import { GFXFormat } from '../device/formats.js';
import { COPY, screenLayer } from '../scene/filters.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { unclaimed } from '../scene/standard-passes.js';
import { identity, type Matrix } from '../scene/view.js';

const DEPTHS = '#earlyDepth';
const OCCLUSION = '#occlusion';
const HISTORY = '#lastPicture';
const SEARCH = screenLayer('occlusion');
const SMOOTH = screenLayer('smooth-occlusion');

function hasOcclusion({ isMain, quality, lighting }: Frame): boolean {
  return isMain && quality.allowsOcclusion && lighting.effects.occlusion > 0;
}

function hasReflections({ isMain, quality, lighting }: Frame): boolean {
  return isMain && quality.allowsReflections && quality.hasHdr && lighting.effects.reflectionDistance > 0;
}

const depthPass: ScenePass = {
  name: 'depth',
  order: PassOrder.Depth,
  plan(frame): PassPlan | undefined {
    if (!hasOcclusion(frame) && !hasReflections(frame)) return undefined;
    const { width, height } = frame.size;
    return {
      targets: { width, height, colors: [], depth: { name: DEPTHS, format: GFXFormat.D24X8 }, clearsDepth: true },
      defines: ['EARLY_DEPTH'],
      uniforms: { earlyDepth: frame.filters.named(DEPTHS) },
    };
  },
  execute: (frame) => frame.drawer.drawDepths(unclaimed(frame)),
};

const occlusionPass: ScenePass = {
  name: 'ambient occlusion',
  order: PassOrder.Occlusion,
  plan: (frame) =>
    hasOcclusion(frame)
      ? {
          targets: 'own',
          keeps: [OCCLUSION],
          defines: ['SCREEN_OCCLUSION'],
          uniforms: { screenOcclusion: frame.filters.named(OCCLUSION) },
        }
      : undefined,
  execute({ filters, size: { width, height }, lighting: { effects }, view }): void {
    const format = GFXFormat.R8G8B8A8;
    const settings = { strength: effects.occlusion, radius: effects.occlusionRadius, zoom: view.zoom };
    const rough = filters.run(SEARCH, settings, filters.borrow({ width: width / 2, height: height / 2, format }));
    filters.run(SMOOTH, { picture: rough }, filters.keep(OCCLUSION, { width, height, format }));
  },
};

/**
 * Saves each frame for the next one's screen-space reflections. Surface shaders trace the rays themselves, with their
 * own normal and roughness.
 */
class ReflectionPass implements ScenePass {
  readonly name = 'reflections';
  readonly order = PassOrder.History;
  private lastView: Matrix | undefined = undefined;

  plan(frame: Frame): PassPlan | undefined {
    const { filters, view, lighting, isMain } = frame;
    const lastPicture = filters.named(HISTORY);
    const { lastView } = this;
    if (isMain) this.lastView = undefined;
    if (!hasReflections(frame)) return undefined;
    const toLastPicture = mat4.invert(identity(), view.viewProjection) ?? identity();
    if (lastView) mat4.multiply(toLastPicture, lastView, toLastPicture);
    const reflectionDistance = lastView && lastPicture.texture ? lighting.effects.reflectionDistance : 0;
    return {
      targets: 'own',
      keeps: [HISTORY],
      filtersPicture: true,
      defines: ['SCREEN_REFLECTIONS'],
      uniforms: { lastPicture, toLastPicture, reflectionDistance },
    };
  }

  execute({ filters, view }: Frame, { color }: Parameters<ScenePass['execute']>[1]): void {
    if (color) filters.run(COPY, { picture: color }, filters.keep(HISTORY, color.image));
    this.lastView = [...view.viewProjection];
  }
}

export function screenSpacePasses(): ScenePass[] {
  return [depthPass, occlusionPass, new ReflectionPass()];
}
