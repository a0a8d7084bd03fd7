/** How scripts name the parts of a shape. Names ignore case. Each `require` function throws `ScriptError`. */
import { extensionOf } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import { suggest } from '../../../console/base/suggestions.js';
import { textEquals } from '../../../console/base/value.js';
import type { DetailData, MeshData, NodeData, ObjectData, SequenceData, ShapeData } from '../../assets/shape-data.js';
import { splitSize } from '../../assets/shape-editing.js';

interface Named {
  name: string;
}

/** An error caused by one that was already reported, so it is not logged. */
export class KnownFailure extends ScriptError {}

/** The sequences that could not be added. Later calls that refer to them fail without further messages. */
const lostSequences = new WeakMap<ShapeData, Set<string>>();

/** The size of a mesh whose name does not end with one. */
const UNSIZED = 999;
const MODEL_FILE = /^(.*\.(?:dsq|dts|dae|kmz|glb|gltf|fbx|obj))(?:\s+(\S.*)?)?$/is;

/** Splits "./run.dae Run" into a file and a sequence of it. Without a file, it names a sequence of the shape itself. */
export function splitSource(source: string): { file: string | undefined; sequence: string } {
  const [, file, sequence = ''] = MODEL_FILE.exec(source) ?? [];
  return { file, sequence: file === undefined ? source : sequence.trim() };
}

/** The script for a model. A .cached.dts uses the script of its source model. */
export function scriptPathOf(model: string): string {
  const stem = model.slice(0, model.length - extensionOf(model).length);
  return `${/\.cached\.dts$/i.test(model) ? stem.slice(0, -'.cached'.length) : stem}.cs`;
}

export function indexByName(items: readonly Named[], name: string): number {
  return items.findIndex((item) => textEquals(item.name, name));
}

export function findByName<Item extends Named>(items: readonly Item[], name: string): Item | undefined {
  return items[indexByName(items, name)];
}

export function requireNamed<Item extends Named>(items: readonly Item[], name: string, kind: string): Item {
  const item = findByName(items, name);
  if (item) return item;
  const names = items.map((each) => each.name);
  throw new ScriptError(`there is no ${kind} ${excerpt(name)}${suggest(name, names)}`);
}

export function requireUnused(items: readonly Named[], name: string, kind: string): string {
  if (name === '') throw new ScriptError(`the ${kind} needs a name`);
  if (findByName(items, name)) throw new ScriptError(`the ${kind} ${excerpt(name)} exists already`);
  return name;
}

export function requireAt<Item>(items: readonly Item[], index: number, kind: string): Item {
  const item = items[index];
  if (item === undefined) throw new ScriptError(`there is no ${kind} ${index}: there are ${items.length}`);
  return item;
}

export function rename(items: readonly Named[], oldName: string, newName: string, kind: string): void {
  const item = requireNamed(items, oldName, kind);
  item.name = textEquals(oldName, newName) ? newName : requireUnused(items, newName, kind);
}

export function requireNode({ nodes }: ShapeData, name: string): NodeData {
  return requireNamed(nodes, name, 'node');
}

/** "" is the shape's origin. */
export function requireParent(shape: ShapeData, name: string): NodeData | undefined {
  return name === '' ? undefined : requireNode(shape, name);
}

export function requireObject({ objects }: ShapeData, name: string): ObjectData {
  return requireNamed(objects, name, 'object');
}

export function requireSequence(shape: ShapeData, name: string): SequenceData {
  if (lostSequences.get(shape)?.has(name.toLowerCase()) && !findByName(shape.sequences, name))
    throw new KnownFailure(`the sequence ${excerpt(name)} could not be added`);
  return requireNamed(shape.sequences, name, 'sequence');
}

export function noteLostSequence(shape: ShapeData, name: string): void {
  lostSequences.set(shape, (lostSequences.get(shape) ?? new Set<string>()).add(name.toLowerCase()));
}

export function requireDetail({ details }: ShapeData, size: number): DetailData {
  const detail = details.find((each) => each.size === size);
  if (!detail) throw new ScriptError(`there is no detail level of size ${size}`);
  return detail;
}

export function splitMeshName(meshName: string): [object: string, size: number] {
  const [name, size = UNSIZED] = splitSize(meshName);
  return [name, size];
}

export interface FoundMesh {
  readonly object: ObjectData;
  readonly detail: DetailData;
  readonly mesh: MeshData;
}

/** Finest first. */
export function meshesOf({ details }: ShapeData, object: ObjectData): FoundMesh[] {
  return details.flatMap((detail) => {
    const mesh = detail.meshes.get(object);
    return mesh ? { object, detail, mesh } : [];
  });
}

/** A mesh is named by its object and the size of its level: "hull 300" or "hull300". */
export function requireMesh(shape: ShapeData, meshName: string): FoundMesh {
  const [name, size] = splitMeshName(meshName);
  const object = findByName(shape.objects, name);
  const found = object && meshesOf(shape, object).find(({ detail }) => detail.size === size);
  if (!found) throw new ScriptError(`there is no mesh ${excerpt(meshName)}`);
  return found;
}
