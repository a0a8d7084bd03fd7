import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';

/** A tree item that a script has added with `insertItem`. */
export class TreeItem {
  children: TreeNode[] = [];
  tooltip = '';
  /** Indices into the tree's icons, for when it is closed and open. */
  images: readonly [closed: number, open: number] = [0, 0];
  isMarked = false;

  constructor(
    readonly id: number,
    public text: string,
    public value: string,
    readonly parent: TreeItem | undefined,
  ) {}
}

/** A tree node is a text item or an object. A set's members are its children. */
export type TreeNode = TreeItem | SimObject;

export interface TreeRow {
  readonly node: TreeNode;
  readonly parent: TreeNode;
  readonly depth: number;
}

export function childrenOf(node: TreeNode): readonly TreeNode[] {
  if (node instanceof TreeItem) return node.children.filter((child) => child instanceof TreeItem || child.isRegistered);
  return node instanceof SimSet ? node.toArray() : [];
}

export function hasChildren(node: TreeNode): boolean {
  return node instanceof TreeItem ? node.children.length > 0 : node instanceof SimSet && node.getCount() > 0;
}

export function textOf(node: TreeNode): string {
  if (node instanceof TreeItem) return node.text;
  const name = node.name || (node.internalName && `->${node.internalName}`);
  return [name, node.classInfo.name, node.id].filter(Boolean).join('  ');
}

/** Lists a node's descendants, depth first. A set that appears twice is expanded only once. */
export function rowsBelow(root: TreeNode, isOpen: (node: TreeNode) => boolean = () => true): TreeRow[] {
  const rows: TreeRow[] = [];
  const opened = new Set<TreeNode>();
  const pending: TreeRow[] = [];
  const open = (parent: TreeNode, depth: number): void => {
    opened.add(parent);
    for (const node of childrenOf(parent).toReversed()) pending.push({ node, parent, depth });
  };
  open(root, 0);
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    if (isOpen(row.node) && !opened.has(row.node)) open(row.node, row.depth + 1);
  }
  return rows;
}
