/** Builds the engine's `Shape` from a model's editable data. */
import { PLAIN_SURFACE, type Surface } from '../../gfx/materials/surface.js';
import { radiusOf } from '../math/boxes.js';
import { TORQUE_PIXELS } from './detail-levels.js';
import type { ImportedModel } from './importers.js';
import { MeshPart, type PartPlacement } from './mesh-part.js';
import { PictureSurfaces, type ModelLocation } from './picture-surfaces.js';
import type { Channel, ObjectChannel, Sequence } from './sequence.js';
import type {
  DetailData,
  MaterialData,
  MeshData,
  NodeData,
  ObjectData,
  SequenceData,
  ShapeData,
} from './shape-data.js';
import { Shape, type DetailLevel, type ShapePart } from './shape.js';

/** The level "LOS-10" replaces "Collision-1" for ray casts: the numbers differ by this much. */
const LOS_OFFSET = 9;

/** Wraps `ShapeData` as an importer's result. */
export function modelOf(data: ShapeData, location?: ModelLocation): ImportedModel {
  return { source: data, build: () => buildShape(data, location) };
}

/**
 * The shape shares only the data's typed arrays, so later edits to the data do not affect it.
 * @param location Where to look for the textures of materials that no `Material` maps to.
 * @throws Error
 */
export function buildShape(data: ShapeData, location?: ModelLocation): Shape {
  const ordered = parentsFirst(data.nodes);
  const nodes = indicesOf(ordered);
  const objects = indicesOf(data.objects);
  const pictures = new PictureSurfaces(location);
  const parts = new PartBuilder(nodes, objects, pictures);
  const drawn = data.details.filter(({ size }) => size >= 0).sort((a, b) => b.size - a.size);
  const finest = drawn.find(({ imposter }) => !imposter);
  const collisionDetails = data.details.filter(({ name }) => /^collision/i.test(name));
  return new Shape({
    nodes: ordered.map(({ name, parent, translation, rotation, scale }) => ({
      name,
      parent: (parent && nodes.get(parent)) ?? -1,
      translation: [...translation],
      rotation: [...rotation],
      scale: [...scale],
    })),
    objects: data.objects.map(({ name, visibility, frame, materialFrame }) => ({
      name,
      visibility,
      frame,
      materialFrame,
    })),
    details: drawn.map((detail, level): DetailLevel => ({
      pixelSize: pixelSizeOf(drawn, level, radiusOf(data.bounds)),
      parts: parts.drawn(detail),
      imposter: detail.imposter && { ...detail.imposter },
    })),
    visibleParts: finest ? parts.solid(finest) : [],
    collisionParts: collisionDetails.flatMap((detail) => parts.solid(detail)),
    sightParts: sightDetailsOf(data.details, collisionDetails)?.flatMap((detail) => parts.solid(detail)),
    boundsParts: [],
    bounds: [...data.bounds],
    // With duplicate names, `Shape` would find the last sequence, but Torque finds the first.
    sequences: uniqueByName(data.sequences).map((sequence) => buildSequence(sequence, nodes, objects)),
    materialNames: data.materials.map(({ name }) => name),
    findSurface: (name): Surface | undefined => pictures.find(name),
    nodeAxes: data.nodeAxes ?? [0, 0, 0, 1],
    release: (): void => pictures.release(),
  });
}

class PartBuilder {
  constructor(
    private readonly nodes: ReadonlyMap<NodeData, number>,
    private readonly objects: ReadonlyMap<ObjectData, number>,
    private readonly pictures: PictureSurfaces,
  ) {}

  /** The parts to draw: one for each material of each mesh. */
  drawn({ meshes }: DetailData): ShapePart[] {
    return [...meshes].flatMap(([object, mesh]) => {
      const placement = this.place(object, mesh);
      const byMaterial = new Map<MaterialData, Uint32Array[]>();
      for (const { material, indices } of mesh.primitives) {
        if (!material || indices.length === 0) continue;
        const lists = byMaterial.get(material) ?? [];
        byMaterial.set(material, lists);
        lists.push(indices);
      }
      return [...byMaterial].map(
        ([material, lists]) =>
          new MeshPart({ ...mesh }, lists, placement, material.name, () => this.pictures.of(material)),
      );
    });
  }

  /** The parts to collide with: one for each mesh, with positions only. */
  solid({ meshes }: DetailData): ShapePart[] {
    return [...meshes].flatMap(([object, mesh]) => {
      const { positions, primitives, skin } = mesh;
      const lists = primitives.map(({ indices }) => indices).filter(({ length }) => length > 0);
      if (lists.length === 0) return [];
      return new MeshPart({ positions, primitives, skin }, lists, this.place(object, mesh), '', () => PLAIN_SURFACE);
    });
  }

  private place(object: ObjectData, { skin }: MeshData): PartPlacement {
    const { nodes, objects } = this;
    return {
      node: (object.node && nodes.get(object.node)) ?? -1,
      object: objects.get(object) ?? -1,
      skin: skin && { joints: skin.bones.map((bone) => nodes.get(bone) ?? -1), inverseBinds: [...skin.inverseBinds] },
    };
  }
}

function indicesOf<Item>(items: readonly Item[]): Map<Item, number> {
  return new Map(items.map((item, index) => [item, index]));
}

function uniqueByName(sequences: readonly SequenceData[]): SequenceData[] {
  const seen = new Set<string>();
  return sequences.filter(({ name }) => !seen.has(name.toLowerCase()) && seen.add(name.toLowerCase()));
}

/**
 * Sorts nodes so that parents precede their children, otherwise keeping the order.
 * @throws Error if a node is its own ancestor.
 */
export function parentsFirst(nodes: readonly NodeData[]): NodeData[] {
  const placed = new Set<NodeData>();
  for (const node of nodes) {
    const chain = new Set<NodeData>();
    for (let link: NodeData | undefined = node; link && !placed.has(link); link = link.parent) {
      if (chain.has(link)) throw new Error(`its node "${link.name}" is its own ancestor`);
      chain.add(link);
    }
    for (const link of [...chain].reverse()) placed.add(link);
  }
  return [...placed];
}

/**
 * The minimum projected radius, in pixels, at which a level is drawn. Torque draws a level while the shape's size,
 * rounded down, exceeds the level's. If the model stores errors, it does so while the next level's projected error
 * exceeds 0.5.
 */
function pixelSizeOf(levels: readonly DetailData[], level: number, radius: number): number {
  const nextError = levels[0]?.averageError === undefined ? undefined : levels[level + 1]?.averageError;
  return (nextError ? radius / (2 * nextError) : Math.floor(levels[level]?.size ?? 0) + 1) / TORQUE_PIXELS;
}

/** The levels that rays hit, or undefined if the model has no line-of-sight level. */
function sightDetailsOf(all: readonly DetailData[], collisionDetails: readonly DetailData[]): DetailData[] | undefined {
  const sightDetails = all.filter(({ name }) => /^los/i.test(name));
  const names = new Set(sightDetails.map(({ name }) => name.toLowerCase()));
  const isReplaced = ({ name }: DetailData): boolean =>
    names.has(`los-${Number(/\d{0,9}$/.exec(name)?.[0]) + LOS_OFFSET}`);
  return sightDetails.length > 0
    ? [...collisionDetails.filter((each) => !isReplaced(each)), ...sightDetails]
    : undefined;
}

function buildSequence(
  sequence: SequenceData,
  nodes: ReadonlyMap<NodeData, number>,
  objects: ReadonlyMap<ObjectData, number>,
): Sequence {
  const { name, duration, frameCount, isCyclic, isBlend, priority } = sequence;
  const hasKeys = frameCount > 0 && sequence.nodeTracks.size + sequence.objectTracks.size > 0;
  const steps = hasKeys ? frameCount - (isCyclic ? 0 : 1) : 0;
  const times = Float32Array.from({ length: steps + 1 }, (_, key) => (duration * key) / (steps || 1));
  const channels: Channel[] = [];
  const objectChannels: ObjectChannel[] = [];
  for (const [data, { translations, rotations, scales, scaleRotations }] of sequence.nodeTracks) {
    const node = nodes.get(data);
    const add = (property: Channel['property'], values: Float32Array | undefined): void => {
      if (values?.length && node !== undefined) channels.push({ node, property, times, values, isStepped: false });
    };
    add('translation', translations);
    add('rotation', rotations);
    add('scale', scales);
    add('scaleRotation', scaleRotations);
  }
  for (const [data, { visibilities, frames, materialFrames }] of sequence.objectTracks) {
    const object = objects.get(data);
    const add = (property: ObjectChannel['property'], values: Float32Array | undefined): void => {
      if (values?.length && object !== undefined) objectChannels.push({ object, property, times, values });
    };
    add('visibility', visibilities);
    add('frame', frames);
    add('materialFrame', materialFrames);
  }
  return {
    name,
    duration,
    isCyclic,
    isAdditive: false,
    isBlend,
    priority,
    channels,
    objectChannels,
    triggers: sequence.triggers.map((trigger) => ({ ...trigger })).sort((a, b) => a.position - b.position),
    ground: [...sequence.ground],
  };
}
