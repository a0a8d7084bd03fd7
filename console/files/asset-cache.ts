import { Signal } from '../runtime/signal.js';
import type { ScriptConsole } from '../script-console.js';
import { AssetLoads } from './asset-loads.js';
import { pathKey, simplifyPath } from './paths.js';

/** One kind of asset. */
export interface AssetKind<Content> {
  /** For messages: "shape". */
  readonly name: string;
  /** Tried in turn if the file is named without its ending, or with one that no file has. */
  readonly extensions: readonly string[];
  decode(bytes: Uint8Array, path: string): Promise<Content>;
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
    return this.known.has(path) || this.console.files.findWithExtension(path, this.kind.extensions) !== undefined;
  }

  /** Never waits. The caller owes one `release`. */
  acquire(path: string): Asset<Content> {
    const asset = this.known.get(path) ?? this.find(path);
    asset.references++;
    return asset;
  }

  /** Loads again what has failed and is still wanted, and forgets the other failures. */
  retryFailures(): void {
    for (const asset of this.all().filter(({ state }) => state === 'failed')) {
      const path = this.console.files.findWithExtension(asset.id, this.kind.extensions);
      if (asset.references === 0) this.assets.delete(asset.id);
      else if (path !== undefined) this.fill(asset, path);
    }
  }

  private find(path: string): Asset<Content> {
    const found = this.console.files.findWithExtension(path, this.kind.extensions) ?? path;
    const id = pathKey(simplifyPath(found));
    const asset = this.assets.get(id) ?? this.load(id, found);
    if (asset.state === 'ready') this.known.set(path, asset);
    return asset;
  }

  /** Its users keep what they have until the new is there, and for good if that cannot be loaded. */
  private reload(path: string): void {
    const asset = this.assets.get(pathKey(path));
    if (asset?.content === undefined) this.retryFailures();
    else if (this.kind.update) this.kind.update(asset.content);
    else this.fill(asset, path);
  }

  private load(id: string, path: string): Asset<Content> {
    const { kind } = this;
    const asset = new Asset<Content>(id, () => {
      // A failed one stays, so that it is reported once; one that is loading is freed when it arrives.
      if (asset.content === undefined) return;
      this.assets.delete(id);
      for (const [asked, each] of this.known) if (each === asset) this.known.delete(asked);
      kind.dispose?.(asset.content);
    });
    this.assets.set(id, asset);
    this.fill(asset, path);
    return asset;
  }

  private fill(asset: Asset<Content>, path: string): void {
    const { kind } = this;
    const old = asset.content;
    // It must not be freed while its successor is on the way.
    if (old === undefined) asset.state = 'loading';
    else asset.references++;
    const decode = (bytes: Uint8Array): Promise<Content> => kind.decode(bytes, path);
    this.console.service(AssetLoads).start(kind.name, path, decode, (content) => {
      const replaced = asset.content;
      asset.content = content ?? replaced;
      if (old === undefined) asset.references++;
      asset.state = asset.content === undefined ? 'failed' : 'ready';
      asset.settled.emit();
      if (replaced !== undefined && replaced !== asset.content) kind.dispose?.(replaced);
      asset.release();
    });
  }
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
