import type { Conventions } from '../../../gfx/device/conventions.js';
import { VertexFormat, type VertexBuffer } from '../../../gfx/device/buffers.js';
import type { GfxDevice } from '../../../gfx/device/device.js';
import { ALPHA_BLENDING, blending } from '../../../gfx/device/state-block.js';
import { GFXBlend, GFXBlendOp, GFXCullMode } from '../../../gfx/device/state-enums.js';
import type { Layer } from '../../../gfx/materials/surface.js';
import { SCENE_DEPTH, type Picture } from '../../../gfx/scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../gfx/scene/scene-pass.js';
import { PARTICLE_FORMAT, ParticleBlendStyle, type ParticleCloud } from './particle-cloud.js';

/** The four shader variants. Bit 0 of the index is for untextured dots, and bit 1 for reading the scene's depth. */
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
  private clouds: readonly ParticleCloud[] = [];

  constructor(
    device: GfxDevice,
    private readonly conventions: Conventions,
    private readonly takeClouds: () => readonly ParticleCloud[],
  ) {
    this.corners = device.createVertexBuffer(
      'particle',
      new VertexFormat({ corner: 2 }),
      Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
    );
    this.instances = device.createVertexBuffer('particles', PARTICLE_FORMAT);
  }

  plan(frame: Frame): PassPlan | undefined {
    this.clouds = this.takeClouds();
    if (this.clouds.length === 0) return undefined;
    return this.readsDepths(frame) ? { inputs: [SCENE_DEPTH] } : {};
  }

  execute(frame: Frame, { depth }: Picture): void {
    const { drawer, view } = frame;
    const earlyDepth = this.readsDepths(frame) ? depth : undefined;
    const { corners, instances } = this;
    for (const cloud of this.clouds) {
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

  /** Whether particles are soft: they fade out near geometry instead of being depth tested. */
  private readsDepths({ isMain, quality }: Frame): boolean {
    return this.conventions.softensParticles && isMain && quality.hasHdr && quality.samples <= 1;
  }
}
