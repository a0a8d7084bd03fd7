import { AssetCache, AssetSlot } from '../../console/assets/asset-cache.js';
import { AssetLoads } from '../../console/assets/asset-loads.js';
import { directoryOf, type FilePath } from '../../console/files/paths.js';
import { mClamp } from '../../console/library/math.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Conventions } from '../device/conventions.js';
import { PROFILES, type Image, type Texture, type TextureProfile, type TextureSource } from '../device/texture.js';
import { Graphics } from '../device/graphics.js';
import { isTargetName, NamedTargets } from './named-targets.js';
import { checkerboard, decodeImage, IMAGE_EXTENSIONS } from './pictures.js';
import { TexturePool } from './texture-pool.js';

const MAX_REDUCTION = 14;
const BLACK = [0, 0, 0, 255];

/** A picture that stands in for another: one from a file, if there is a path, and otherwise checks. */
class StandIn implements TextureSource {
  path = '';
  private readonly slot = new AssetSlot<Texture>();

  constructor(
    private readonly cache: AssetCache<Texture>,
    private readonly checks: Texture,
    private readonly conventions: Conventions,
  ) {}

  get texture(): Texture {
    this.slot.set(this.cache, this.path);
    return this.slot.content ?? this.checks;
  }

  choose(path: string): void {
    this.path = path;
    if (!this.conventions.hasClassicMaterials) this.slot.set(this.cache, path);
  }
}

/**
 * The pictures that are loaded, each once, and the textures that are drawn into.
 * @service
 */
export class Textures extends Subsystem {
  readonly device = this.console.service(Graphics).device;
  readonly pool = new TexturePool(this.device);
  readonly targets = new NamedTargets(this.pool);
  readonly forMaterials = this.createCache(PROFILES.material);
  readonly forGui = this.createCache(PROFILES.gui);
  readonly missing = this.createStandIn('(missing)', [255, 0, 255, 255]);
  readonly unavailable = this.createStandIn('(unavailable)', [128, 128, 128, 255]);
  readonly warning = this.createStandIn('(warning)', [255, 128, 0, 255]);
  /** Of materials. */
  readonly loadedSlots = new Set<TextureSlot>();
  readonly trimmed = new Signal();
  /** How to make again each texture that was decoded. */
  private readonly loaders = new WeakMap<object, () => void>();
  private reduction = 0;

  /**
   * How often the pictures of materials are halved in size. Changing it loads them again.
   * @script $pref::Video::textureReductionLevel
   */
  get reductionLevel(): Int {
    return this.reduction;
  }

  set reductionLevel(level: Int) {
    const before = this.reduction;
    this.reduction = mClamp(level, 0, MAX_REDUCTION);
    if (this.reduction !== before) this.reloadTextures();
  }

  /**
   * What a material shows for a picture that cannot be loaded; by default, magenta checks.
   * @script $pref::Video::missingTexturePath
   */
  get missingPath(): FilePath {
    return this.missing.path;
  }

  set missingPath(path: FilePath) {
    this.missing.choose(path);
  }

  /** What a control shows for one; by default, grey checks. @script $pref::Video::unavailableTexturePath */
  get unavailablePath(): FilePath {
    return this.unavailable.path;
  }

  set unavailablePath(path: FilePath) {
    this.unavailable.choose(path);
  }

  /**
   * What is drawn for a material that is not there, or whose shader is broken; by default, orange checks.
   * @script $pref::Video::warningTexturePath
   */
  get warningPath(): FilePath {
    return this.warning.path;
  }

  set warningPath(path: FilePath) {
    this.warning.choose(path);
  }

  /** Reads every picture from its file again. One that cannot be read stays as it is. @script */
  reloadTextures(): void {
    for (const cache of [this.forMaterials, this.forGui]) cache.retryFailures();
    for (const resource of this.device.resources.all) this.loaders.get(resource)?.();
  }

  /** Frees every texture on the device. Each is put there again when it is next drawn. @script */
  flushTextureCache(): void {
    this.pool.freeIdle();
    this.device.evictTextures?.();
  }

  /** Frees the textures for drawing into that no pass is using. @script */
  cleanupTexturePool(): void {
    this.pool.freeIdle();
  }

  /** Frees what materials have loaded. They load it again if they are drawn again. */
  trim(): void {
    for (const slot of this.loadedSlots) slot.unload();
    this.trimmed.emit();
    this.pool.freeIdle();
  }

  /** @param source A file to read again on a reload; or for a picture inside a model, the model's. */
  async decode(
    bytes: Uint8Array,
    source: string,
    profile: TextureProfile,
    isEmbedded: boolean = false,
  ): Promise<Texture> {
    const decode = (contents: Uint8Array): Promise<Image> =>
      decodeImage(this.device, isEmbedded ? bytes : contents, profile.isReducible ? this.reduction : 0);
    const texture = this.device.createTexture(source, profile, await decode(bytes));
    this.loaders.set(texture, () => {
      if (!isEmbedded) this.console.files.forgetFetched(source);
      this.console.service(AssetLoads).start('texture', source, decode, (image) => image && texture.replace(image));
    });
    return texture;
  }

  /** The file that a picture's path means. Its extension may be left out, or be that of another format. */
  locate(path: string): string | undefined {
    const found = this.console.files.findWithExtension(path, IMAGE_EXTENSIONS);
    const above = directoryOf(directoryOf(path));
    if (found !== undefined || !above || !this.console.service(Graphics).conventions.searchesParentFolders)
      return found;
    return this.locate(above + path.slice(path.lastIndexOf('/')));
  }

  private createCache(profile: TextureProfile): AssetCache<Texture> {
    return new AssetCache<Texture>(this.console, {
      name: 'texture',
      extensions: IMAGE_EXTENSIONS,
      locate: (path): string | undefined => this.locate(path),
      decode: (bytes, path): Promise<Texture> => this.decode(bytes, path, profile),
      update: (texture): void => this.loaders.get(texture)?.(),
      dispose: (texture): void => texture.dispose(),
    });
  }

  private createStandIn(name: string, color: readonly number[]): StandIn {
    const checks = this.device.createTexture(name, PROFILES.gui, checkerboard(color, BLACK));
    return new StandIn(this.forGui, checks, this.console.service(Graphics).conventions);
  }
}

/**
 * The texture that a field names. It is loaded when first asked for: nothing until then, and a stand-in if that fails.
 */
export class TextureSlot implements TextureSource {
  private readonly slot = new AssetSlot<Texture>();
  private readonly textures: Textures;
  private path = '';

  constructor(
    console: ScriptConsole,
    private readonly use: 'material' | 'gui' = 'material',
  ) {
    this.textures = console.service(Textures);
  }

  get texture(): Texture | undefined {
    const { slot, textures, path } = this;
    if (isTargetName(path)) return textures.targets.find(path);
    if (!slot.asset) this.load();
    if (slot.asset?.state !== 'failed') return slot.content;
    return (this.use === 'gui' ? textures.unavailable : textures.missing).texture;
  }

  /** The same, without the stand-in. */
  get orNothing(): TextureSource {
    const read = (): Texture | undefined => {
      if (isTargetName(this.path)) return this.texture;
      return (this.slot.asset ? this : this.load()).slot.content;
    };
    return {
      get texture(): Texture | undefined {
        return read();
      },
    };
  }

  /** "" lets go of the picture. */
  set(path: string): this {
    if (path !== this.path) this.unload();
    this.path = path;
    return this;
  }

  load(): this {
    const { textures, path, use } = this;
    if (!path || isTargetName(path)) return this;
    this.slot.set(use === 'gui' ? textures.forGui : textures.forMaterials, path);
    if (use === 'material') textures.loadedSlots.add(this);
    return this;
  }

  unload(): void {
    this.slot.clear();
    this.textures.loadedSlots.delete(this);
  }
}
