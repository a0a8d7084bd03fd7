/** `TSShapeConstructor`'s methods for objects, their meshes and their materials. */
import type { FilePath } from '../../../console/files/paths.js';
import type { Box } from '../../../console/math/geometry.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import {
  MaterialFlag,
  type DetailData,
  type MaterialData,
  type MeshData,
  type ObjectData,
  type ShapeData,
} from '../../assets/shape-data.js';
import { addDetail } from '../../assets/shape-editing.js';
import { isWithin, MAX_COORDINATE } from '../../math/limits.js';
import {
  findByName,
  indexByName,
  meshesOf,
  rename,
  requireAt,
  requireMesh,
  requireNode,
  requireObject,
  requireParent,
  splitMeshName,
} from './names.js';
import type { TSShapeConstructor } from './shape-constructor.js';

const MESH_TYPES = new Map<string, MeshData['billboard']>([
  ['normal', undefined],
  ['billboard', 'full'],
  ['billboardzaxis', 'z'],
]);

/** How many materials the shape has. @script TSShapeConstructor::getTargetCount */
export function getTargetCount({ shape }: TSShapeConstructor): Int {
  return shape.materials.length;
}

/** The name of a material, as used in a `Material`'s `mapTo`; or "". @script TSShapeConstructor::getTargetName */
export function getTargetName({ shape }: TSShapeConstructor, index: Int): string {
  return shape.materials[index]?.name ?? '';
}

/**
 * The number of objects in the shape. An object is all of the meshes with one name, across detail levels.
 * @script TSShapeConstructor::getObjectCount
 */
export function getObjectCount({ shape }: TSShapeConstructor): Int {
  return shape.objects.length;
}

/** The name of an object. @script TSShapeConstructor::getObjectName */
export function getObjectName({ shape }: TSShapeConstructor, index: Int): string {
  return requireAt(shape.objects, index, 'object').name;
}

/** The index of an object, or -1. @script TSShapeConstructor::getObjectIndex */
export function getObjectIndex({ shape }: TSShapeConstructor, name: string): Int {
  return indexByName(shape.objects, name);
}

/** The name of the node that an object is attached to, or "". @script TSShapeConstructor::getObjectNode */
export function getObjectNode({ shape }: TSShapeConstructor, name: string): string {
  return requireObject(shape, name).node?.name ?? '';
}

/** Attaches an object to another node, or with "" to none. @script TSShapeConstructor::setObjectNode */
export function setObjectNode(owner: TSShapeConstructor, objectName: string, nodeName: string): boolean {
  return owner.edit('setObjectNode', [objectName, nodeName], (shape) => {
    requireObject(shape, objectName).node = requireParent(shape, nodeName);
  });
}

/** Renames an object. @script TSShapeConstructor::renameObject */
export function renameObject(owner: TSShapeConstructor, oldName: string, newName: string): boolean {
  return owner.edit('renameObject', [oldName, newName], ({ objects }) => rename(objects, oldName, newName, 'object'));
}

/** Removes an object with all its meshes. @script TSShapeConstructor::removeObject */
export function removeObject(owner: TSShapeConstructor, name: string): boolean {
  return owner.edit('removeObject', [name], (shape) => {
    const object = requireObject(shape, name);
    for (const { detail } of meshesOf(shape, object)) takeMesh(shape, object, detail);
    dropIfEmpty(shape, object);
  });
}

/** How many meshes an object has. @script TSShapeConstructor::getMeshCount */
export function getMeshCount({ shape }: TSShapeConstructor, name: string): Int {
  return meshesOf(shape, requireObject(shape, name)).length;
}

/**
 * The name of one of an object's meshes: the object's name, a space and the detail size.
 * @script TSShapeConstructor::getMeshName
 */
export function getMeshName(owner: TSShapeConstructor, name: string, index: Int): string {
  return `${name} ${getMeshSize(owner, name, index)}`;
}

/** The detail size of one of an object's meshes. The first is the finest. @script TSShapeConstructor::getMeshSize */
export function getMeshSize({ shape }: TSShapeConstructor, name: string, index: Int): Int {
  return Math.trunc(requireAt(meshesOf(shape, requireObject(shape, name)), index, 'mesh').detail.size);
}

/** Moves a mesh to the detail level with another size. @script TSShapeConstructor::setMeshSize */
export function setMeshSize(owner: TSShapeConstructor, name: string, size: Int): boolean {
  return owner.edit('setMeshSize', [name, size], (shape) => {
    const { object, detail, mesh } = requireMesh(shape, name);
    takeMesh(shape, object, detail);
    putMesh(shape, object.name, size, mesh);
  });
}

/** A mesh's type: "normal", "billboard" or "billboardzaxis". @script TSShapeConstructor::getMeshType */
export function getMeshType({ shape }: TSShapeConstructor, name: string): string {
  const { billboard } = requireMesh(shape, name).mesh;
  return [...MESH_TYPES].find(([, kind]) => kind === billboard)?.[0] ?? '';
}

/** Sets a mesh's type: "normal", "billboard" or "billboardzaxis". @script TSShapeConstructor::setMeshType */
export function setMeshType(owner: TSShapeConstructor, name: string, type: string): boolean {
  return owner.edit('setMeshType', [name, type], (shape) => {
    const { object, detail, mesh } = requireMesh(shape, name);
    if (!MESH_TYPES.has(type.toLowerCase()))
      throw new ScriptError(`${excerpt(type)} is not one of ${[...MESH_TYPES.keys()].join(', ')}`);
    detail.meshes.set(object, { ...mesh, billboard: MESH_TYPES.get(type.toLowerCase()) });
  });
}

/** The name of a mesh's first material. @script TSShapeConstructor::getMeshMaterial */
export function getMeshMaterial({ shape }: TSShapeConstructor, name: string): string {
  return requireMesh(shape, name).mesh.primitives[0]?.material?.name ?? '';
}

/** Sets one material for the whole of a mesh. @script TSShapeConstructor::setMeshMaterial */
export function setMeshMaterial(owner: TSShapeConstructor, meshName: string, materialName: string): boolean {
  return owner.edit('setMeshMaterial', [meshName, materialName], (shape) => {
    const { object, detail, mesh } = requireMesh(shape, meshName);
    const material = adoptMaterial(shape, { name: materialName, flags: MaterialFlag.WrapU | MaterialFlag.WrapV });
    detail.meshes.set(object, { ...mesh, primitives: mesh.primitives.map(({ indices }) => ({ material, indices })) });
  });
}

/**
 * Copies a mesh and its materials from another model. A skinned mesh needs bones with the same names.
 * @script TSShapeConstructor::addMesh
 */
export function addMesh(
  owner: TSShapeConstructor,
  meshName: string,
  sourceFile: FilePath,
  sourceMesh: string,
): boolean {
  return owner.edit('addMesh', [meshName, sourceFile, sourceMesh], (shape) => {
    const source = owner.open(sourceFile);
    const { mesh } = requireMesh(source.source, sourceMesh);
    const skin = mesh.skin && { ...mesh.skin, bones: mesh.skin.bones.map(({ name }) => requireNode(shape, name)) };
    const primitives = mesh.primitives.map(({ material, indices }) => ({
      material: material && adoptMaterial(shape, material),
      indices,
    }));
    owner.model.borrowFrom(source);
    putMesh(shape, ...splitMeshName(meshName), { ...mesh, skin, primitives });
  });
}

/** Removes a mesh, and its object or its level if that is left empty. @script TSShapeConstructor::removeMesh */
export function removeMesh(owner: TSShapeConstructor, name: string): boolean {
  return owner.edit('removeMesh', [name], (shape) => {
    const { object, detail } = requireMesh(shape, name);
    takeMesh(shape, object, detail);
    dropIfEmpty(shape, object);
  });
}

/** The shape's bounding box. @script TSShapeConstructor::getBounds */
export function getBounds({ shape }: TSShapeConstructor): Box {
  return shape.bounds;
}

/** Sets the shape's bounding box. Adding a mesh does not update it. @script TSShapeConstructor::setBounds */
export function setBounds(owner: TSShapeConstructor, box: Box): boolean {
  return owner.edit('setBounds', [box], (shape) => {
    if (!isWithin(box, MAX_COORDINATE) || box[0] > box[3] || box[1] > box[4] || box[2] > box[5])
      throw new ScriptError(`a box is its least corner and then its greatest, within ${MAX_COORDINATE} m`);
    shape.bounds = box;
  });
}

/** Adds or replaces a mesh, creating its object and level if necessary. A new object is attached to the first node. */
export function putMesh(shape: ShapeData, objectName: string, size: number, mesh: MeshData): ObjectData {
  const { objects, details, nodes } = shape;
  let object = findByName(objects, objectName);
  if (!object) objects.push((object = { name: objectName, node: nodes[0], visibility: 1, frame: 0, materialFrame: 0 }));
  if (mesh.skin) object.node = undefined;
  const kind =
    size >= 0 ? 'detail' : /^col/i.test(objectName) ? 'collision' : /^los/i.test(objectName) ? 'los' : 'detail';
  const detail = details.find((each) => each.size === size && !each.imposter) ?? addDetail(details, kind, size);
  detail.meshes.set(object, mesh);
  return object;
}

export function dropIfEmpty(shape: ShapeData, object: ObjectData): void {
  if (meshesOf(shape, object).length > 0) return;
  shape.objects = shape.objects.filter((each) => each !== object);
  for (const { objectTracks } of shape.sequences) objectTracks.delete(object);
}

export function adoptMaterial({ materials }: ShapeData, material: MaterialData): MaterialData {
  const known = findByName(materials, material.name);
  if (!known) materials.push(material);
  return known ?? material;
}

function takeMesh(shape: ShapeData, object: ObjectData, detail: DetailData): void {
  detail.meshes.delete(object);
  if (detail.meshes.size === 0) shape.details = shape.details.filter((each) => each !== detail);
}
