import type { FileSystem } from '../../../console/files/file-system.js';
import { directoryOf, joinPath, nameOf, simplifyPath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { toBoolean, toWhole } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import type { SimSet } from '../../../console/sim/sim-set.js';
import { elementsOf, readXml, type XmlElement } from '../xml/feature.js';

export interface Dependency {
  readonly id: string;
  /** 0 for the newest. */
  readonly version: number;
}

/** Where a module keeps files that declare assets. */
export interface AssetFolder {
  readonly path: string;
  readonly ending: string;
  readonly recurses: boolean;
}

/** What a module.taml file says. `ModuleDatabase.scanModules` makes one for each. @script */
export class ModuleDefinition extends SimObject {
  /** Its name. @script */
  ModuleId: string = '';
  /** Of several modules with one name, the highest version is the usual one. @script */
  VersionId: Int = 0;
  /** Of several with one name and version, the highest build is kept. @script */
  BuildId: Int = 0;
  /** One that is not enabled is left out of a scan. @script */
  enabled: boolean = true;
  /** The name by which `loadGroup` loads it. @script */
  Group: string = '';
  /** What `findModuleTypes` finds it by. @script */
  Type: string = '';
  /** The modules that are loaded before it: "Name=1,Other=*". @script */
  Dependencies: string = '';
  /** The script that runs when it is loaded, from its own folder. @script */
  ScriptFile: string = '';
  /** The method of its `ScopeSet` that is called after that. @script */
  CreateFunction: string = '';
  /** The method that is called when it is unloaded. @script */
  DestroyFunction: string = '';
  /** The path of its definition. @script transient */
  ModuleFilePath: string = '';
  /** While it is loaded: a set that has its name. What that holds is deleted when it is unloaded. @script transient */
  ScopeSet: SimSet | undefined = undefined;

  assetFolders: readonly AssetFolder[] = [];
  /** How many loads, of itself and of modules that need it, have not been undone. */
  loadCount = 0;

  /** Its folder. @script */
  get ModulePath(): string {
    return directoryOf(this.ModuleFilePath);
  }

  /** The name of its definition's file. @script */
  get ModuleFile(): string {
    return nameOf(this.ModuleFilePath);
  }

  /** The path of its `ScriptFile`, or "". @script */
  get ModuleScriptFilePath(): string {
    return this.ScriptFile && simplifyPath(joinPath(this.ModulePath, this.ScriptFile));
  }

  get dependencies(): Dependency[] {
    return this.Dependencies.split(',').flatMap((entry) => {
      const [id = '', version = ''] = entry.split('=').map((part) => part.trim());
      return id ? { id, version: toWhole(version) } : [];
    });
  }

  /** How many modules it needs. @script */
  getDependencyCount(): Int {
    return this.dependencies.length;
  }

  /** The name and the version of one of those, or "". @script */
  getDependency(index: Int): string {
    const dependency = this.dependencies[index];
    return dependency ? `${dependency.id} ${dependency.version}` : '';
  }

  /** @throws ScriptError */
  load(path: string): this {
    const root = readRoot(this.console.files, path);
    if (root.name !== 'ModuleDefinition') throw new ScriptError(`${path} holds a ${root.name}, not a ModuleDefinition`);
    for (const [name, value] of root.attributes) if (!/^name$/i.test(name)) this.setField(name, value);
    if (!this.ModuleId) throw new ScriptError(`${path} gives no ModuleId`);
    this.ModuleFilePath = path;
    this.assetFolders = elementsOf(root.children, 'DeclaredAssets').map((element) => ({
      path: simplifyPath(joinPath(this.ModulePath, attributeOf(element, 'Path'))),
      ending: attributeOf(element, 'Extension').toLowerCase(),
      recurses: toBoolean(attributeOf(element, 'Recurse')),
    }));
    return this;
  }
}

/** @throws ScriptError */
export function readRoot(files: FileSystem, path: string): XmlElement {
  const [root] = elementsOf(readXml(files, path));
  if (!root) throw new ScriptError(`${path} holds no XML element; TAML's JSON and binary forms cannot be read`);
  return root;
}

/** An attribute stands for a field, so its letter case does not count. */
export function attributeOf({ attributes }: XmlElement, name: string): string {
  return [...attributes].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1] ?? '';
}
