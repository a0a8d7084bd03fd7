/** From an instance of a geometry or a controller to a mesh of the shape. */
import { toLinear } from '../../../gfx/textures/color.js';
import type { Color } from '../../../console/runtime/script-types.js';
import { identity, type Matrix } from '../../../gfx/scene/view.js';
import { transformMesh } from '../../assets/shape-editing.js';
import type { MeshData, NodeData } from '../../assets/shape-data.js';
import type { Element } from './document.js';
import { applyMorph, readGeometry, type Geometry } from './geometry.js';
import type { MaterialList } from './materials.js';
import { fromRows, multiply } from './matrices.js';
import { readSkin } from './skin.js';
import { flagOf, numbersOf } from './sources.js';

/** The resolved contents of an `<instance_geometry>` or `<instance_controller>`. */
export interface MeshInstance {
  readonly element: Element;
  readonly mesh: Element;
  readonly morph: Element | undefined;
  readonly skin: Element | undefined;
}

/**
 * Returns undefined for geometry that is not a mesh, such as a curve.
 * @throws Error
 */
export function resolveInstance(element: Element): MeshInstance | undefined {
  const target = element.follow('url');
  const skin = target?.find('skin');
  const unskinned = skin ? skin.follow('source') : target;
  const morph = unskinned?.find('morph');
  const geometry = morph ? morph.follow('source') : unskinned;
  if (!geometry) throw element.error('names a geometry that is not there');
  const mesh = geometry.find('mesh');
  return mesh && { element, mesh, morph, skin };
}

export class MeshReader {
  private readonly geometries = new Map<Element, Geometry>();

  constructor(
    private readonly materials: MaterialList,
    private readonly ignoresNodeScale: boolean,
    private readonly boneOf: (joint: Element | undefined) => NodeData,
  ) {}

  geometryOf({ mesh, morph }: MeshInstance): Geometry {
    const known = this.geometries.get(mesh);
    for (const { indices } of known?.patches ?? []) mesh.document.budget.spend('triangles', indices.length / 3);
    const geometry = known ?? readGeometry(mesh);
    this.geometries.set(mesh, geometry);
    return morph ? applyMorph(geometry, morph) : geometry;
  }

  /**
   * Returns undefined if the mesh has no triangles.
   * @param placement A transform to bake into the vertices.
   */
  read(instance: MeshInstance, placement: Matrix): MeshData | undefined {
    const { element, skin } = instance;
    const { positions, normals, colors, origins, patches, uvs2, uvs: given } = this.geometryOf(instance);
    if (patches.length === 0) return undefined;
    const isDoubleSided = flagOf(instance.mesh.parent?.extra('double_sided', 'MAYA')) ?? false;
    const uvs = given?.slice();
    const primitives = patches.map(({ symbol, indices, firstVertex, endVertex }) => {
      const material = this.materials.bind(element, symbol, isDoubleSided);
      if (uvs) material?.transformUvs?.(uvs.subarray(2 * firstVertex, 2 * endVertex));
      return { material: material?.data, indices };
    });
    const mesh: MeshData = {
      positions,
      normals,
      uvs: uvs?.map(flipV),
      uvs2: uvs2?.map(flipV),
      colors: colors && linearColorsOf(colors),
      primitives,
    };
    if (!skin) return transformMesh(mesh, placement);
    const { ignoresNodeScale, boneOf } = this;
    const bindShape = numbersOf(skin.find('bind_shape_matrix'));
    return {
      ...transformMesh(mesh, multiply(placement, bindShape.length >= 16 ? fromRows(bindShape, 0) : identity())),
      skin: readSkin(skin, { instance: element, meshScale: placement, ignoresNodeScale, origins, boneOf }),
    };
  }
}

function flipV(value: number, at: number): number {
  return at % 2 === 1 ? 1 - value : value;
}

function linearColorsOf(colors: Float32Array): Float32Array {
  const linear = new Float32Array(colors.length);
  for (let at = 0; at < colors.length; at += 4) linear.set(toLinear([...colors.subarray(at, at + 4)] as Color), at);
  return linear;
}
