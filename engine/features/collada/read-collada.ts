import { getBoxCenter, type Box } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { ImportSettings } from '../../assets/importers.js';
import { addDetail, boundsOfPoints, measureShape, splitSize, transformPoints } from '../../assets/shape-editing.js';
import type { DetailData, ImposterData, NodeData, ObjectData, ShapeData } from '../../assets/shape-data.js';
import { readClips, sampleClip, Visibility, type Rig } from './clips.js';
import type { Element } from './document.js';
import type { MaterialList } from './materials.js';
import { decompose, invert, multiply, withoutMirror } from './matrices.js';
import { MeshReader, resolveInstance, type MeshInstance } from './meshes.js';
import { Scene, type SceneNode } from './scene.js';

const DEFAULT_DETAIL_SIZE = 2;
const BILLBOARD = /^BB(Z)?(::|_)/i;
/** Meshes that are never drawn, even if their size is not below 0. */
const NEVER_DRAWN = /^(collision|loscol|los($|-\d))/i;

/** A mesh, before it is known which object it belongs to. */
interface Candidate {
  readonly instance: MeshInstance;
  readonly node: SceneNode;
  /** The mesh's node or, if that is not imported, its nearest imported ancestor. */
  readonly holder: SceneNode | undefined;
  readonly name: string;
  readonly size: number;
}

/** @throws Error */
export function readCollada(root: Element, settings: ImportSettings, materials: MaterialList): ShapeData {
  return new ShapeReader(root, settings, materials).read();
}

class ShapeReader {
  private readonly scene: Scene;
  private readonly meshes: MeshReader;
  private readonly nodes = new Map<SceneNode | undefined, Rig['nodes'][number]>();
  private readonly bones = new Map<Element | undefined, NodeData>();
  private readonly objects = new Map<ObjectData, SceneNode>();
  private readonly details: DetailData[] = [];
  private readonly candidates: Candidate[] = [];
  private readonly nodeNames = new UniqueNames();
  private readonly meshNames = new UniqueNames();
  /** Undefined if each mesh's name ends with its detail size. */
  private readonly singleSize: number | undefined;

  constructor(
    private readonly root: Element,
    private readonly settings: ImportSettings,
    private readonly materials: MaterialList,
  ) {
    this.scene = new Scene(root, settings);
    this.meshes = new MeshReader(materials, settings.ignoresNodeScale ?? false, (joint) => this.boneOf(joint));
    const isNamed = settings.detailSizes ? settings.detailSizes === 'named' : this.scene.hasDetailTree;
    this.singleSize = isNamed ? undefined : (settings.singleDetailSize ?? DEFAULT_DETAIL_SIZE);
  }

  read(): ShapeData {
    const { scene, root, objects, details } = this;
    for (const branch of scene.branches) this.addNode(branch, undefined);
    const clips = readClips(root);
    const visibility = new Visibility(clips);
    this.addObjects(visibility);
    if (details.length === 0) addDetail(details, 'detail', DEFAULT_DETAIL_SIZE);
    const rig: Rig = { scene, nodes: [...this.nodes.values()], objects };
    const shape: ShapeData = {
      nodes: rig.nodes.map(({ data }) => data),
      objects: [...objects.keys()],
      details,
      materials: this.materials.all,
      sequences: clips.map((clip) => sampleClip(clip, rig, visibility, root)),
      bounds: [0, 0, 0, 0, 0, 0],
    };
    shape.bounds = this.declaredBounds() ?? measureShape(shape) ?? [-0.5, -0.5, -0.5, 0.5, 0.5, 0.5];
    moveOrigin(shape, this.settings);
    if (!holdsFiniteNumbers(shape)) throw new Error('its transforms come to a number that is not finite');
    return shape;
  }

  private addNode(node: SceneNode, parent: SceneNode | undefined): void {
    if (node.isBounds) return;
    const isKept = this.settings.keepsNode?.(node.name) ?? true;
    if (isKept) {
      const { translation, rotation } = decompose(this.scene.rest.localFrameOf(node, parent));
      const name = this.nodeNames.claim(node.name);
      const data: NodeData = { name, parent: this.nodes.get(parent)?.data, translation, rotation, scale: [1, 1, 1] };
      this.nodes.set(node, { data, node, parent });
      if (!this.bones.has(node.element)) this.bones.set(node.element, data);
      if (node.children.length === 0 && node.instances.length === 0) this.addMarkedDetail(node);
    }
    const holder = isKept ? node : parent;
    for (const element of node.instances) this.addCandidate(element, node, holder);
    for (const child of node.children) this.addNode(child, holder);
  }

  /** An empty node can declare a null detail level, which draws nothing, or an imposter level. */
  private addMarkedDetail(node: SceneNode): void {
    const [name, size] = splitSize(node.name);
    if (size === undefined) return;
    if (name.toLowerCase() === 'nulldetail') this.detailOf('detail', size);
    else if (BILLBOARD.test(name)) this.detailOf('bbDetail', size).imposter = readImposter(node);
  }

  private addCandidate(element: Element, node: SceneNode, holder: SceneNode | undefined): void {
    const { singleSize } = this;
    element.document.budget.spend('nodes', 1);
    // Some exporters put a mesh on a nameless child of the artist's node.
    const label = /^null$|pivot$/i.test(node.name) ? (node.parent?.name ?? 'ROOT') : node.name;
    if (this.settings.keepsMesh?.(singleSize === undefined ? label : `${label} ${singleSize}`) === false) return;
    const instance = resolveInstance(element);
    if (!instance) return;
    const [name, given = DEFAULT_DETAIL_SIZE] = singleSize === undefined ? splitSize(label) : [label, singleSize];
    const size = NEVER_DRAWN.test(name) ? -Math.abs(given) : given;
    this.candidates.push({ instance, node, holder, size, name: this.meshNames.claim(name, size) });
  }

  /** Meshes with the same name form one object, attached to the finest mesh's node. The order matches Torque's. */
  private addObjects(visibility: Visibility): void {
    const { rest } = this.scene;
    const sorted = this.candidates.sort((a, b) => Number(a.name < b.name) - Number(a.name > b.name) || b.size - a.size);
    let current: { readonly object: ObjectData; readonly holder: SceneNode | undefined } | undefined;
    for (const { instance, node, holder: own, name, size } of sorted) {
      if (current?.object.name !== name) {
        const holder = instance.skin ? undefined : own;
        const state = { visibility: visibility.of(node), frame: 0, materialFrame: 0 };
        current = { object: { name, node: this.nodes.get(holder)?.data, ...state }, holder };
      }
      const placement = instance.skin
        ? multiply(invert(rest.frameOf(node)), withoutMirror(rest.matrixOf(node)))
        : multiply(invert(rest.frameOf(current.holder)), rest.matrixOf(node));
      const mesh = this.meshes.read(instance, placement);
      if (!mesh) continue;
      const billboard = BILLBOARD.exec(name);
      if (billboard) mesh.billboard = billboard[1] ? 'z' : 'full';
      this.detailOf(detailKindOf(name, size), size).meshes.set(current.object, mesh);
      if (!this.objects.has(current.object)) this.objects.set(current.object, node);
    }
  }

  private detailOf(kind: string, size: number): DetailData {
    this.root.document.budget.spend('steps', 10 * this.details.length);
    return addDetail(this.details, kind, size);
  }

  /** As in Torque, the first node replaces a joint that is missing or not imported. */
  private boneOf(joint: Element | undefined): NodeData {
    const bone = this.bones.get(joint) ?? this.bones.values().next().value;
    if (!bone) throw new Error('it has a skin, but none of its nodes is imported');
    return bone;
  }

  private declaredBounds(): Box | undefined {
    const { bounds, rest } = this.scene;
    const instances = bounds?.instances.flatMap((element) => resolveInstance(element) ?? []) ?? [];
    return (
      bounds &&
      boundsOfPoints(
        instances.map((each) => transformPoints(this.meshes.geometryOf(each).positions, rest.matrixOf(bounds))),
      )
    );
  }
}

/** Torque makes names unique with a letter suffix ("B" to "P", "AB"...), since a number would be a detail size. */
class UniqueNames {
  /** For each name that is taken, the count to try next. */
  private readonly taken = new Map<string, number>();

  claim(name: string, size: number = 0): string {
    const keyOf = (text: string): string => `${size} ${text.toLowerCase()}`;
    let count = this.taken.get(keyOf(name)) ?? 0;
    while (this.taken.has(keyOf(name + suffixOf(count)))) count++;
    const unique = name + suffixOf(count);
    this.taken.set(keyOf(unique), 1).set(keyOf(name), count + 1);
    return unique;
  }
}

function suffixOf(count: number): string {
  return count === 0 ? '' : 'ABCDEFGHIJKLMNOP'.charAt(count % 16) + suffixOf(count >> 4);
}

function detailKindOf(meshName: string, size: number): string {
  if (size < 0 && /^col/i.test(meshName)) return 'Collision';
  return size < 0 && NEVER_DRAWN.test(meshName) ? 'LOS' : 'detail';
}

function readImposter(node: SceneNode): ImposterData {
  const properties = node.readProperties();
  const whole = (name: string, fallback: number): number => Math.trunc(properties.get(`bb::${name}`) ?? fallback);
  return {
    detailLevel: whole('dl', 0),
    dimension: whole('dim', 64),
    equatorSteps: whole('equator_steps', 4),
    polarSteps: whole('polar_steps', 0),
    polarAngle: properties.get('bb::polar_angle') ?? 0,
    includePoles: whole('include_poles', 1) !== 0,
  };
}

/** The numbers in the file are finite, but their products need not be. */
function holdsFiniteNumbers({ nodes, details, sequences }: ShapeData): boolean {
  const meshes = details.flatMap((detail) => [...detail.meshes.values()]);
  const tracks = sequences.flatMap(({ nodeTracks }) => [...nodeTracks.values()]);
  const places = [...nodes, ...sequences.flatMap(({ ground }) => ground)];
  return [
    ...places.flatMap(({ translation, rotation }) => [translation, rotation]),
    ...meshes.flatMap(({ positions, skin }) => [positions, ...(skin?.inverseBinds ?? [])]),
    ...tracks.flatMap(({ translations, rotations, scales }) => [translations, rotations, scales]),
  ].every((numbers) => numbers?.every((number) => Number.isFinite(Math.fround(number))) ?? true);
}

function moveOrigin(shape: ShapeData, { centers, standsOnFloor }: ImportSettings): void {
  if (!centers && !standsOnFloor) return;
  const offset: Vec3 = centers ? vec3.negate(getBoxCenter(shape.bounds)) : [0, 0, 0];
  if (standsOnFloor) offset[2] = -shape.bounds[2];
  const shift = (value: number, at: number): number => value + (offset[at % 3] ?? 0);
  shape.bounds = shape.bounds.map(shift) as Box;
  for (const node of shape.nodes.filter(({ parent }) => !parent)) {
    node.translation = node.translation.map(shift) as Vec3;
    for (const { nodeTracks, isBlend } of shape.sequences) {
      const track = nodeTracks.get(node);
      if (track && !isBlend) track.translations = track.translations?.map(shift);
    }
  }
  for (const [object, mesh] of shape.details.flatMap(({ meshes }) => [...meshes]))
    if (!object.node && !mesh.skin) mesh.positions = mesh.positions.map(shift);
}
