/**
 * A list in which reading, inserting or removing at any index, and finding an item's index, take logarithmic time.
 * An array would move all later items on each change, which makes emptying it from the front quadratic.
 *
 * It is a B-tree in which each node counts the items below it. A short list is a single leaf, and so a plain array.
 * Nodes are dropped when they are empty, and never merged.
 */

const MAX_LEAF_ITEMS = 512;
const MAX_CHILDREN = 16;

/** An item knows its leaf, and so can be in one list at a time. */
export interface Listed<Item> {
  leaf: ListNode<Item> | undefined;
}

/** A leaf has items, and any other node has children. */
export class ListNode<Item> {
  parent: ListNode<Item> | undefined = undefined;

  constructor(
    readonly items: Item[],
    readonly children: ListNode<Item>[],
    public size: number,
  ) {}
}

export class OrderedList<Item extends Listed<Item>> {
  private root = new ListNode<Item>([], [], 0);
  /** The leaf that was used last, and the index of its first item. Most accesses are next to the one before. */
  private near = this.root;
  private nearStart = 0;

  get length(): number {
    return this.root.size;
  }

  /** Undefined for an index outside the list. */
  at(index: number): Item | undefined {
    if (index < this.nearStart || index >= this.nearStart + this.near.size) {
      if (index < 0 || index >= this.length) return undefined;
      this.seek(index);
    }
    return this.near.items[index - this.nearStart];
  }

  /** The item must be in this list. */
  indexOf(item: Item): number {
    const leaf = item.leaf ?? this.root;
    return this.startOf(leaf) + leaf.items.indexOf(item);
  }

  /** Inserts an item so that it has that index, which must be from 0 to `length`. */
  insert(index: number, item: Item): void {
    if (index < this.nearStart || index > this.nearStart + this.near.size) this.seek(index);
    const leaf = this.near;
    const offset = index - this.nearStart;
    if (offset === leaf.size) leaf.items.push(item);
    else leaf.items.splice(offset, 0, item);
    item.leaf = leaf;
    for (let node: ListNode<Item> | undefined = leaf; node; node = node.parent) node.size++;
    if (leaf.size > MAX_LEAF_ITEMS) this.splitLeaf(leaf, index === this.length - 1);
  }

  push(item: Item): void {
    const { root } = this;
    if (root.children.length > 0 || root.size === MAX_LEAF_ITEMS) return this.insert(root.size, item);
    // Most lists are a single leaf, and change at their end.
    root.size = root.items.push(item);
    item.leaf = root;
  }

  /** Removes an item that is in this list, and returns the index that it had. */
  remove(item: Item): number {
    const { root } = this;
    if (item.leaf !== root || root.items[root.size - 1] !== item) return this.removeFrom(item.leaf ?? root, item);
    root.items.pop();
    item.leaf = undefined;
    return --root.size;
  }

  /** Replaces all the items. */
  reset(items: readonly Item[]): void {
    this.near = this.root = new ListNode<Item>([], [], 0);
    this.nearStart = 0;
    for (const item of items) this.push(item);
  }

  toArray(): Item[] {
    if (this.root.children.length === 0) return this.root.items.slice();
    const all: Item[] = [];
    const collect = ({ items, children }: ListNode<Item>): void => {
      all.push(...items);
      children.forEach(collect);
    };
    collect(this.root);
    return all;
  }

  private removeFrom(leaf: ListNode<Item>, item: Item): number {
    const { items } = leaf;
    this.nearStart = this.startOf(leaf);
    this.near = leaf;
    const offset = items[items.length - 1] === item ? items.length - 1 : items.indexOf(item);
    const index = this.nearStart + offset;
    if (offset === items.length - 1) items.pop();
    else if (offset === 0) items.shift();
    else items.splice(offset, 1);
    item.leaf = undefined;
    for (let node: ListNode<Item> | undefined = leaf; node; node = node.parent) node.size--;
    if (leaf.size === 0 && leaf.parent) this.drop(leaf);
    return index;
  }

  /** Makes the leaf that holds an index the near one. For the index just past the end, that is the last leaf. */
  private seek(index: number): void {
    let node = this.root;
    let start = 0;
    while (node.children.length > 0) {
      const { children } = node;
      for (let position = 0; position < children.length; position++) {
        node = children[position] ?? node;
        if (index < start + node.size || position === children.length - 1) break;
        start += node.size;
      }
    }
    this.near = node;
    this.nearStart = start;
  }

  private startOf(leaf: ListNode<Item>): number {
    if (leaf === this.near) return this.nearStart;
    let start = 0;
    for (let node = leaf; node.parent; node = node.parent) {
      for (const sibling of node.parent.children) {
        if (sibling === node) break;
        start += sibling.size;
      }
    }
    return start;
  }

  /** A list that grows at its end would leave every leaf half empty, so then only a few items move. */
  private splitLeaf(leaf: ListNode<Item>, isAppending: boolean): void {
    const items = leaf.items.splice(isAppending ? -16 : MAX_LEAF_ITEMS / 2);
    const sibling = new ListNode(items, [], items.length);
    for (const item of items) item.leaf = sibling;
    this.addSibling(leaf, sibling);
  }

  /** Puts `sibling`, which has taken over the last part of `node`, right after it. */
  private addSibling(node: ListNode<Item>, sibling: ListNode<Item>): void {
    const parent = (node.parent ??= this.root = new ListNode<Item>([], [node], node.size));
    node.size -= sibling.size;
    sibling.parent = parent;
    parent.children.splice(parent.children.indexOf(node) + 1, 0, sibling);
    if (parent.children.length <= MAX_CHILDREN) return;
    const children = parent.children.splice(MAX_CHILDREN / 2);
    const half = new ListNode<Item>([], children, 0);
    for (const child of children) {
      child.parent = half;
      half.size += child.size;
    }
    this.addSibling(parent, half);
  }

  private drop(leaf: ListNode<Item>): void {
    for (let node = leaf; node.size === 0 && node.parent; node = node.parent)
      node.parent.children.splice(node.parent.children.indexOf(node), 1);
    this.seek(this.nearStart);
  }
}
