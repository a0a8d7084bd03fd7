import { Signal } from '../base/signal.js';
import type { ScriptConsole } from '../script-console.js';
import { AssetLoads } from './asset-loads.js';
import { pathKey, simplifyPath } from '../files/paths.js';

/** One kind of asset. */
export interface AssetKind<Content> {
  /** For messages: "shape". */
  readonly name: string;
  /** Tried in order if the path has no extension, or if no file has the one that it has. */
  readonly extensions: readonly string[];
  /** Takes the place of the search by `extensions`. */
  locate?(path: string): string | undefined;
  decode(bytes: Uint8Array, path: string): Promise<Content>;
  /** Loads the asset synchronously. Returning undefined leaves it to `decode`, in the background. */
  loadNow?(path: string): Content | undefined;
  /** Updates the content in place after its file was edited. Without this, the content is replaced. */
  update?(content: Content): void;
  /** Frees the content's GPU, audio or physics resources. */
  dispose?(content: Content): void;
}

/** A reference-counted file: loaded once for all its users, and freed when the last one releases it. */
export class Asset<Content> {
  state: 'loading' | 'ready' | 'failed' = 'loading';
  content: Content | undefined = undefined;
  references = 0;
  /** Fires when loading succeeds or fails, and again after each reload. */
  readonly settled = new Signal();

  /** @param id Its path in normal form, which is the same in every run and on every machine. */
  constructor(
    readonly id: string,
    private readonly free: () => void,
  ) {}

  release(): void {
    if (--this.references === 0) this.free();
  }
}

export class AssetCache<Content> {
  private readonly assets = new Map<string, Asset<Content>>();
  /**
   * Assets by the path that was requested. Locating a file takes several system calls, and every projectile requests
   * its shape.
   */
  private readonly known = new Map<string, Asset<Content>>();

  constructor(
    private readonly console: ScriptConsole,
    private readonly kind: AssetKind<Content>,
  ) {
    console.files.edited.connect((path) => this.reload(path));
  }

  all(): Asset<Content>[] {
    return [...this.assets.values()];
  }

  canFind(path: string): boolean {
    return this.known.has(path) || this.locate(path) !== undefined;
  }

  /** The asset of a file, if anything has asked for it. */
  peek(path: string): Asset<Content> | undefined {
    return this.assets.get(idOf(this.locate(path) ?? path));
  }

  /** Returns at once, unless the kind has `loadNow`. The caller must call `release` once. */
  acquire(path: string): Asset<Content> {
    const asset = this.known.get(path);
    if (!asset) return this.acquireFile(path);
    asset.references++;
    return asset;
  }

  /** Gives an asset's users other content, and frees the old. */
  replace(asset: Asset<Content>, content: Content | undefined): void {
    const replaced = asset.content;
    asset.content = content ?? replaced;
    asset.state = asset.content === undefined ? 'failed' : 'ready';
    // A listener may release the asset.
    asset.references++;
    asset.settled.emit();
    if (replaced !== undefined && replaced !== asset.content) this.kind.dispose?.(replaced);
    asset.release();
  }

  /** Reloads an edited file. Users keep the old content until the new one is ready, or for good if loading fails. */
  reload(path: string): void {
    const asset = this.assets.get(pathKey(path));
    if (asset?.content === undefined) this.retryFailures();
    else if (this.kind.update) this.kind.update(asset.content);
    else this.fill(asset, path);
  }

  /** Retries the failed assets that are still in use, and forgets the other failures. */
  retryFailures(): void {
    for (const asset of this.all().filter(({ state }) => state === 'failed')) {
      const path = this.locate(asset.id);
      if (asset.references === 0) this.assets.delete(asset.id);
      else if (path !== undefined) this.fill(asset, path);
    }
  }

  private locate(path: string): string | undefined {
    const { kind } = this;
    return kind.locate ? kind.locate(path) : this.console.files.findWithExtension(path, kind.extensions);
  }

  private acquireFile(path: string): Asset<Content> {
    const found = this.locate(path) ?? path;
    const existing = this.assets.get(idOf(found));
    const asset = existing ?? this.create(idOf(found));
    asset.references++;
    if (!existing) this.fill(asset, found);
    if (asset.state === 'ready') this.known.set(path, asset);
    return asset;
  }

  private create(id: string): Asset<Content> {
    const asset = new Asset<Content>(id, () => {
      // A failed asset stays cached, so that it is reported once. One that is still loading is freed when it arrives.
      if (asset.content === undefined) return;
      this.assets.delete(id);
      for (const [asked, each] of this.known) if (each === asset) this.known.delete(asked);
      this.kind.dispose?.(asset.content);
    });
    this.assets.set(id, asset);
    return asset;
  }

  private fill(asset: Asset<Content>, path: string): void {
    const { kind } = this;
    const loads = this.console.service(AssetLoads);
    const isFirst = asset.content === undefined;
    // The asset must not be freed while its new content is loading.
    if (isFirst) asset.state = 'loading';
    else asset.references++;
    const settle = (content: Content | undefined): void => {
      this.replace(asset, content);
      if (!isFirst) asset.release();
    };
    let content: Content | undefined;
    try {
      content = kind.loadNow?.(path);
    } catch (error) {
      loads.reportFailure(kind.name, path, error);
      settle(undefined);
      return;
    }
    if (content === undefined) loads.start(kind.name, path, (bytes) => kind.decode(bytes, path), settle);
    else settle(content);
  }
}

function idOf(path: string): string {
  return pathKey(simplifyPath(path));
}

/** Holds the asset that a field names, and releases it when the field changes. */
export class AssetSlot<Content> {
  asset: Asset<Content> | undefined = undefined;
  private path = '';
  private stopWaiting: (() => void) | undefined = undefined;

  /** @param onLoaded Runs when an asset that was not there at once has arrived or failed, or is replaced. */
  constructor(private readonly onLoaded?: () => void) {}

  get content(): Content | undefined {
    return this.asset?.content;
  }

  get isLoading(): boolean {
    return this.asset?.state === 'loading';
  }

  /** Returns whether that changed anything. "" empties the slot. */
  set(cache: AssetCache<Content>, path: string): boolean {
    if (path === this.path) return false;
    const next = path ? cache.acquire(path) : undefined;
    this.clear();
    this.asset = next;
    this.path = path;
    if (this.onLoaded) this.stopWaiting = next?.settled.connect(this.onLoaded);
    return true;
  }

  clear(): void {
    this.stopWaiting?.();
    this.asset?.release();
    this.asset = this.stopWaiting = undefined;
    this.path = '';
  }
}
