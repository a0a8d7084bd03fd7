import { nameOf } from '../../../console/files/paths.js';
import { strIsMatchMultipleExpr } from '../../../console/library/string-search.js';
import { textEquals, toNumbers } from '../../../console/base/value.js';
import { GuiListBoxCtrl } from '../../../gui/controls/lists/list-box.js';
import { TreeItem, type TreeNode } from '../../../gui/controls/lists/tree-nodes.js';
import { GuiTreeViewCtrl } from '../../../gui/controls/lists/tree-view.js';

/** The maximum depth of a file tree, in case a folder links to itself. */
const MAX_DEPTH = 16;

function passes(filter: string, path: string): boolean {
  return filter.trim() === '' || strIsMatchMultipleExpr(filter, nameOf(path));
}

/** A list of the files in a folder, which is read when the control wakes. @script */
export class GuiDirectoryFileListCtrl extends GuiListBoxCtrl {
  /** The folder to list. @script */
  filePath: string = '';
  /** Space-separated patterns for the files to list, such as "*.mis". @script */
  fileFilter: string = '*.*';

  /** Lists the folder again. @script */
  reload(): void {
    this.clearItems();
    for (const { path, isDirectory } of this.console.files.list(this.filePath))
      if (!isDirectory && passes(this.fileFilter, path)) this.addItem(nameOf(path));
  }

  /** Lists another folder. Returns whether it exists. @script */
  setPath(path: string, filter: string = this.fileFilter): boolean {
    this.filePath = path.replace(/\/$/, '');
    this.setFilter(filter);
    return this.console.files.stat(this.filePath)?.isDirectory ?? false;
  }

  /** Sets `fileFilter`, and lists the folder again. @script */
  setFilter(filter: string): void {
    this.fileFilter = filter;
    this.reload();
  }

  /** The name of the first file that is selected. @script */
  getSelectedFile(): string {
    return this.getSelCount() > 0 ? this.getItemText(this.getSelectedItem()) : '';
  }

  /** The names of all selected files, separated by spaces. @script */
  getSelectedFiles(): string {
    return this.getSelCount() > 0
      ? toNumbers(this.getSelectedItems())
          .map((index) => this.getItemText(index))
          .join(' ')
      : '';
  }

  protected override setAwake(awake: boolean): void {
    if (awake && !this.isAwake()) this.reload();
    super.setAwake(awake);
  }
}

/** A tree of a folder's contents, which is read when the control wakes. Each item's value is its path. @script */
export class GuiFileTreeCtrl extends GuiTreeViewCtrl {
  /** The folder to show. @script */
  rootPath: string = '';
  /** Space-separated patterns for the files to show. @script */
  fileFilter: string = '*.cs *.gui';
  override multipleSelections = false;

  /** Called when a file or folder is selected. @script */
  declare readonly onSelectPathCallback: (path: string) => void;

  /** Reads the folder again. @script */
  reload(): void {
    this.clearItems();
    this.expandById(this.addFolder(0, this.rootPath, 0));
  }

  /** The path that is selected. @script */
  getSelectedPath(): string {
    const [item] = this.selection;
    return item instanceof TreeItem ? item.value : '';
  }

  /** Selects a path. Returns whether it is in the tree. @script */
  setSelectedPath(path: string): boolean {
    const item = [...this.items.values()].find(({ value }) => textEquals(value, path));
    if (item) this.selectItem(item);
    return item !== undefined;
  }

  override selectItem(node: TreeNode, keepsOthers?: boolean): void {
    super.selectItem(node, keepsOthers);
    this.onSelectPathCallback(this.getSelectedPath());
  }

  protected override setAwake(awake: boolean): void {
    if (awake && !this.isAwake()) this.reload();
    super.setAwake(awake);
  }

  private addFolder(parent: number, folder: string, depth: number): number {
    const id = this.insertItem(parent, nameOf(folder) || '/', folder);
    for (const { path, isDirectory } of depth < MAX_DEPTH ? this.console.files.list(folder) : [])
      if (isDirectory) this.addFolder(id, path, depth + 1);
      else if (passes(this.fileFilter, path)) this.insertItem(id, nameOf(path), path);
    return id;
  }
}
