import { directoryOf } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { textEquals, toBoolean } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { DeclaredAssets, type DeclaredAsset } from './declared-assets.js';
import { attributeOf, type ModuleDefinition } from './definition.js';

/**
 * An acquired asset. Its fields are the attributes in its file. The files that they refer to are not loaded.
 * @script
 */
export class AssetBase extends SimObject {
  assetId = '';

  /** The asset's id, "Module:Name". @script */
  getAssetId(): string {
    return this.assetId;
  }
}

/** A list of asset ids, which the searches of `AssetDatabase` fill. @script */
export class AssetQuery extends SimObject {
  ids: string[] = [];

  /** The number of asset ids. @script */
  get Count(): Int {
    return this.ids.length;
  }

  /** The number of asset ids. @script */
  getCount(): Int {
    return this.ids.length;
  }

  /** The asset id at an index, or "". @script */
  getAsset(index: Int): string {
    return this.ids[index] ?? '';
  }

  /** Copies the ids of another query. Returns true. @script */
  set(other: AssetQuery): boolean {
    this.ids = [...other.ids];
    return true;
  }

  /** Removes all asset ids. @script */
  clear(): void {
    this.ids = [];
  }
}

/**
 * The database of assets that loaded modules declare. A Torque game has one, `AssetDatabase`. A search adds ids to a
 * query and returns how many it found. With `narrows`, it filters the query's ids instead.
 * @script
 */
export class AssetManager extends SimObject {
  private readonly assets = this.console.service(DeclaredAssets);

  /** Finds every asset, by default without those that have `AssetInternal`. @script */
  findAllAssets(query: AssetQuery, ignoreInternal: boolean = true, _ignorePrivate: boolean = true): Int {
    return this.search(query, false, ({ id }) => !ignoreInternal || !this.isAssetInternal(id));
  }

  /** Finds assets by name, or with `partial`, by name prefix. @script */
  findAssetName(query: AssetQuery, name: string, partial: boolean = false): Int {
    return this.search(query, false, ({ id }) =>
      textEquals(this.getAssetName(id).slice(0, partial ? name.length : undefined), name),
    );
  }

  /** Finds assets by type, such as "ShapeAsset". @script */
  findAssetType(query: AssetQuery, type: string, narrows: boolean = false): Int {
    return this.search(query, narrows, ({ element }) => textEquals(element.name, type));
  }

  /** Finds assets by their `AssetCategory`. @script */
  findAssetCategory(query: AssetQuery, category: string, narrows: boolean = false): Int {
    return this.search(query, narrows, ({ id }) => textEquals(this.getAssetCategory(id), category));
  }

  /** Whether a loaded module declares the asset. @script */
  isDeclaredAsset(assetId: string): boolean {
    return this.assets.find(assetId) !== undefined;
  }

  /** Whether an asset is currently acquired. @script */
  isAssetLoaded(assetId: string): boolean {
    return this.assets.find(assetId)?.object?.isRegistered ?? false;
  }

  /** An asset's `AssetInternal` attribute. @script */
  isAssetInternal(assetId: string): boolean {
    return toBoolean(this.attribute(assetId, 'AssetInternal'));
  }

  /** An asset's `AssetName` attribute. @script */
  getAssetName(assetId: string): string {
    return this.attribute(assetId, 'AssetName');
  }

  /** An asset's `AssetDescription` attribute. @script */
  getAssetDescription(assetId: string): string {
    return this.attribute(assetId, 'AssetDescription');
  }

  /** An asset's `AssetCategory` attribute. @script */
  getAssetCategory(assetId: string): string {
    return this.attribute(assetId, 'AssetCategory');
  }

  /** An asset's type, such as "ShapeAsset". @script */
  getAssetType(assetId: string): string {
    return this.require(assetId).element.name;
  }

  /** The path of the file that declares an asset. @script */
  getAssetFilePath(assetId: string): string {
    return this.require(assetId).path;
  }

  /** The folder of the file that declares an asset. @script */
  getAssetPath(assetId: string): string {
    return directoryOf(this.getAssetFilePath(assetId));
  }

  /** The module that declares an asset. @script */
  getAssetModule(assetId: string): ModuleDefinition {
    return this.require(assetId).module;
  }

  /** Returns an asset's object, which exists until a matching `releaseAsset`. @script */
  acquireAsset(assetId: string, _asPrivate: boolean = false): SimObject {
    const asset = this.require(assetId);
    asset.references++;
    if (asset.object?.isRegistered) return asset.object;
    const object = Object.assign(new AssetBase(this.console), { assetId: asset.id });
    for (const [name, value] of asset.element.attributes) object.setField(name, value);
    return (asset.object = this.console.sim.add(object));
  }

  /** Undoes one `acquireAsset`. Returns false if there was none. @script */
  releaseAsset(assetId: string): boolean {
    const asset = this.require(assetId);
    if (asset.references === 0) return false;
    if (--asset.references === 0) asset.object?.delete();
    return true;
  }

  private attribute(assetId: string, name: string): string {
    return attributeOf(this.require(assetId).element, name);
  }

  private require(assetId: string): DeclaredAsset {
    const asset = this.assets.find(assetId);
    if (!asset) throw new ScriptError(`no loaded module declares the asset ${excerpt(assetId)}`);
    return asset;
  }

  private search(query: AssetQuery, narrows: boolean, matches: (asset: DeclaredAsset) => boolean): number {
    const candidates = narrows ? query.ids.flatMap((id) => this.assets.find(id) ?? []) : this.assets.all();
    const found = candidates.filter(matches).map(({ id }) => id);
    query.ids = narrows ? found : [...query.ids, ...found];
    return found.length;
  }
}
