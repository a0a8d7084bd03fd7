/** Renders the images of an imposter. */
import { mat4 } from 'gl-matrix';
import { getBoxCenter } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Uniform } from '../../../gfx/device/device.js';
import { GFXFormat } from '../../../gfx/device/formats.js';
import type { Image, Size } from '../../../gfx/device/texture.js';
import type { Layer, Surface } from '../../../gfx/materials/surface.js';
import { Mesh } from '../../../gfx/scene/mesh.js';
import { RenderList } from '../../../gfx/scene/render-list.js';
import type { Frame } from '../../../gfx/scene/scene-pass.js';
import { MESH_VERTEX_FILE } from '../../../gfx/shaders/built-in.js';
import type { Textures } from '../../../gfx/textures/textures.js';
import { identity } from '../../../gfx/scene/view.js';
import type { ImposterSubject } from '../../assets/shapes.js';
import { CAPTURE_FRAGMENT } from './shaders.js';
import type { ImposterViews } from './views.js';

/** Images are rendered this many times larger and then downsampled, so that thin branches are not lost. */
const OVERSAMPLING = 2;
const FRAGMENT = { path: 'flywheel/imposter-capture.frag', text: CAPTURE_FRAGMENT };

export type Channel = 'colors' | 'normals';

/** Whether the subject's textures have loaded. This also starts loading them. */
export function canCapture({ surfaces }: ImposterSubject): boolean {
  const maps = surfaces.map(({ layers: [layer] }) => layer && uniformOf(layer, 'diffuseMap'));
  return maps.filter((map) => typeof map === 'object' && 'texture' in map && !map.texture).length === 0;
}

/** The atlas is read back to the CPU, so that it can have mipmaps and survives a lost context. */
export function capture(
  { drawer, filters }: Frame,
  { device, pool }: Textures,
  subject: ImposterSubject,
  views: ImposterViews,
  channel: Channel,
): Image {
  const { radius, bounds } = subject.shape;
  const center = getBoxCenter(bounds);
  const size = {
    width: OVERSAMPLING * views.columns * views.dimension,
    height: OVERSAMPLING * views.rows * views.dimension,
  };
  const color = filters.borrow({ ...size, format: GFXFormat.R8G8B8A8 });
  const target = pool.targetOf([color], filters.borrow({ ...size, format: GFXFormat.D24S8 }));
  const { batches, copies } = stage(subject, channel);
  const shared = drawer.uniforms;
  device.beginPass({ target, clearColor: [0, 0, 0, 0], clearsDepth: true });
  views.all.forEach(({ direction, up }, index) => {
    const eye = vec3.addScaled(center, direction, 2 * radius);
    const viewProjection = mat4.ortho(identity(), -radius, radius, -radius, radius, 0, 4 * radius);
    mat4.multiply(viewProjection, viewProjection, mat4.lookAt(identity(), eye, center, up));
    device.beginPass({ target, viewport: views.tileOf(index, OVERSAMPLING) });
    drawer.uniforms = [{ viewProjection, toViewer: direction }, ...shared];
    drawer.drawOpaque(batches);
  });
  drawer.uniforms = shared;
  const texels = device.readPixels(color, { x: 0, y: 0, ...size });
  for (const mesh of copies) mesh.dispose();
  filters.releaseBorrowed();
  return shrink(texels, size);
}

/** Batches the shape in its rest pose. A skin is drawn in its bind pose, using a copy without bones. */
function stage(
  { shape, parts, surfaces }: ImposterSubject,
  channel: Channel,
): { batches: RenderList['batches']; copies: Mesh[] } {
  const list = new RenderList();
  const copies: Mesh[] = [];
  parts.forEach(({ mesh, node, skin, object = -1 }, index) => {
    const layer = surfaces[index]?.layers[0];
    if (!layer || (shape.objects[object]?.visibility ?? 1) < 0.5) return;
    const { positions, indices, uvs } = mesh;
    const drawn = skin ? new Mesh({ positions, indices, uvs, normals: mesh.normals }) : mesh;
    if (skin) copies.push(drawn);
    list.add(drawn, captureSurface(layer, channel), (skin ? undefined : shape.restMatrices[node]) ?? identity());
  });
  return { batches: list.batches, copies };
}

function captureSurface(layer: Layer, channel: Channel): Surface {
  const { cullMode, alphaTestEnable, alphaTestRef = 0, blendEnable } = layer.state;
  const cutoff = Math.max(alphaTestEnable ? alphaTestRef / 255 : 0, blendEnable ? 0.5 : 0);
  const recipe = {
    name: 'imposter capture',
    vertex: MESH_VERTEX_FILE,
    fragment: FRAGMENT.path,
    generated: FRAGMENT,
    defines: channel === 'normals' ? ['NORMALS'] : [],
  };
  const uniforms = [{ cutoff }, ...layer.uniforms];
  return {
    layers: [{ recipe, state: cullMode ? { cullMode } : {}, uniforms }],
    isTranslucent: false,
    castsShadows: false,
  };
}

function uniformOf({ uniforms }: Layer, name: string): Uniform | undefined {
  return uniforms.find((set) => set[name] !== undefined)?.[name];
}

/**
 * Downsamples the covered texels. Uncovered ones get the atlas's mean colour, or filtering would give dark outlines.
 */
function shrink(texels: ArrayLike<number>, large: Size): Image {
  const width = large.width / OVERSAMPLING;
  const height = large.height / OVERSAMPLING;
  // Uncovered texels are 0 in every channel, so plain sums are already weighted by coverage.
  const sums = new Float32Array(4 * width * height);
  const totals = [0, 0, 0, 0];
  for (let at = 0; at < texels.length; at++) {
    const x = Math.floor(((at >> 2) % large.width) / OVERSAMPLING);
    const y = Math.floor((at >> 2) / large.width / OVERSAMPLING);
    const slot = 4 * (y * width + x) + (at & 3);
    sums[slot] = (sums[slot] ?? 0) + (texels[at] ?? 0);
    totals[at & 3] = (totals[at & 3] ?? 0) + (texels[at] ?? 0);
  }
  const small = new Uint8Array(sums.length);
  for (let at = 0; at < sums.length; at++) {
    const coverage = sums[at | 3] ?? 0;
    const mean = coverage > 0 ? (sums[at] ?? 0) / coverage : (totals[at & 3] ?? 0) / ((totals[3] ?? 0) || 1);
    small[at] = Math.round((at & 3) === 3 ? coverage / OVERSAMPLING ** 2 : 255 * mean);
  }
  return { width, height, format: GFXFormat.R8G8B8A8, faces: [[small]] };
}
