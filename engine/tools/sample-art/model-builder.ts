import { Document, NodeIO, type Accessor, type GLTF, type Material, type Node } from '@gltf-transform/core';
import { quat } from 'gl-matrix';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { Mesh } from '../../../gfx/scene/mesh.js';
import { toLinear } from '../../../gfx/textures/color.js';

export interface Finish {
  readonly roughness?: number;
  readonly metalness?: number;
  readonly glows?: boolean;
  /** A PNG, which covers a metre. */
  readonly texture?: Uint8Array;
}

/** Evenly spaced keys for one node: angles in degrees about x, y and z, or offsets from where it rests. */
export interface Track {
  readonly node: Node;
  readonly turns?: readonly Vec3[];
  readonly shifts?: readonly Vec3[];
}

function toYUp([x, y, z]: Readonly<Vec3>): Vec3 {
  return [x, z, -y];
}

/** Writes a GLB from parts that are given in the engine's axes, as an exporter would. */
export class ModelBuilder {
  private readonly model = new Document();
  private readonly buffer = this.model.createBuffer();
  private readonly scene = this.model.createScene();

  material(
    name: string,
    color: Readonly<Vec3>,
    { roughness = 0.6, metalness = 0, glows = false, texture }: Finish = {},
  ): Material {
    const material = this.model.createMaterial(name).setBaseColorFactor(toLinear([...color, 1]));
    material
      .setRoughnessFactor(roughness)
      .setMetallicFactor(metalness)
      .setEmissiveFactor(glows ? (toLinear([...color, 1]).slice(0, 3) as Vec3) : [0, 0, 0]);
    return texture
      ? material.setBaseColorTexture(this.model.createTexture().setImage(texture).setMimeType('image/png'))
      : material;
  }

  node(name: string, position: Readonly<Vec3> = [0, 0, 0], parent?: Node): Node {
    const node = this.model.createNode(name).setTranslation(toYUp(position));
    (parent ?? this.scene).addChild(node);
    return node;
  }

  /** Adds faces to a node: flat, or shaded as part of a ball round it. A texture is projected along their main axes. */
  add(node: Node, polygons: readonly Vec3[][], material?: Material, isRound: boolean = false): Node {
    const { positions, normals, indices } = Mesh.fromPolygons(polygons.map((polygon) => polygon.map(toYUp)));
    const units: number[] = [];
    const uvs: number[] = [];
    for (let at = 0; at < positions.length; at += 3) {
      const normal = [...normals.subarray(at, at + 3)];
      const main = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
      const outward = isRound ? [...positions.subarray(at, at + 3)] : normal;
      units.push(...outward.map((part) => part / Math.hypot(...outward)));
      uvs.push(...[...positions.subarray(at, at + 3)].filter((_, axis) => axis !== main).map((metres) => metres + 0.5));
    }
    const primitive = this.model.createPrimitive().setMaterial(material ?? null);
    primitive
      .setAttribute('POSITION', this.accessor('VEC3', positions))
      .setAttribute('NORMAL', this.accessor('VEC3', units));
    primitive
      .setAttribute('TEXCOORD_0', this.accessor('VEC2', uvs))
      .setIndices(this.accessor('SCALAR', []).setArray(new Uint16Array(indices)));
    return node.setMesh((node.getMesh() ?? this.model.createMesh()).addPrimitive(primitive));
  }

  sequence(name: string, seconds: number, isCyclic: boolean, tracks: readonly Track[]): void {
    const animation = this.model.createAnimation(name).setExtras({ cyclic: isCyclic });
    const addChannel = (node: Node, path: GLTF.AnimationChannelTargetPath, keys: readonly number[][]): void => {
      const times = this.accessor(
        'SCALAR',
        keys.map((_, key) => (seconds * key) / Math.max(keys.length - 1, 1)),
      );
      const sampler = this.model
        .createAnimationSampler()
        .setInput(times)
        .setOutput(this.accessor(path === 'rotation' ? 'VEC4' : 'VEC3', keys.flat()));
      animation
        .addSampler(sampler)
        .addChannel(this.model.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
    };
    for (const { node, turns, shifts } of tracks) {
      if (turns)
        addChannel(
          node,
          'rotation',
          turns.map((turn) => [...quat.fromEuler([0, 0, 0, 1], ...toYUp(turn))]),
        );
      if (shifts)
        addChannel(
          node,
          'translation',
          shifts.map((shift) => toYUp(shift).map((part, axis) => part + (node.getTranslation()[axis] ?? 0))),
        );
    }
  }

  toGlb(): Promise<Uint8Array> {
    return new NodeIO().writeBinary(this.model);
  }

  private accessor(type: GLTF.AccessorType, numbers: ArrayLike<number>): Accessor {
    return this.model.createAccessor().setType(type).setArray(Float32Array.from(numbers)).setBuffer(this.buffer);
  }
}
