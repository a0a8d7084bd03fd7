import type { Conventions } from '../conventions.js';
import { VertexFormat, type VertexBuffer } from '../device/buffers.js';
import type { GfxDevice } from '../device/device.js';
import { ALPHA_BLENDING, blending } from '../device/state-block.js';
import { GFXBlend, GFXBlendOp, GFXCullMode } from '../device/state-enums.js';
import type { TextureSource } from '../device/texture.js';
import type { FloatList } from '../float-list.js';
import type { Layer } from '../materials/surface.js';
import type { Picture } from '../scene/picture.js';
import { PassOrder, SCENE_DEPTH, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';

/** Its place and size; its colour; its axis, if it has one, and its turn; and its part of the texture. */
export const PARTICLE_FORMAT = new VertexFormat({ place: 4, tint: 4, bearing: 4, frame: 4 }, true);

/** How particles are put on what is behind them. @script */
export enum ParticleBlendStyle {
  /** By the particle's `useInvAlpha`. */
  Undefined = 'UNDEFINED',
  Normal = 'NORMAL',
  Additive = 'ADDITIVE',
  Subtractive = 'SUBTRACTIVE',
  PremultipliedAlpha = 'PREMULTALPHA',
}

/** Particles that are drawn in one call. */
export interface ParticleCloud {
  readonly instances: FloatList;
  /** Without one, each is a soft dot. */
  readonly texture: TextureSource | undefined;
  readonly blendStyle: ParticleBlendStyle;
  /** Whether an axis is the one that a particle faces along, and not one that it lies along. */
  readonly facesAxis: boolean;
  readonly softness: number;
  /** How much of its colour depends on the light. */
  readonly litShare: number;
}

/** By two bits: whether they are dots, and whether they read the picture's own depths. */
function layersOf(state: Layer['state'], ...defines: string[]): readonly Layer[] {
  const layerOf = (more: string[]): Layer => ({
    recipe: {
      name: 'particles',
      vertex: 'flywheel/particle.vert',
      fragment: 'flywheel/particle.frag',
      defines: [...defines, ...more],
    },
    state: { ...state, zWriteEnable: false, cullMode: GFXCullMode.None },
    uniforms: [],
  });
  return [[], ['DOT'], ['EARLY_DEPTH'], ['DOT', 'EARLY_DEPTH']].map(layerOf);
}

const ADDITIVE = layersOf(blending(GFXBlend.SrcAlpha, GFXBlend.One), 'FADES_TO_BLACK');
const LAYERS = {
  [ParticleBlendStyle.Undefined]: ADDITIVE,
  [ParticleBlendStyle.Additive]: ADDITIVE,
  [ParticleBlendStyle.Normal]: layersOf(ALPHA_BLENDING),
  [ParticleBlendStyle.Subtractive]: layersOf(
    blending(GFXBlend.SrcAlpha, GFXBlend.One, GFXBlendOp.RevSubtract),
    'FADES_TO_BLACK',
  ),
  [ParticleBlendStyle.PremultipliedAlpha]: layersOf(blending(GFXBlend.One, GFXBlend.InvSrcAlpha), 'PREMULTIPLIED'),
};

export class ParticlePass implements ScenePass {
  readonly name = 'particles';
  readonly order = PassOrder.Particles;
  private readonly corners: VertexBuffer;
  private readonly instances: VertexBuffer;

  constructor(
    device: GfxDevice,
    private readonly conventions: Conventions,
  ) {
    this.corners = device.createVertexBuffer(
      'particle',
      new VertexFormat({ corner: 2 }),
      Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
    );
    this.instances = device.createVertexBuffer('particles', PARTICLE_FORMAT);
  }

  plan(frame: Frame): PassPlan | undefined {
    if (frame.list.clouds.length === 0) return undefined;
    return this.readsDepths(frame) ? { inputs: [SCENE_DEPTH] } : {};
  }

  execute(frame: Frame, { depth }: Picture): void {
    const { list, drawer, view } = frame;
    const earlyDepth = this.readsDepths(frame) ? depth : undefined;
    const { corners, instances } = this;
    for (const cloud of list.clouds) {
      const { texture, softness, litShare } = cloud;
      instances.update(cloud.instances.view());
      const layer = LAYERS[cloud.blendStyle][Number(!texture) + 2 * Number(earlyDepth !== undefined)];
      if (!layer) continue;
      drawer.drawVertices(
        layer,
        { vertices: [corners, instances], primitive: 'triangle strip', count: 4, instanceCount: instances.count },
        {
          picture: texture,
          earlyDepth,
          softness,
          litShare,
          facesAxis: Number(cloud.facesAxis),
          eyeRight: view.right,
          eyeUp: view.up,
        },
      );
    }
  }

  /** There is then no depth test: a particle has faded out by where it meets something. */
  private readsDepths({ isMain, quality }: Frame): boolean {
    return this.conventions.softensParticles && isMain && quality.hasHdr && quality.samples <= 1;
  }
}
