import { AssetCache, type Asset } from '../../console/assets/asset-cache.js';
import { unlessRefused } from '../../console/base/errors.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Network } from '../../net/session/network.js';
import { Features } from '../kernel/features.js';
import { InstallOrder, RankedList } from '../kernel/install-order.js';
import { CONVERTED_EXTENSIONS, ShapeConverter } from './converter.js';
import { ShapeImporters, type ImportedModel, type ModelFile, type ShapeProcessor } from './importers.js';
import type { Shape } from './shape.js';

/**
 * Loads shapes: finds the file, runs its importer, then the processors. A server loads synchronously, so that a model
 * is available as soon as its object is. A remote client loads in the background.
 * @service
 */
export class ShapeLoader extends Subsystem {
  readonly importers = new ShapeImporters(this.console.service(InstallOrder));
  readonly processors = new RankedList<ShapeProcessor>(this.console.service(InstallOrder));
  /** Whether a server also loads slow formats synchronously: glTF, and those converted to it. */
  waitsForSlowFormats = false;

  readonly cache = new AssetCache<Shape>(this.console, {
    name: 'shape',
    extensions: this.importers.extensions,
    locate: (path): string | undefined => this.locate(path),
    loadNow: (path): Shape | undefined => this.loadNow(path),
    decode: (bytes, path): Promise<Shape> => this.loadLater(bytes, path),
    dispose: (shape): void => {
      shape.dispose();
      this.models.get(shape)?.release?.();
    },
  });

  private readonly models = new WeakMap<Shape, ImportedModel>();
  private isUrgent = false;

  constructor(console: ScriptConsole) {
    super(console);
    console.service(InstallOrder).at(0, () =>
      this.importers.add({
        extensions: ['.glb', '.gltf', ...CONVERTED_EXTENSIONS],
        read: (file) => console.service(ShapeConverter).host.readNow?.(file),
        load: async (file) => (await import('./load-shape.js')).loadModel(file),
      }),
    );
    const features = console.service(Features);
    for (const name of features.names)
      for (const extension of features.triggersOf(name).shapeFormats ?? [])
        this.importers.expect(extension, () => features.install(name));
  }

  /** Resolves a path to the file to load. If it is missing, a model of the same name in another format is used. */
  locate(path: string): string | undefined {
    const standIns = this.importers.allFor(path).map((importer) => importer.standIn?.(path));
    return standIns.find(Boolean) ?? this.console.files.findWithExtension(path, this.importers.extensions);
  }

  /** Like `cache.acquire`, but synchronous even on a client, if the host supports that. */
  acquireNow(path: string): Asset<Shape> {
    const wasUrgent = this.isUrgent;
    this.isUrgent = true;
    try {
      return this.cache.acquire(path);
    } finally {
      this.isUrgent = wasUrgent;
    }
  }

  /**
   * Reads a model, bypassing the cache. The caller must `release` it.
   * @throws Error with the cause.
   */
  read(path: string): ImportedModel {
    const file = this.prepare(path, this.console.files.read(path));
    const model = this.console.stack.uncounted(() => this.importers.choose(file).read(file));
    if (!model) throw new Error('a model of this format cannot be read while a script waits');
    return this.process(path, model);
  }

  /**
   * Rebuilds an asset's shape after its model has been edited.
   * @throws Error
   */
  rebuild(asset: Asset<Shape>): void {
    const old = asset.content;
    const model = old && this.models.get(old);
    if (!model) return;
    const shape = model.build();
    this.models.delete(old);
    this.models.set(shape, model);
    this.cache.replace(asset, shape);
  }

  /**
   * Runs the processors again on a loaded model.
   * @throws Error
   */
  reprocess(asset: Asset<Shape>): void {
    const shape = asset.content;
    const model = shape && this.models.get(shape);
    if (!model) return;
    this.models.set(shape, this.process(this.console.files.stat(asset.id)?.path ?? asset.id, model));
    this.rebuild(asset);
  }

  private loadNow(path: string): Shape | undefined {
    const server = this.console.service(Network).serverConnection;
    if (!this.isUrgent && server && !server.localPeer) return undefined;
    const waitsForAll = this.isUrgent || this.waitsForSlowFormats;
    if (!waitsForAll && this.importers.allFor(path).every((importer) => 'load' in importer)) return undefined;
    const { files } = this.console;
    // A file that exists but cannot be read has not been fetched yet.
    const bytes = files.isFile(path) ? unlessRefused(() => files.read(path)) : files.read(path);
    if (!bytes) return undefined;
    const file = this.prepare(path, bytes);
    const importer = this.importers.choose(file);
    if (importer.load && !waitsForAll) return undefined;
    const model = this.console.stack.uncounted(() => importer.read(file));
    return model && this.build(this.process(path, model));
  }

  private async loadLater(bytes: Uint8Array, path: string): Promise<Shape> {
    const file = this.prepare(path, bytes);
    const needed = this.processors.items.flatMap((processor) => processor.dependencies(path));
    // A dependency that cannot be fetched is reported by the code that reads it.
    if (needed.length > 0) await Promise.allSettled(needed.map((each) => this.console.files.fetch(each)));
    const importer = this.importers.choose(file);
    const model = importer.load ? await importer.load(file) : importer.read(file);
    if (!model) throw new Error('this host cannot read its format');
    return this.build(this.process(path, model));
  }

  private prepare(path: string, bytes: Uint8Array): ModelFile {
    const settings = this.processors.items.map((processor) => processor.prepare(path)).find(Boolean);
    return { console: this.console, path, bytes, settings };
  }

  private process(path: string, model: ImportedModel): ImportedModel {
    return this.processors.items.reduce((edited, processor) => processor.process(path, edited), model);
  }

  private build(model: ImportedModel): Shape {
    try {
      const shape = this.console.stack.uncounted(() => model.build());
      this.models.set(shape, model);
      return shape;
    } catch (error) {
      model.release?.();
      throw error;
    }
  }
}
