import { ScriptError } from '../../../console/base/errors.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { XmlElement } from '../xml/feature.js';
import { attributeOf, readRoot, type ModuleDefinition } from './definition.js';

export interface DeclaredAsset {
  /** "Module:Name". */
  readonly id: string;
  readonly path: string;
  readonly module: ModuleDefinition;
  /** The element's name is the asset's type. */
  readonly element: XmlElement;
  /** Made by the first `acquireAsset`. */
  object: SimObject | undefined;
  references: number;
}

/** The assets of the loaded modules. Their files are read on the first query, so a page fetches none before that. */
export class DeclaredAssets extends Subsystem {
  private readonly byId = new Map<string, DeclaredAsset>();
  private readonly unread = new Set<ModuleDefinition>();

  addModule(module: ModuleDefinition): void {
    this.unread.add(module);
  }

  removeModule(module: ModuleDefinition): void {
    this.unread.delete(module);
    for (const [key, asset] of this.byId) if (asset.module === module && this.byId.delete(key)) asset.object?.delete();
  }

  all(): DeclaredAsset[] {
    this.readModules();
    return [...this.byId.values()];
  }

  find(id: string): DeclaredAsset | undefined {
    this.readModules();
    return this.byId.get(id.toLowerCase());
  }

  private readModules(): void {
    for (const module of this.unread) {
      this.unread.delete(module);
      for (const { path: folder, ending, recurses } of module.assetFolders)
        for (const { path, isDirectory } of this.console.files.walk(folder, recurses ? undefined : 0))
          if (!isDirectory && path.toLowerCase().endsWith(ending)) this.declare(module, path);
    }
  }

  private declare(module: ModuleDefinition, path: string): void {
    try {
      const element = readRoot(this.console.files, path);
      const name = attributeOf(element, 'AssetName');
      const id = `${module.ModuleId}:${name}`;
      const earlier = this.byId.get(id.toLowerCase());
      if (!name) throw new ScriptError(`${path} gives no AssetName`);
      if (earlier) throw new ScriptError(`${path} declares ${id}, as ${earlier.path} has`);
      this.byId.set(id.toLowerCase(), { id, path, module, element, object: undefined, references: 0 });
    } catch (error) {
      this.console.reportCaught(`the module ${module.ModuleId}`, error);
    }
  }
}
