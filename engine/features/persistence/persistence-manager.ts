import { normalizePath, pathKey, type FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { updateDeclaration } from './declarations.js';
import { ScriptText } from './script-text.js';

/**
 * Writes changed objects back into the scripts that declared them. Only the lines of changed fields are touched, so
 * comments, functions and other objects stay as they are.
 * @script
 */
export class PersistenceManager extends SimObject {
  /** The file in which each dirty object will be saved. */
  private readonly dirtyFiles = new Map<SimObject, string>();
  private readonly unwantedFields = new WeakMap<SimObject, string[]>();

  private get dirty(): Map<SimObject, string> {
    for (const object of this.dirtyFiles.keys()) if (!object.isRegistered) this.dirtyFiles.delete(object);
    return this.dirtyFiles;
  }

  /** Marks an object as dirty, to be saved in the file that declared it or in `filename`. @script */
  setDirty(object: SimObject, filename: FilePath = ''): void {
    if (object === this.console.sim.rootGroup) throw new ScriptError('RootGroup cannot be saved');
    this.dirtyFiles.set(object, fileOf(object, filename || this.dirtyFiles.get(object)));
  }

  /** Marks an object as no longer dirty. @script */
  removeDirty(object: SimObject): void {
    this.dirtyFiles.delete(object);
    this.unwantedFields.delete(object);
  }

  /** Marks every object as no longer dirty. @script */
  clearAll(): void {
    for (const object of this.dirtyFiles.keys()) this.removeDirty(object);
  }

  /** Whether an object is marked as dirty. @script */
  isDirty(object: AnyValue): boolean {
    const found = this.console.sim.find(object);
    return found !== undefined && this.dirtyFiles.has(found);
  }

  /** Whether any object is marked as dirty. @script */
  hasDirty(): boolean {
    return this.dirty.size > 0;
  }

  /** The number of dirty objects. @script */
  getDirtyObjectCount(): Int {
    return this.dirty.size;
  }

  /** The dirty object at an index, or 0. @script */
  getDirtyObject(index: Int): Int {
    return [...this.dirty.keys()][index]?.id ?? 0;
  }

  /** Prints the dirty objects and their files. @script */
  listDirty(): void {
    for (const [object, path] of this.dirty) this.console.log.info('script', `${object.describe()}: ${path}`);
  }

  /** Omits a field, "name" or "name[index]", from an object's declaration when it is next saved. @script */
  removeField(object: SimObject, field: string): void {
    this.unwantedFields.set(object, [...(this.unwantedFields.get(object) ?? []), field]);
  }

  /** Saves all dirty objects. Returns false if a file could not be saved; its objects stay dirty. @script */
  saveDirty(): boolean {
    const marked = [...this.dirty];
    const paths = new Map(marked.map(([, path]) => [pathKey(path), path]));
    for (const [key, path] of paths) {
      const objects = marked.flatMap(([object, each]) => (pathKey(each) === key ? object : []));
      try {
        this.saveIn(path, objects);
      } catch (error) {
        this.console.reportCaught('PersistenceManager::saveDirty', error);
      }
    }
    return !this.hasDirty();
  }

  /** Saves one object. Returns false if it is not dirty. @script */
  saveDirtyObject(object: SimObject): boolean {
    const path = this.dirtyFiles.get(object);
    if (path !== undefined) this.saveIn(path, [object]);
    return path !== undefined;
  }

  /** Removes an object's declaration from its file, or from `filename`. The object is not deleted. @script */
  removeObjectFromFile(object: SimObject, filename: FilePath = ''): void {
    const script = new ScriptText(this.console, fileOf(object, filename));
    const node = script.find(object);
    if (node) script.remove(node);
    script.save();
    this.removeDirty(object);
  }

  /** Deletes the objects that a file declared. The file is unchanged. @script */
  deleteObjectsFromFile(filename: FilePath): void {
    const key = pathKey(normalizePath(filename));
    for (const object of this.console.sim.all())
      if (object.declaredIn && pathKey(object.declaredIn.name) === key) object.delete();
  }

  private saveIn(path: string, objects: readonly SimObject[]): void {
    const script = new ScriptText(this.console, path);
    const added = new Set<SimObject>();
    for (const object of objects) {
      const node = script.find(object);
      if (node) updateDeclaration(script, node, object, this.unwantedFields.get(object) ?? []);
      else added.add(object);
    }
    // A new group is written together with its members.
    for (const object of added)
      if (!object.group?.lineage().some((group) => added.has(group))) script.addObject(object);
    script.save();
    for (const object of objects) this.removeDirty(object);
  }
}

function fileOf(object: SimObject, chosen: string | undefined): string {
  const { declaredIn } = object;
  if (chosen) return normalizePath(chosen);
  // Code run by `eval` has its caller's path, but a different name.
  if (declaredIn && declaredIn.name === declaredIn.path) return declaredIn.path;
  throw new ScriptError(`${object.describe()} was not declared in a file, so name one`);
}
