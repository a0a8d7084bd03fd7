import { mat4 } from 'gl-matrix';
import { Subsystem } from '../console/runtime/subsystem.js';
import type { Attribute, Rect, Shader, Texture, Uniform } from './device.js';
import { Graphics } from './graphics.js';
import { MeshBuffers } from './mesh-buffers.js';
import { INSTANCE_FLOATS, RenderList, type Batch } from './render-list.js';
import { BONES_PER_ROW, litShader, shadowShader, SKY_SHADER } from './scene-shaders.js';
import { ALPHA_BLENDING, GFXCullMode, type StateBlock, type StateBlockDesc } from './state-block.js';
import { SunShadow } from './sun-shadow.js';
import { identity, type View } from './view.js';

/** How one pass draws meshes. */
interface MeshPass {
  readonly shader: (isSkinned: boolean, isCutout: boolean) => Shader;
  readonly oneSided: StateBlock;
  readonly twoSided: StateBlock;
}

/** Draws a render list: the shadow map, opaque meshes, the sky, then translucent meshes from back to front. */
export class SceneRenderer extends Subsystem {
  readonly list = new RenderList();
  private readonly graphics = this.console.service(Graphics);
  private readonly device = this.graphics.device;
  readonly shadow = new SunShadow(this.device);

  private readonly meshes = new MeshBuffers(this.device);
  private readonly instances = this.device.createBuffer(new Float32Array(INSTANCE_FLOATS));
  private readonly instanceAttributes = Object.fromEntries(
    ['row0', 'row1', 'row2', 'extras'].map((name, row): [string, Attribute] => {
      return [name, { buffer: this.instances, stride: INSTANCE_FLOATS, offset: 4 * row, isPerInstance: true }];
    }),
  );
  private readonly screenTriangle = this.device.createBuffer(Float32Array.of(-1, -1, 3, -1, -1, 3));
  private readonly screenToWorld = identity();
  private bones: Texture = this.createBoneTexture(1);

  private readonly shadowPass = this.createPass(shadowShader, { colorWrite: false, zBias: 4, zSlopeBias: 1.5 });
  private readonly opaquePass = this.createPass(litShader, {});
  private readonly translucentPass = this.createPass(litShader, { ...ALPHA_BLENDING, zWriteEnable: false });
  private readonly skyState = this.device.stateBlocks.intern({ zWriteEnable: false });

  /** Once the list has its lighting, and before it gets its meshes. */
  aimShadow(view: View): void {
    this.shadow.aim(view, this.list.lighting, this.graphics.shadowMapSize);
  }

  render(view: View, viewport: Rect): void {
    const { device, list, shadow } = this;
    const { lighting } = list;
    this.uploadBones();
    if (shadow.target) {
      const { width, height } = shadow.target.texture;
      device.beginPass({ target: shadow.target, viewport: { x: 0, y: 0, width, height }, clearsDepth: true });
      this.drawBatches(list.casters, this.shadowPass, { viewProjection: shadow.matrix });
    }

    const uniforms = {
      viewProjection: view.viewProjection,
      eye: view.position,
      sunDirection: lighting.sunDirection,
      sunColor: lighting.sunColor,
      ambientColor: lighting.ambientColor,
      fogColor: lighting.fogColor,
      fog: [lighting.fogDensity, lighting.fogOffset],
      shadowMap: shadow.target?.texture ?? this.graphics.whiteTexture,
      shadowMatrix: shadow.matrix,
      shadowTexelMetres: shadow.texelMetres,
    };
    device.beginPass({ viewport, clearColor: lighting.clearColor, clearsDepth: true });
    this.drawBatches(list.opaque, this.opaquePass, uniforms);
    if (lighting.sky) this.drawSky(view, { ...uniforms, ...lighting.sky });
    const depthOf = ({ instances: { data } }: Batch): number =>
      view.forward.reduce((sum, part, axis) => sum + part * (data[4 * axis + 3] ?? 0), 0);
    this.drawBatches(
      list.translucent.sort((a, b) => depthOf(b) - depthOf(a)),
      this.translucentPass,
      uniforms,
    );
  }

  private createPass(shader: MeshPass['shader'], state: Partial<StateBlockDesc>): MeshPass {
    const { stateBlocks } = this.device;
    return {
      shader,
      oneSided: stateBlocks.intern(state),
      twoSided: stateBlocks.intern({ ...state, cullMode: GFXCullMode.None }),
    };
  }

  private drawBatches(batches: Iterable<Batch>, pass: MeshPass, shared: Readonly<Record<string, Uniform>>): void {
    for (const { mesh, surface, instances } of batches) {
      const { attributes, indices } = this.meshes.of(mesh);
      this.instances.update(instances.view());
      this.device.draw({
        shader: pass.shader(mesh.joints !== undefined, surface.alphaCutoff > 0),
        state: surface.isDoubleSided ? pass.twoSided : pass.oneSided,
        attributes: { ...attributes, ...this.instanceAttributes },
        uniforms: {
          ...shared,
          bones: this.bones,
          diffuseMap: surface.texture ?? this.graphics.whiteTexture,
          diffuseColor: surface.color,
          finish: [surface.roughness, surface.metalness, surface.glow, surface.alphaCutoff],
        },
        indices,
        vertexCount: mesh.indices.length,
        instanceCount: instances.length / INSTANCE_FLOATS,
      });
    }
  }

  private drawSky(view: View, uniforms: Readonly<Record<string, Uniform>>): void {
    mat4.invert(this.screenToWorld, view.viewProjection);
    this.device.draw({
      shader: SKY_SHADER,
      state: this.skyState,
      attributes: { corner: { buffer: this.screenTriangle, stride: 2, offset: 0, isPerInstance: false } },
      uniforms: { ...uniforms, screenToWorld: this.screenToWorld },
      vertexCount: 3,
      instanceCount: 1,
    });
  }

  private createBoneTexture(rows: number): Texture {
    return this.device.createTexture({ width: 3 * BONES_PER_ROW, height: rows, usage: 'floats' });
  }

  private uploadBones(): void {
    const { bones } = this.list;
    const rows = Math.ceil(bones.length / (12 * BONES_PER_ROW));
    if (rows === 0) return;
    if (rows > this.bones.height) {
      this.bones.dispose();
      this.bones = this.createBoneTexture(2 * rows);
    }
    bones.extend(rows * 12 * BONES_PER_ROW - bones.length);
    this.bones.update({ x: 0, y: 0, width: this.bones.width, height: rows }, bones.view());
  }
}
