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
  /** The file that each is to be saved in. */
  private readonly dirtyFiles = new Map<SimObject, string>();
  private readonly unwantedFields = new WeakMap<SimObject, string[]>();

  private get dirty(): Map<SimObject, string> {
    for (const object of this.dirtyFiles.keys()) if (!object.isRegistered) this.dirtyFiles.delete(object);
    return this.dirtyFiles;
  }

  /** Marks an object to be saved: in the file that declared it, unless another is named. @script */
  setDirty(object: SimObject, filename: FilePath = ''): void {
    if (object === this.console.sim.rootGroup) throw new ScriptError('RootGroup cannot be saved');
    this.dirtyFiles.set(object, fileOf(object, filename || this.dirtyFiles.get(object)));
  }

  /** Takes that mark away. @script */
  removeDirty(object: SimObject): void {
    this.dirtyFiles.delete(object);
    this.unwantedFields.delete(object);
  }

  /** Takes every mark away. @script */
  clearAll(): void {
    for (const object of this.dirtyFiles.keys()) this.removeDirty(object);
  }

  /** Whether an object is marked. @script */
  isDirty(object: AnyValue): boolean {
    const found = this.console.sim.find(object);
    return found !== undefined && this.dirtyFiles.has(found);
  }

  /** Whether any is. @script */
  hasDirty(): boolean {
    return this.dirty.size > 0;
  }

  /** How many are. @script */
  getDirtyObjectCount(): Int {
    return this.dirty.size;
  }

  /** One of those, or 0. @script */
  getDirtyObject(index: Int): Int {
    return [...this.dirty.keys()][index]?.id ?? 0;
  }

  /** Prints them, with their files. @script */
  listDirty(): void {
    for (const [object, path] of this.dirty) this.console.log.info('script', `${object.describe()}: ${path}`);
  }

  /** Has a field, "name" or "name[index]", left out of an object's declaration when that is next saved. @script */
  removeField(object: SimObject, field: string): void {
    this.unwantedFields.set(object, [...(this.unwantedFields.get(object) ?? []), field]);
  }

  /** Saves the marked objects. Returns false if a file could not be saved; its objects stay marked. @script */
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

  /** Saves one object. Returns false if it is not marked. @script */
  saveDirtyObject(object: SimObject): boolean {
    const path = this.dirtyFiles.get(object);
    if (path !== undefined) this.saveIn(path, [object]);
    return path !== undefined;
  }

  /** Takes an object's declaration out of its file, or of another. The object itself stays. @script */
  removeObjectFromFile(object: SimObject, filename: FilePath = ''): void {
    const script = new ScriptText(this.console, fileOf(object, filename));
    const node = script.find(object);
    if (node) script.remove(node);
    script.save();
    this.removeDirty(object);
  }

  /** Deletes the objects that a file has declared. The file stays. @script */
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
    // A new group is written with all that it holds.
    for (const object of added)
      if (!object.group?.lineage().some((group) => added.has(group))) script.addObject(object);
    script.save();
    for (const object of objects) this.removeDirty(object);
  }
}

function fileOf(object: SimObject, chosen: string | undefined): string {
  const { declaredIn } = object;
  if (chosen) return normalizePath(chosen);
  // Text that was given to `eval` has the path of its caller, and another name.
  if (declaredIn && declaredIn.name === declaredIn.path) return declaredIn.path;
  throw new ScriptError(`${object.describe()} was not declared in a file, so name one`);
}
