/** The methods of `GuiTreeViewCtrl` for trees of script-made items. A returned id of 0 means none. */
import type { Int } from '../../../console/runtime/script-types.js';
import { compareIgnoringCase, compareText, textEquals } from '../../../console/base/value.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import {
  childrenOf,
  hasChildren,
  rowsBelow,
  textOf,
  TreeItem,
  type TreeNode,
} from '../../../gui/controls/lists/tree-nodes.js';
import type { GuiTreeViewCtrl } from '../../../gui/controls/lists/tree-view.js';

function valueOf(node: TreeNode): string {
  return node instanceof TreeItem ? node.value : String(node.id);
}

function parentOf(tree: GuiTreeViewCtrl, node: TreeNode): TreeNode | undefined {
  return node instanceof TreeItem ? node.parent : rowsBelow(tree.root).find((row) => row.node === node)?.parent;
}

function below(tree: GuiTreeViewCtrl, parent: number): readonly TreeNode[] {
  return childrenOf(parent === 0 ? tree.root : tree.nodeWith(parent));
}

function siblingOf(tree: GuiTreeViewCtrl, id: number, step: 1 | -1): TreeNode | undefined {
  const node = tree.nodeWith(id);
  const siblings = childrenOf(parentOf(tree, node) ?? tree.root);
  return siblings[siblings.indexOf(node) + step];
}

function swap(tree: GuiTreeViewCtrl, id: number, step: 1 | -1): void {
  const item = tree.itemWith(id);
  const siblings = item.parent?.children ?? [];
  const index = siblings.indexOf(item);
  if (siblings[index + step]) siblings.splice(index + step, 0, ...siblings.splice(index, 1));
}

function forget(tree: GuiTreeViewCtrl, nodes: readonly TreeNode[]): void {
  const gone = new Set(nodes);
  for (const node of gone) if (node instanceof TreeItem) tree.items.delete(node.id);
  tree.selection = tree.selection.filter((node) => !gone.has(node));
}

/**
 * Adds an object under an item, or at the top level if that is 0. Returns its id.
 * @script GuiTreeViewCtrl::insertObject
 */
export function insertObject(tree: GuiTreeViewCtrl, parent: Int, object: SimObject, _okToEdit?: boolean): Int {
  tree.itemWith(parent).children.push(object);
  return object.id;
}

/** Removes all of an item's descendants. @script GuiTreeViewCtrl::removeAllChildren */
export function removeAllChildren(tree: GuiTreeViewCtrl, id: Int): void {
  const item = tree.itemWith(id);
  forget(
    tree,
    rowsBelow(item).map(({ node }) => node),
  );
  item.children = [];
}

/**
 * Removes an item and its descendants, or with 0 every row. Returns whether the item existed.
 * @script GuiTreeViewCtrl::removeItem
 */
export function removeItem(tree: GuiTreeViewCtrl, id: Int): boolean {
  const item = id === 0 ? tree.root : tree.items.get(id);
  if (!item) return false;
  removeAllChildren(tree, id);
  forget(tree, [item]);
  item.parent?.children.splice(item.parent.children.indexOf(item), 1);
  return true;
}

/** Changes an item's text and value. @script GuiTreeViewCtrl::editItem */
export function editItem(tree: GuiTreeViewCtrl, id: Int, text: string, value: string): boolean {
  Object.assign(tree.itemWith(id), { text, value });
  return true;
}

/** Sets whether an item is drawn in `fontColorHL`. @script GuiTreeViewCtrl::markItem */
export function markItem(tree: GuiTreeViewCtrl, id: Int, mark: boolean = true): boolean {
  tree.itemWith(id).isMarked = mark;
  return true;
}

/** Gives an item a tooltip of its own. @script GuiTreeViewCtrl::setItemTooltip */
export function setItemTooltip(tree: GuiTreeViewCtrl, id: Int, tooltip: string): boolean {
  tree.itemWith(id).tooltip = tooltip;
  return true;
}

/** Sets an item's icons for its collapsed and expanded states. @script GuiTreeViewCtrl::setItemImages */
export function setItemImages(tree: GuiTreeViewCtrl, id: Int, normalImage: Int, expandedImage: Int): void {
  tree.itemWith(id).images = [normalImage, expandedImage];
}

/** Swaps an item with its previous sibling. @script GuiTreeViewCtrl::moveItemUp */
export function moveItemUp(tree: GuiTreeViewCtrl, id: Int): void {
  swap(tree, id, -1);
}

/** Swaps an item with its next sibling. @script GuiTreeViewCtrl::moveItemDown */
export function moveItemDown(tree: GuiTreeViewCtrl, id: Int): void {
  swap(tree, id, 1);
}

/** The text of a row. @script GuiTreeViewCtrl::getItemText */
export function getItemText(tree: GuiTreeViewCtrl, id: Int): string {
  return textOf(tree.nodeWith(id));
}

/** The value of an item, or the id of an object. @script GuiTreeViewCtrl::getItemValue */
export function getItemValue(tree: GuiTreeViewCtrl, id: Int): string {
  return valueOf(tree.nodeWith(id));
}

/**
 * The texts of an item and its ancestors, from the top down, joined by `delimiter`.
 * @script GuiTreeViewCtrl::getTextToRoot
 */
export function getTextToRoot(tree: GuiTreeViewCtrl, id: Int, delimiter: string = ''): string {
  const texts: string[] = [];
  for (let item = tree.itemWith(id); item.parent; item = item.parent) texts.unshift(item.text);
  return texts.join(delimiter);
}

/** The number of rows, including hidden ones. @script GuiTreeViewCtrl::getItemCount */
export function getItemCount(tree: GuiTreeViewCtrl): Int {
  return rowsBelow(tree.root).length;
}

/** Whether a row has children. @script GuiTreeViewCtrl::isParentItem */
export function isParentItem(tree: GuiTreeViewCtrl, id: Int): boolean {
  return hasChildren(tree.nodeWith(id));
}

/** The id of the first top-level row, or 0. @script GuiTreeViewCtrl::getFirstRootItem */
export function getFirstRootItem(tree: GuiTreeViewCtrl): Int {
  return getChild(tree, 0);
}

/** The id of a row's first child, or 0. @script GuiTreeViewCtrl::getChild */
export function getChild(tree: GuiTreeViewCtrl, id: Int): Int {
  return below(tree, id)[0]?.id ?? 0;
}

/** The id of a row's parent, or 0. @script GuiTreeViewCtrl::getParentItem */
export function getParentItem(tree: GuiTreeViewCtrl, id: Int): Int {
  return parentOf(tree, tree.nodeWith(id))?.id ?? 0;
}

/** The id of a row's next sibling, or 0. @script GuiTreeViewCtrl::getNextSibling */
export function getNextSibling(tree: GuiTreeViewCtrl, id: Int): Int {
  return siblingOf(tree, id, 1)?.id ?? 0;
}

/** The id of a row's previous sibling, or 0. @script GuiTreeViewCtrl::getPrevSibling */
export function getPrevSibling(tree: GuiTreeViewCtrl, id: Int): Int {
  return siblingOf(tree, id, -1)?.id ?? 0;
}

/** The id of the first row with that text, or 0. @script GuiTreeViewCtrl::findItemByName */
export function findItemByName(tree: GuiTreeViewCtrl, text: string): Int {
  return rowsBelow(tree.root).find(({ node }) => textEquals(textOf(node), text))?.node.id ?? 0;
}

/** The id of the first row with that value, or 0. @script GuiTreeViewCtrl::findItemByValue */
export function findItemByValue(tree: GuiTreeViewCtrl, value: string): Int {
  return rowsBelow(tree.root).find(({ node }) => textEquals(valueOf(node), value))?.node.id ?? 0;
}

/** The id of a row's first child with that text, or 0. @script GuiTreeViewCtrl::findChildItemByName */
export function findChildItemByName(tree: GuiTreeViewCtrl, parent: Int, text: string): Int {
  return below(tree, parent).find((node) => textEquals(textOf(node), text))?.id ?? 0;
}

/** The row of an object, or -1. @script GuiTreeViewCtrl::findItemByObjectId */
export function findItemByObjectId(tree: GuiTreeViewCtrl, id: Int): Int {
  return rowsBelow(tree.root).some(({ node }) => !(node instanceof TreeItem) && node.id === id) ? id : -1;
}

/** Adds a row to the selection. @script GuiTreeViewCtrl::addSelection */
export function addSelection(tree: GuiTreeViewCtrl, id: Int, _isLastSelection?: boolean): void {
  tree.selectItem(tree.nodeWith(id), true);
}

/** Removes a row from the selection. @script GuiTreeViewCtrl::removeSelection */
export function removeSelection(tree: GuiTreeViewCtrl, id: Int): void {
  tree.unselect(tree.nodeWith(id));
}

/** Adds a row's children with that value to the selection. @script GuiTreeViewCtrl::addChildSelectionByValue */
export function addChildSelectionByValue(tree: GuiTreeViewCtrl, parent: Int, value: string): void {
  for (const node of below(tree, parent)) if (textEquals(valueOf(node), value)) tree.selectItem(node, true);
}

/** Removes a row's children with that value from the selection. @script GuiTreeViewCtrl::removeChildSelectionByValue */
export function removeChildSelectionByValue(tree: GuiTreeViewCtrl, parent: Int, value: string): void {
  for (const node of below(tree, parent)) if (textEquals(valueOf(node), value)) tree.unselect(node);
}

/** Whether a row is selected. @script GuiTreeViewCtrl::isItemSelected */
export function isItemSelected(tree: GuiTreeViewCtrl, id: Int): boolean {
  return tree.selection.some((node) => node.id === id);
}

/** The number of selected rows. @script GuiTreeViewCtrl::getSelectedItemsCount */
export function getSelectedItemsCount(tree: GuiTreeViewCtrl): Int {
  return tree.selection.length;
}

/** The ids of the selected rows, separated by spaces. @script GuiTreeViewCtrl::getSelectedItemList */
export function getSelectedItemList(tree: GuiTreeViewCtrl): string {
  return tree.selection.map(({ id }) => id).join(' ');
}

/** The ids of the selected objects, separated by spaces. @script GuiTreeViewCtrl::getSelectedObjectList */
export function getSelectedObjectList(tree: GuiTreeViewCtrl): string {
  return tree.selection.flatMap((node) => (node instanceof TreeItem ? [] : node.id)).join(' ');
}

/** Removes the items that are selected, and deletes the objects. @script GuiTreeViewCtrl::deleteSelection */
export function deleteSelection(tree: GuiTreeViewCtrl): void {
  for (const node of tree.selection.splice(0))
    if (node instanceof TreeItem) removeItem(tree, node.id);
    else if (node.isRegistered) node.delete();
}

/**
 * Expands a row's ancestors, and scrolls it into view.
 * @script GuiTreeViewCtrl::scrollVisible GuiTreeViewCtrl::scrollVisibleByObjectId
 */
export function scrollVisible(tree: GuiTreeViewCtrl, id: Int): boolean {
  tree.reveal(tree.nodeWith(id));
  return true;
}

/** Lays out the rows now, instead of when the tree is next drawn. @script GuiTreeViewCtrl::buildVisibleTree */
export function buildVisibleTree(tree: GuiTreeViewCtrl, _forceFullUpdate?: boolean): void {
  tree.layOut();
}

/** The current filter text. See `setFilterText`. @script GuiTreeViewCtrl::getFilterText */
export function getFilterText(tree: GuiTreeViewCtrl): string {
  return tree.filter;
}

/**
 * Shows only the rows whose text contains the filter, along with their ancestors.
 * @script GuiTreeViewCtrl::setFilterText
 */
export function setFilterText(tree: GuiTreeViewCtrl, text: string): void {
  tree.filter = text;
  tree.layOut();
}

/** Removes the filter, so that all rows are shown. @script GuiTreeViewCtrl::clearFilterText */
export function clearFilterText(tree: GuiTreeViewCtrl): void {
  setFilterText(tree, '');
}

/** Sorts an item's children by text. @script GuiTreeViewCtrl::sort */
export function sortItems(
  tree: GuiTreeViewCtrl,
  parent: Int = 0,
  traverseHierarchy: boolean = false,
  parentsFirst: boolean = false,
  caseSensitive: boolean = true,
): void {
  const top = tree.itemWith(parent);
  const compare = caseSensitive ? compareText : compareIgnoringCase;
  const rankOf = (node: TreeNode): number => Number(parentsFirst && !hasChildren(node));
  for (const holder of [top, ...(traverseHierarchy ? rowsBelow(top).map(({ node }) => node) : [])])
    if (holder instanceof TreeItem)
      holder.children.sort((a, b) => rankOf(a) - rankOf(b) || compare(textOf(a), textOf(b)));
}
