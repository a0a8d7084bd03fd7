import { Signal } from '../base/signal.js';
import type { ScriptConsole } from '../script-console.js';
import { AssetLoads } from './asset-loads.js';
import { pathKey, simplifyPath } from '../files/paths.js';

/** One kind of asset. */
export interface AssetKind<Content> {
  /** For messages: "shape". */
  readonly name: string;
  /** Tried in turn if the file is named without its ending, or with one that no file has. */
  readonly extensions: readonly string[];
  /** Takes the place of the search by `extensions`. */
  locate?(path: string): string | undefined;
  decode(bytes: Uint8Array, path: string): Promise<Content>;
  /** Loads it before `acquire` returns. Undefined leaves it to `decode`, in the background. */
  loadNow?(path: string): Content | undefined;
  /** For content that can take in its edited file. Any other is replaced. */
  update?(content: Content): void;
  /** Frees what a device or the physics engine holds for it. */
  dispose?(content: Content): void;
}

/** A file that is loaded once, however many use it, and freed when the last of them lets go. */
export class Asset<Content> {
  state: 'loading' | 'ready' | 'failed' = 'loading';
  content: Content | undefined = undefined;
  references = 0;
  /** Fires when it is ready or has failed, and when its file has been edited and loaded again. */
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
   * By the paths that they were asked for with. Finding a file costs several calls of the system, and shots are many.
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

  /** It waits only for a kind that has `loadNow`. The caller owes one `release`. */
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
    // A listener may let go of it.
    asset.references++;
    asset.settled.emit();
    if (replaced !== undefined && replaced !== asset.content) this.kind.dispose?.(replaced);
    asset.release();
  }

  /** Its users keep what they have until the new is there, and for good if that cannot be loaded. */
  reload(path: string): void {
    const asset = this.assets.get(pathKey(path));
    if (asset?.content === undefined) this.retryFailures();
    else if (this.kind.update) this.kind.update(asset.content);
    else this.fill(asset, path);
  }

  /** Loads again what has failed and is still wanted, and forgets the other failures. */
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
      // A failed one stays, so that it is reported once; one that is loading is freed when it arrives.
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
    // It must not be freed while its successor is on the way.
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

/** Holds the asset that a field names, and lets go of it when the field changes. */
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
