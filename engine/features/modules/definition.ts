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

/** A folder in which a module declares assets. */
export interface AssetFolder {
  readonly path: string;
  readonly ending: string;
  readonly recurses: boolean;
}

/** The contents of a module.taml file. `ModuleDatabase.scanModules` creates one for each file. @script */
export class ModuleDefinition extends SimObject {
  /** The module's name. @script */
  ModuleId: string = '';
  /** The module's version. By default, the highest version of a module is loaded. @script */
  VersionId: Int = 0;
  /** The module's build number. Among modules with the same name and version, the highest build is kept. @script */
  BuildId: Int = 0;
  /** Whether a scan includes the module. @script */
  enabled: boolean = true;
  /** The module's group, for `loadGroup`. @script */
  Group: string = '';
  /** The module's type, for `findModuleTypes`. @script */
  Type: string = '';
  /** The modules to load first, as "Name=1,Other=*". @script */
  Dependencies: string = '';
  /** The script that runs when the module loads, relative to the module's folder. @script */
  ScriptFile: string = '';
  /** The method of `ScopeSet` that is called after the script has run. @script */
  CreateFunction: string = '';
  /** The method of `ScopeSet` that is called when the module is unloaded. @script */
  DestroyFunction: string = '';
  /** The path of the module's definition file. @script transient */
  ModuleFilePath: string = '';
  /**
   * While the module is loaded: a set with the module's name. Its members are deleted when the module is unloaded.
   * @script transient
   */
  ScopeSet: SimSet | undefined = undefined;

  assetFolders: readonly AssetFolder[] = [];
  /** The reference count: loads of this module and of modules that depend on it. */
  loadCount = 0;

  /** The module's folder. @script */
  get ModulePath(): string {
    return directoryOf(this.ModuleFilePath);
  }

  /** The name of the module's definition file. @script */
  get ModuleFile(): string {
    return nameOf(this.ModuleFilePath);
  }

  /** The full path of `ScriptFile`, or "". @script */
  get ModuleScriptFilePath(): string {
    return this.ScriptFile && simplifyPath(joinPath(this.ModulePath, this.ScriptFile));
  }

  get dependencies(): Dependency[] {
    return this.Dependencies.split(',').flatMap((entry) => {
      const [id = '', version = ''] = entry.split('=').map((part) => part.trim());
      return id ? { id, version: toWhole(version) } : [];
    });
  }

  /** The number of modules that this one depends on. @script */
  getDependencyCount(): Int {
    return this.dependencies.length;
  }

  /** The name and version of a dependency, or "". @script */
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

/** Attributes represent script fields, so their names are case-insensitive. */
export function attributeOf({ attributes }: XmlElement, name: string): string {
  return [...attributes].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1] ?? '';
}
