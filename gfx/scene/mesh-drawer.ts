import { mat4 } from 'gl-matrix';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { VertexFormat, type VertexBuffer } from '../device/buffers.js';
import type { Draw, Uniforms } from '../device/device.js';
import { FloatList } from '../device/float-list.js';
import { Graphics } from '../device/graphics.js';
import { Materials } from '../materials/materials.js';
import type { Layer, Surface } from '../materials/surface.js';
import { Mesh } from './mesh.js';
import { identity, type Matrix } from './view.js';
import { cullInstances, type SphereTest } from './cull-instances.js';
import { MeshBuffers } from './mesh-buffers.js';
import { INSTANCE_FLOATS, OPACITY_OFFSET, sortsByOrigin, type Batch } from './render-list.js';
import { Purpose, Techniques, type Technique } from './techniques.js';

const INSTANCE_FORMAT = new VertexFormat({ row0: 4, row1: 4, row2: 4, extras: 4 }, true);
const IDENTITY_INSTANCE = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0);
const ORIGIN = [0, 0, 0, 1];
const IDENTITY_VIEW: Uniforms = { viewProjection: identity() };

/** Turns batches into draw calls. */
export class MeshDrawer {
  /** Uniforms shared by every draw. A layer's own take precedence. */
  uniforms: readonly Uniforms[] = [];
  private readonly graphics: Graphics;
  private readonly meshes: MeshBuffers;
  private readonly techniques: Techniques;
  private readonly instances: VertexBuffer;
  private readonly kept = new FloatList();
  /** One triangle covers the picture, with (0, 0) at its top left and (1, 1) at its bottom right. */
  private readonly screen = new Mesh({
    positions: Float32Array.of(-1, 1, 0, -1, -3, 0, 3, 1, 0),
    uvs: Float32Array.of(0, 0, 0, 2, 2, 0),
    indices: Uint32Array.of(0, 1, 2),
  });

  constructor(private readonly console: ScriptConsole) {
    this.graphics = console.service(Graphics);
    this.meshes = new MeshBuffers(this.graphics.device);
    this.techniques = new Techniques(console);
    this.instances = this.graphics.device.createVertexBuffer('instances', INSTANCE_FORMAT);
  }

  begin(): void {
    this.techniques.refresh();
  }

  /** @param features The macros that this frame's passes add to surface shaders. */
  setFeatures(features: readonly string[], isHdr: boolean): void {
    this.techniques.setFeatures([...new Set(features), ...(isHdr ? ['HDR'] : [])]);
  }

  trim(): void {
    this.meshes.trim();
  }

  /** One draw call per batch, sorted to minimize shader and state changes. */
  drawOpaque(batches: readonly Batch[], override?: Surface): void {
    for (const { mesh, surface, opaque } of this.sortByState(
      batches.filter(({ opaque }) => opaque.length > 0),
      Purpose.Color,
    ))
      this.draw(mesh, (override ?? surface).layers, opaque.view(), Purpose.Color);
  }

  drawDepths(batches: readonly Batch[]): void {
    for (const { mesh, surface, opaque } of batches)
      if (opaque.length > 0) this.draw(mesh, surface.layers.slice(0, 1), opaque.view(), Purpose.Depth);
  }

  /** @param reaches Tests a caster's bounding sphere against the shadow map. Without it, nothing is culled. */
  drawCasters(batches: readonly Batch[], viewProjection: ArrayLike<number>, reaches?: SphereTest): void {
    const shared = this.uniforms;
    this.uniforms = [{ viewProjection }, ...shared];
    for (const { mesh, surface, casters } of this.sortByState(
      batches.filter(({ casters }) => casters.length > 0),
      Purpose.Shadow,
    )) {
      const instances = reaches ? cullInstances(mesh, casters, reaches, this.kept) : casters;
      if (instances.length > 0) this.draw(mesh, surface.layers.slice(0, 1), instances.view(), Purpose.Shadow);
    }
    this.uniforms = shared;
  }

  /** Draws back to front. Consecutive instances of the same batch share a draw call. */
  drawTranslucent(batches: readonly Batch[], forward: Readonly<Vec3>, override?: Surface): void {
    const instances = batches.flatMap((batch) => instancesByDepth(batch, forward)).sort((a, b) => b.depth - a.depth);
    for (let start = 0, end = 1; start < instances.length; start = end++) {
      const batch = instances[start]?.batch;
      while (instances[end]?.batch === batch && end < instances.length) end++;
      if (!batch) continue;
      const run = new Float32Array((end - start) * INSTANCE_FLOATS);
      instances
        .slice(start, end)
        .forEach(({ at }, index) => run.set(batch.translucent.view(at, at + INSTANCE_FLOATS), index * INSTANCE_FLOATS));
      const isFading = !batch.surface.isTranslucent || run[OPACITY_OFFSET] !== 1;
      this.draw(batch.mesh, (override ?? batch.surface).layers, run, isFading ? Purpose.Fading : Purpose.Color);
    }
  }

  drawScreen(layers: readonly Layer[], uniforms: Uniforms = {}): void {
    const shared = this.uniforms;
    this.uniforms = [uniforms, IDENTITY_VIEW, ...shared];
    this.draw(this.screen, layers, IDENTITY_INSTANCE, Purpose.Screen);
    this.uniforms = shared;
  }

  /** Draws raw vertex buffers instead of a mesh. */
  drawVertices(layer: Layer, geometry: Omit<Draw, 'shader' | 'state' | 'uniforms'>, uniforms: Uniforms = {}): void {
    const { shader, state } = this.techniques.of(layer, Purpose.Color, false);
    if (shader)
      this.graphics.device.draw({
        ...geometry,
        shader,
        state,
        uniforms: [uniforms, ...layer.uniforms, ...this.uniforms],
      });
  }

  private sortByState(batches: readonly Batch[], purpose: Purpose): Batch[] {
    const keyed = batches.map((batch) => {
      const [layer] = batch.surface.layers;
      const technique = layer && this.techniques.of(layer, purpose, batch.mesh.joints !== undefined);
      return { batch, shader: technique?.shader?.id ?? 0, state: technique?.state.id ?? 0 };
    });
    return keyed.sort((a, b) => a.shader - b.shader || a.state - b.state).map(({ batch }) => batch);
  }

  private draw(mesh: Mesh, layers: readonly Layer[], instances: Float32Array, purpose: Purpose): void {
    const isDrawn = (layer: Layer): boolean => {
      layer.animate?.(this.console.scheduler.now / 1000);
      return this.drawLayer(
        mesh,
        layer,
        this.techniques.of(layer, purpose, mesh.joints !== undefined),
        instances,
        purpose,
      );
    };
    if (!layers.every(isDrawn)) this.console.service(Materials).warning.layers.forEach(isDrawn);
  }

  /** Returns false if the layer's shader is broken. */
  private drawLayer(
    mesh: Mesh,
    layer: Layer,
    technique: Technique,
    instances: Float32Array,
    purpose: Purpose,
  ): boolean {
    const { shader, state, isPerObject } = technique;
    if (!shader) return false;
    const { vertices, triangles } = this.meshes.of(mesh);
    const isWire = this.graphics.isWireframe && (purpose === Purpose.Color || purpose === Purpose.Fading);
    const indices = isWire ? this.meshes.edgesOf(mesh) : triangles;
    const uniforms = [...layer.uniforms, ...this.uniforms];
    const step = isPerObject ? INSTANCE_FLOATS : instances.length;
    for (let at = 0; at < instances.length; at += step) {
      this.instances.update(instances.subarray(at, at + step));
      const wasDrawn = this.graphics.device.draw({
        shader,
        state,
        vertices: [...vertices, this.instances],
        indices,
        uniforms: isPerObject ? [this.objectUniforms(instances.subarray(at)), ...uniforms] : uniforms,
        primitive: isWire ? 'lines' : 'triangles',
        count: indices.data.length,
        instanceCount: step / INSTANCE_FLOATS,
      });
      if (!wasDrawn) return false;
    }
    return true;
  }

  private objectUniforms(rows: Float32Array): Uniforms {
    const objTrans = identity().map((part, at) => (at % 4 < 3 ? (rows[4 * (at % 4) + (at >> 2)] ?? 0) : part));
    const viewProjection = this.uniforms.find((set) => set.viewProjection)?.viewProjection as Matrix;
    return {
      objTrans,
      modelview: mat4.multiply(identity(), viewProjection, objTrans),
      worldToObj: mat4.invert(identity(), objTrans) ?? identity(),
      visibility: rows[OPACITY_OFFSET],
    };
  }
}

/** Each instance's view depth, measured at the centre of its mesh or, with `sortsByOrigin`, at its origin. */
function instancesByDepth(batch: Batch, forward: Readonly<Vec3>): { batch: Batch; at: number; depth: number }[] {
  const { translucent, mesh } = batch;
  const middle = [0, 1, 2].map((axis) => ((mesh.bounds[axis] ?? 0) + (mesh.bounds[axis + 3] ?? 0)) / 2).concat(1);
  return Array.from({ length: translucent.length / INSTANCE_FLOATS }, (_, index) => {
    const at = index * INSTANCE_FLOATS;
    const point = sortsByOrigin(translucent.data, at) ? ORIGIN : middle;
    let depth = 0;
    for (let part = 0; part < 12; part++)
      depth += (translucent.data[at + part] ?? 0) * (point[part & 3] ?? 0) * (forward[part >> 2] ?? 0);
    return { batch, at, depth };
  });
}
