/** The methods of `GuiTreeViewCtrl` that only a game with items of its own needs. Where an id is returned, 0 is none. */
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

/** Adds an object below an item, or with 0 at the top level. Returns its id. @script GuiTreeViewCtrl::insertObject */
export function insertObject(tree: GuiTreeViewCtrl, parent: Int, object: SimObject, _okToEdit?: boolean): Int {
  tree.itemWith(parent).children.push(object);
  return object.id;
}

/** Removes all that is below an item. @script GuiTreeViewCtrl::removeAllChildren */
export function removeAllChildren(tree: GuiTreeViewCtrl, id: Int): void {
  const item = tree.itemWith(id);
  forget(
    tree,
    rowsBelow(item).map(({ node }) => node),
  );
  item.children = [];
}

/** Removes an item with all that is below it, or with 0, every row. Returns whether there was one. @script GuiTreeViewCtrl::removeItem */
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

/** Has an item drawn in `fontColorHL`, or not. @script GuiTreeViewCtrl::markItem */
export function markItem(tree: GuiTreeViewCtrl, id: Int, mark: boolean = true): boolean {
  tree.itemWith(id).isMarked = mark;
  return true;
}

/** Gives an item a tooltip of its own. @script GuiTreeViewCtrl::setItemTooltip */
export function setItemTooltip(tree: GuiTreeViewCtrl, id: Int, tooltip: string): boolean {
  tree.itemWith(id).tooltip = tooltip;
  return true;
}

/** Chooses an item's icons, for when it is closed and open. @script GuiTreeViewCtrl::setItemImages */
export function setItemImages(tree: GuiTreeViewCtrl, id: Int, normalImage: Int, expandedImage: Int): void {
  tree.itemWith(id).images = [normalImage, expandedImage];
}

/** Swaps an item with the one before it. @script GuiTreeViewCtrl::moveItemUp */
export function moveItemUp(tree: GuiTreeViewCtrl, id: Int): void {
  swap(tree, id, -1);
}

/** Swaps it with the one after it. @script GuiTreeViewCtrl::moveItemDown */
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

/** The texts of the items from the top level down to one. @script GuiTreeViewCtrl::getTextToRoot */
export function getTextToRoot(tree: GuiTreeViewCtrl, id: Int, delimiter: string = ''): string {
  const texts: string[] = [];
  for (let item = tree.itemWith(id); item.parent; item = item.parent) texts.unshift(item.text);
  return texts.join(delimiter);
}

/** How many rows it has, shown or not. @script GuiTreeViewCtrl::getItemCount */
export function getItemCount(tree: GuiTreeViewCtrl): Int {
  return rowsBelow(tree.root).length;
}

/** Whether a row has any below it. @script GuiTreeViewCtrl::isParentItem */
export function isParentItem(tree: GuiTreeViewCtrl, id: Int): boolean {
  return hasChildren(tree.nodeWith(id));
}

/** The first row of the top level. @script GuiTreeViewCtrl::getFirstRootItem */
export function getFirstRootItem(tree: GuiTreeViewCtrl): Int {
  return getChild(tree, 0);
}

/** The first row below one. @script GuiTreeViewCtrl::getChild */
export function getChild(tree: GuiTreeViewCtrl, id: Int): Int {
  return below(tree, id)[0]?.id ?? 0;
}

/** The row that one is below. @script GuiTreeViewCtrl::getParentItem */
export function getParentItem(tree: GuiTreeViewCtrl, id: Int): Int {
  return parentOf(tree, tree.nodeWith(id))?.id ?? 0;
}

/** The next row with the same parent. @script GuiTreeViewCtrl::getNextSibling */
export function getNextSibling(tree: GuiTreeViewCtrl, id: Int): Int {
  return siblingOf(tree, id, 1)?.id ?? 0;
}

/** The one before. @script GuiTreeViewCtrl::getPrevSibling */
export function getPrevSibling(tree: GuiTreeViewCtrl, id: Int): Int {
  return siblingOf(tree, id, -1)?.id ?? 0;
}

/** The first row with that text. @script GuiTreeViewCtrl::findItemByName */
export function findItemByName(tree: GuiTreeViewCtrl, text: string): Int {
  return rowsBelow(tree.root).find(({ node }) => textEquals(textOf(node), text))?.node.id ?? 0;
}

/** The first with that value. @script GuiTreeViewCtrl::findItemByValue */
export function findItemByValue(tree: GuiTreeViewCtrl, value: string): Int {
  return rowsBelow(tree.root).find(({ node }) => textEquals(valueOf(node), value))?.node.id ?? 0;
}

/** The first with that text directly below a row. @script GuiTreeViewCtrl::findChildItemByName */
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

/** Takes a row out of it. @script GuiTreeViewCtrl::removeSelection */
export function removeSelection(tree: GuiTreeViewCtrl, id: Int): void {
  tree.unselect(tree.nodeWith(id));
}

/** Adds the row with that value below another to the selection. @script GuiTreeViewCtrl::addChildSelectionByValue */
export function addChildSelectionByValue(tree: GuiTreeViewCtrl, parent: Int, value: string): void {
  for (const node of below(tree, parent)) if (textEquals(valueOf(node), value)) tree.selectItem(node, true);
}

/** Takes that out of it. @script GuiTreeViewCtrl::removeChildSelectionByValue */
export function removeChildSelectionByValue(tree: GuiTreeViewCtrl, parent: Int, value: string): void {
  for (const node of below(tree, parent)) if (textEquals(valueOf(node), value)) tree.unselect(node);
}

/** Whether a row is selected. @script GuiTreeViewCtrl::isItemSelected */
export function isItemSelected(tree: GuiTreeViewCtrl, id: Int): boolean {
  return tree.selection.some((node) => node.id === id);
}

/** How many rows are. @script GuiTreeViewCtrl::getSelectedItemsCount */
export function getSelectedItemsCount(tree: GuiTreeViewCtrl): Int {
  return tree.selection.length;
}

/** Their ids. @script GuiTreeViewCtrl::getSelectedItemList */
export function getSelectedItemList(tree: GuiTreeViewCtrl): string {
  return tree.selection.map(({ id }) => id).join(' ');
}

/** The ids of the objects among them. @script GuiTreeViewCtrl::getSelectedObjectList */
export function getSelectedObjectList(tree: GuiTreeViewCtrl): string {
  return tree.selection.flatMap((node) => (node instanceof TreeItem ? [] : node.id)).join(' ');
}

/** Removes the items that are selected, and deletes the objects. @script GuiTreeViewCtrl::deleteSelection */
export function deleteSelection(tree: GuiTreeViewCtrl): void {
  for (const node of tree.selection.splice(0))
    if (node instanceof TreeItem) removeItem(tree, node.id);
    else if (node.isRegistered) node.delete();
}

/** Opens what is above a row, and scrolls to it. @script GuiTreeViewCtrl::scrollVisible GuiTreeViewCtrl::scrollVisibleByObjectId */
export function scrollVisible(tree: GuiTreeViewCtrl, id: Int): boolean {
  tree.reveal(tree.nodeWith(id));
  return true;
}

/** Lays its rows out now, and not as it is next drawn. @script GuiTreeViewCtrl::buildVisibleTree */
export function buildVisibleTree(tree: GuiTreeViewCtrl, _forceFullUpdate?: boolean): void {
  tree.layOut();
}

/** What `setFilterText` has set. @script GuiTreeViewCtrl::getFilterText */
export function getFilterText(tree: GuiTreeViewCtrl): string {
  return tree.filter;
}

/** Shows only the rows that have that in their text, and those that lead to them. @script GuiTreeViewCtrl::setFilterText */
export function setFilterText(tree: GuiTreeViewCtrl, text: string): void {
  tree.filter = text;
  tree.layOut();
}

/** Undoes that. @script GuiTreeViewCtrl::clearFilterText */
export function clearFilterText(tree: GuiTreeViewCtrl): void {
  setFilterText(tree, '');
}

/** Puts the rows below an item in the order of their text. @script GuiTreeViewCtrl::sort */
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
