/** `TSShapeConstructor`'s methods for nodes. */
import { mat4, quat } from 'gl-matrix';
import type { Transform } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { identity } from '../../../gfx/scene/view.js';
import type { NodeData, ObjectData, ShapeData } from '../../assets/shape-data.js';
import { restMatrixOf } from '../../assets/shape-editing.js';
import { checkPose } from '../../math/limits.js';
import { createPose, fromTransform, toTransform, type Pose } from '../../math/pose.js';
import { indexByName, rename, requireAt, requireNode, requireParent, requireUnused } from './names.js';
import type { TSShapeConstructor } from './shape-constructor.js';

/** How many nodes the shape has. @script TSShapeConstructor::getNodeCount */
export function getNodeCount({ shape }: TSShapeConstructor): Int {
  return shape.nodes.length;
}

/** The index of a node, or -1. @script TSShapeConstructor::getNodeIndex */
export function getNodeIndex({ shape }: TSShapeConstructor, name: string): Int {
  return indexByName(shape.nodes, name);
}

/** The name of a node. @script TSShapeConstructor::getNodeName */
export function getNodeName({ shape }: TSShapeConstructor, index: Int): string {
  return requireAt(shape.nodes, index, 'node').name;
}

/** The name of a node's parent, or "". @script TSShapeConstructor::getNodeParentName */
export function getNodeParentName({ shape }: TSShapeConstructor, name: string): string {
  return requireNode(shape, name).parent?.name ?? '';
}

/** How many children a node has; or for "", how many nodes have no parent. @script TSShapeConstructor::getNodeChildCount */
export function getNodeChildCount({ shape }: TSShapeConstructor, name: string): Int {
  return childrenOf(shape, requireParent(shape, name)).length;
}

/** The name of one of a node's children. @script TSShapeConstructor::getNodeChildName */
export function getNodeChildName({ shape }: TSShapeConstructor, name: string, index: Int): string {
  return requireAt(childrenOf(shape, requireParent(shape, name)), index, 'child').name;
}

/**
 * The number of objects attached to a node; or for "", attached to none.
 * @script TSShapeConstructor::getNodeObjectCount
 */
export function getNodeObjectCount({ shape }: TSShapeConstructor, name: string): Int {
  return objectsOn(shape, requireParent(shape, name)).length;
}

/** The name of one of the objects attached to a node. @script TSShapeConstructor::getNodeObjectName */
export function getNodeObjectName({ shape }: TSShapeConstructor, name: string, index: Int): string {
  return requireAt(objectsOn(shape, requireParent(shape, name)), index, 'object').name;
}

/**
 * A node's rest transform, relative to its parent or, with `isWorld`, to the shape.
 * @script TSShapeConstructor::getNodeTransform
 */
export function getNodeTransform({ shape }: TSShapeConstructor, name: string, isWorld: boolean = false): Transform {
  const node = requireNode(shape, name);
  return toTransform(isWorld ? worldPoseOf(node) : createPose(node.translation, node.rotation));
}

/**
 * Sets a node's rest transform, relative to its parent or, with `isWorld`, to the shape.
 * @script TSShapeConstructor::setNodeTransform
 */
export function setNodeTransform(
  owner: TSShapeConstructor,
  name: string,
  transform: Transform,
  isWorld: boolean = false,
): boolean {
  return owner.edit('setNodeTransform', [name, transform, isWorld], (shape) =>
    place(requireNode(shape, name), transform, isWorld),
  );
}

/**
 * Changes a node's parent, or with "" makes it a root. Its local transform is unchanged.
 * @script TSShapeConstructor::setNodeParent
 */
export function setNodeParent(owner: TSShapeConstructor, name: string, parentName: string): boolean {
  return owner.edit('setNodeParent', [name, parentName], (shape) => {
    const node = requireNode(shape, name);
    const parent = requireParent(shape, parentName);
    for (let above = parent; above; above = above.parent)
      if (above === node) throw new ScriptError('a node cannot be below itself');
    node.parent = parent;
  });
}

/** Renames a node. @script TSShapeConstructor::renameNode */
export function renameNode(owner: TSShapeConstructor, oldName: string, newName: string): boolean {
  return owner.edit('renameNode', [oldName, newName], ({ nodes }) => rename(nodes, oldName, newName, 'node'));
}

/** Adds a node under a parent, or with "" as a root. @script TSShapeConstructor::addNode */
export function addNode(
  owner: TSShapeConstructor,
  name: string,
  parentName: string,
  transform?: Transform,
  isWorld: boolean = false,
): boolean {
  const given = transform ?? toTransform(createPose());
  return owner.edit('addNode', [name, parentName, given, isWorld], (shape) => {
    const node = createNode(requireUnused(shape.nodes, name, 'node'), requireParent(shape, parentName));
    place(node, given, isWorld);
    shape.nodes.push(node);
  });
}

/**
 * Removes a node. Its objects and skin weights move to its parent, and its children become roots.
 * @script TSShapeConstructor::removeNode
 */
export function removeNode(owner: TSShapeConstructor, name: string): boolean {
  return owner.edit('removeNode', [name], (shape) => {
    const node = requireNode(shape, name);
    shape.nodes = shape.nodes.filter((each) => each !== node);
    for (const child of childrenOf(shape, node)) child.parent = undefined;
    for (const object of objectsOn(shape, node)) object.node = node.parent;
    for (const { nodeTracks } of shape.sequences) nodeTracks.delete(node);
    const heir = node.parent ?? shape.nodes[0] ?? node;
    for (const mesh of shape.details.flatMap(({ meshes }) => [...meshes.values()]))
      mesh.skin &&= { ...mesh.skin, bones: mesh.skin.bones.map((bone) => (bone === node ? heir : bone)) };
  });
}

export function createNode(name: string, parent: NodeData | undefined): NodeData {
  return { name, parent, translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

export function childrenOf({ nodes }: ShapeData, node: NodeData | undefined): NodeData[] {
  return nodes.filter(({ parent }) => parent === node);
}

export function objectsOn({ objects }: ShapeData, node: NodeData | undefined): ObjectData[] {
  return objects.filter((object) => object.node === node);
}

function worldPoseOf(node: NodeData | undefined): Pose {
  const pose = createPose();
  mat4.getTranslation(pose.position, restMatrixOf(node));
  for (let each = node; each; each = each.parent) quat.multiply(pose.rotation, each.rotation, pose.rotation);
  return pose;
}

function place(node: NodeData, transform: Transform, isWorld: boolean): void {
  const { position, rotation } = checkPose(fromTransform(transform));
  const parent = isWorld ? node.parent : undefined;
  const undo = mat4.invert(identity(), restMatrixOf(parent)) ?? identity();
  node.translation = vec3.transformPoint(position, undo);
  quat.multiply(rotation, quat.conjugate([0, 0, 0, 1], worldPoseOf(parent).rotation), rotation);
  node.rotation = rotation;
}
