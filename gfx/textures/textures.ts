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

/** A placeholder texture: an image file if a path is set, and otherwise a checkerboard. */
class Placeholder implements TextureSource {
  path = '';
  private readonly slot = new AssetSlot<Texture>();

  constructor(
    private readonly cache: AssetCache<Texture>,
    private readonly fallback: Texture,
    private readonly conventions: Conventions,
  ) {}

  get texture(): Texture {
    this.slot.set(this.cache, this.path);
    return this.slot.content ?? this.fallback;
  }

  choose(path: string): void {
    this.path = path;
    if (!this.conventions.hasClassicMaterials) this.slot.set(this.cache, path);
  }
}

/**
 * The texture manager: caches of loaded images, and the render target pool.
 * @service
 */
export class Textures extends Subsystem {
  readonly device = this.console.service(Graphics).device;
  readonly pool = new TexturePool(this.device);
  readonly targets = new NamedTargets(this.pool);
  readonly forMaterials = this.createCache(PROFILES.material);
  readonly forGui = this.createCache(PROFILES.gui);
  readonly missing = this.createPlaceholder('(missing)', [255, 0, 255, 255]);
  readonly unavailable = this.createPlaceholder('(unavailable)', [128, 128, 128, 255]);
  readonly warning = this.createPlaceholder('(warning)', [255, 128, 0, 255]);
  /** The material texture slots that are loaded. */
  readonly loadedSlots = new Set<TextureSlot>();
  readonly trimmed = new Signal();
  /** The function that reloads each decoded texture. */
  private readonly loaders = new WeakMap<object, () => void>();
  private reduction = 0;

  /**
   * How many times material textures are halved in size. Changing it reloads them.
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
   * The image that a material shows for a texture that cannot be loaded. The default is a magenta checkerboard.
   * @script $pref::Video::missingTexturePath
   */
  get missingPath(): FilePath {
    return this.missing.path;
  }

  set missingPath(path: FilePath) {
    this.missing.choose(path);
  }

  /**
   * The image that a control shows for a bitmap that cannot be loaded. The default is a grey checkerboard.
   * @script $pref::Video::unavailableTexturePath
   */
  get unavailablePath(): FilePath {
    return this.unavailable.path;
  }

  set unavailablePath(path: FilePath) {
    this.unavailable.choose(path);
  }

  /**
   * The image drawn for a missing material or a broken shader. The default is an orange checkerboard.
   * @script $pref::Video::warningTexturePath
   */
  get warningPath(): FilePath {
    return this.warning.path;
  }

  set warningPath(path: FilePath) {
    this.warning.choose(path);
  }

  /** Reloads every texture from its file. A texture whose file cannot be read keeps its old image. @script */
  reloadTextures(): void {
    for (const cache of [this.forMaterials, this.forGui]) cache.retryFailures();
    for (const resource of this.device.resources.all) this.loaders.get(resource)?.();
  }

  /** Frees the GPU copy of every texture. Each is uploaded again when it is next drawn. @script */
  flushTextureCache(): void {
    this.pool.freeIdle();
    this.device.evictTextures?.();
  }

  /** Frees the pooled render targets that are not in use. @script */
  cleanupTexturePool(): void {
    this.pool.freeIdle();
  }

  /** Unloads material textures. Each is loaded again when it is next drawn. */
  trim(): void {
    for (const slot of this.loadedSlots) slot.unload();
    this.trimmed.emit();
    this.pool.freeIdle();
  }

  /** @param source The file to read on a reload. For an embedded image, this is the model's file. */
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

  /** Resolves a texture path to a file. The path's extension may be missing, or that of another format. */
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

  private createPlaceholder(name: string, color: readonly number[]): Placeholder {
    const fallback = this.device.createTexture(name, PROFILES.gui, checkerboard(color, BLACK));
    return new Placeholder(this.forGui, fallback, this.console.service(Graphics).conventions);
  }
}

/**
 * A reference to a texture by path. It loads on first use, is undefined while loading, and gives a placeholder on
 * failure.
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

  /** Like this slot, but undefined instead of a placeholder on failure. */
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

  /** An empty path releases the texture. */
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
