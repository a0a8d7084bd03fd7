import type { FilePath } from '../../../console/files/paths.js';
import { exec } from '../../../console/library/execution.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { textEquals } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import { DeclaredAssets } from './declared-assets.js';
import { ModuleDefinition, type Dependency } from './definition.js';

/** Finds modules, and loads them in dependency order. A Torque game has one, `ModuleDatabase`. @script */
export class ModuleManager extends SimObject {
  private ending = 'module.taml';
  private known: ModuleDefinition[] = [];
  /** The modules of each load, in order. The key is "group NAME" or "module NAME", in lower case. */
  private readonly loads = new Map<string, ModuleDefinition[][]>();
  private readonly listeners = new Set<SimObject>();

  private get modules(): ModuleDefinition[] {
    return this.known.filter(({ isRegistered }) => isRegistered);
  }

  /** Sets the file name suffix of module definitions. The default is "module.taml". Returns true. @script */
  setModuleExtension(ending: string): boolean {
    this.ending = ending.toLowerCase();
    return true;
  }

  /**
   * Reads the module definitions in a folder and, unless `rootOnly`, its subfolders. Returns whether the folder exists.
   * @script
   */
  scanModules(folder: FilePath = '', rootOnly: boolean = false): boolean {
    const { files } = this.console;
    for (const { path, isDirectory } of files.walk(folder, rootOnly ? 0 : undefined)) {
      try {
        if (!isDirectory && path.toLowerCase().endsWith(this.ending))
          this.register(new ModuleDefinition(this.console).load(path));
      } catch (error) {
        this.console.reportCaught('ModuleManager::scanModules', error);
      }
    }
    return files.stat(folder)?.isDirectory ?? false;
  }

  /** Loads the newest version of each module of a group. Returns false if the group is loaded already. @script */
  loadGroup(group: string): boolean {
    const key = `group ${group}`.toLowerCase();
    if (this.loads.get(key)?.length) return false;
    const members = this.modules.filter(({ Group }) => textEquals(Group, group));
    return this.load(
      key,
      members.map(({ ModuleId }) => ({ id: ModuleId, version: 0 })),
    );
  }

  /** Undoes `loadGroup`. Returns false if the group is not loaded. @script */
  unloadGroup(group: string): boolean {
    return this.unload(`group ${group}`.toLowerCase());
  }

  /** Loads a module, by default its newest version. Returns true. @script */
  loadExplicit(moduleId: string, version: Int = 0): boolean {
    return this.load(`module ${moduleId}`.toLowerCase(), [{ id: moduleId, version }]);
  }

  /** Undoes one `loadExplicit`. Returns false if there was none. @script */
  unloadExplicit(moduleId: string): boolean {
    return this.unload(`module ${moduleId}`.toLowerCase());
  }

  /** A module's definition, by default of its newest version; or "". @script */
  findModule(moduleId: string, version: Int = 0): ModuleDefinition | undefined {
    return this.modules
      .filter(({ ModuleId, VersionId }) => textEquals(ModuleId, moduleId) && (version <= 0 || VersionId === version))
      .sort((a, b) => b.VersionId - a.VersionId)[0];
  }

  /** The ids of all module definitions, separated by spaces. @script */
  findModules(loadedOnly: boolean = false): string {
    return listIds(this.modules, loadedOnly);
  }

  /** The ids of the module definitions with that `Type`, separated by spaces. @script */
  findModuleTypes(type: string, loadedOnly: boolean = false): string {
    return listIds(
      this.modules.filter(({ Type }) => textEquals(Type, type)),
      loadedOnly,
    );
  }

  /**
   * Adds a listener, whose `onModuleRegister`, `onModulePreLoad`, `onModulePostLoad`, `onModulePreUnload` and
   * `onModulePostUnload` are called with each module's definition.
   * @script
   */
  addListener(listener: SimObject): void {
    this.listeners.add(listener);
  }

  /** Undoes `addListener`. @script */
  removeListener(listener: SimObject): void {
    this.listeners.delete(listener);
  }

  private register(module: ModuleDefinition): void {
    const twin = this.modules.find(
      (other) => textEquals(other.ModuleId, module.ModuleId) && other.VersionId === module.VersionId,
    );
    if (!module.enabled || (twin && (twin.loadCount > 0 || twin.BuildId >= module.BuildId))) return;
    twin?.delete();
    this.known = [...this.modules, this.console.sim.add(module)];
    this.notify('onmoduleregister', module);
  }

  /** Loads nothing unless every dependency can be resolved. */
  private load(key: string, wanted: readonly Dependency[]): boolean {
    const order = new Set<ModuleDefinition>();
    for (const each of wanted) this.resolve(each, [], order);
    this.loads.set(key, [...(this.loads.get(key) ?? []), [...order]]);
    for (const module of order) if (module.loadCount++ === 0) this.start(module);
    return true;
  }

  private resolve({ id, version }: Dependency, waiting: readonly string[], order: Set<ModuleDefinition>): void {
    const chosen = [...order, ...this.modules.filter(({ loadCount }) => loadCount > 0)].find(({ ModuleId }) =>
      textEquals(ModuleId, id),
    );
    const module = version <= 0 && chosen ? chosen : this.findModule(id, version);
    const chain = [...waiting, id].join(' needs ');
    if (!module)
      throw new ScriptError(`${chain}: there is no such module${version > 0 ? ` of version ${version}` : ''}`);
    if (chosen && chosen !== module)
      throw new ScriptError(`${chain}: version ${chosen.VersionId} is in use, not ${version}`);
    if (waiting.some((other) => textEquals(other, id))) throw new ScriptError(`${chain}, which is a circle`);
    if (order.has(module)) return;
    for (const dependency of module.dependencies) this.resolve(dependency, [...waiting, id], order);
    order.add(module);
  }

  private unload(key: string): boolean {
    const order = this.loads.get(key)?.pop();
    for (const module of order?.reverse() ?? []) if (--module.loadCount === 0) this.stop(module);
    return order !== undefined;
  }

  private start(module: ModuleDefinition): void {
    const { console } = this;
    const scope = console.sim.add(new SimSet(console));
    scope.setField('name', module.ModuleId);
    module.ScopeSet = scope;
    console.service(DeclaredAssets).addModule(module);
    this.notify('onmodulepreload', module);
    if (module.ScriptFile && exec(console, module.ModuleScriptFilePath))
      console.callMethod(scope, module.CreateFunction.toLowerCase(), [scope.id]);
    this.notify('onmodulepostload', module);
  }

  private stop(module: ModuleDefinition): void {
    const { ScopeSet: scope } = module;
    this.notify('onmodulepreunload', module);
    if (scope) this.console.callMethod(scope, module.DestroyFunction.toLowerCase(), [scope.id]);
    scope?.deleteAllObjects();
    scope?.delete();
    this.console.service(DeclaredAssets).removeModule(module);
    this.notify('onmodulepostunload', module);
  }

  private notify(key: string, module: ModuleDefinition): void {
    for (const listener of [...this.listeners]) this.console.callMethod(listener, key, [listener.id, module.id]);
  }
}

function listIds(modules: readonly ModuleDefinition[], loadedOnly: boolean): string {
  return modules.flatMap(({ id, loadCount }) => (loadedOnly && loadCount === 0 ? [] : id)).join(' ');
}
