/** "flywheel/page": a game in a canvas of any page. */
import type { MediaStore } from '../../../console/files/media.js';
import { RemoteMount } from '../../../console/files/remote-mount.js';
import { watchSavedCopies } from '../../../console/files/saved-copies.js';
import type { Bindings } from '../../../console/runtime/bindings.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { LogLevel } from '../../../console/runtime/log.js';
import { BrowserWindow } from '../../../gui/platform/browser-window.js';
import { toPageUrl } from '../../../net/transport/platform/socket-transport.js';
import { loadBootProfile } from '../../api/boot-profiles.js';
import { Engine } from '../../api/engine.js';
import { featureCode } from '../../api/feature-code.js';
import { FEATURE_INDEX } from '../../api/feature-index.generated.js';
import { BrowserConversion } from '../../assets/platform/browser-conversion.js';
import type { BootProfile } from '../../kernel/boot-profile.js';
import type { Feature } from '../../kernel/feature.js';
import { AddOns } from '../../game/content/add-ons.js';
import { hasExtensionIn } from '../../game/content/art-formats.js';
import { FileEdits } from '../../game/content/file-edits.js';
import { ReceivedFiles } from '../../game/content/received-files.js';
import { LOCAL_SERVER, MANIFEST_ROUTE, type Manifest } from '../manifest.js';
import { ArtCache } from './art-cache.js';
import { BrowserSockets, GAUGES, loadDevices, loadFonts, loadPhysX } from './browser-platform.js';
import { downloadNow, Downloads } from './downloads.js';
import { runFrames } from './frames.js';
import { openMediaStore, openStorage } from './storage.js';

export interface PageOptions {
  /** The URL of a server or of an exported site. The default is the folder that this module came from. */
  readonly game?: string | URL;
  /** The bindings of your own classes, if the game's extension does not have them. */
  readonly bindings?: readonly Bindings[];
  /** Your own features, if the game's extension does not have them. */
  readonly features?: readonly Feature[];
  readonly adminSecret?: string;
  /** Reports the progress of the downloads, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Called after a script has quit and the engine has been disposed. */
  readonly onEnded?: () => void;
}

interface LoadedGame {
  readonly manifest: Manifest;
  readonly boot: BootProfile;
  readonly files: RemoteMount;
  readonly mediaStore: MediaStore | undefined;
  readonly extension: ExtensionModule | undefined;
}

/** The module that `--extension` compiles from a folder. */
interface ExtensionModule {
  readonly bindings: Bindings;
  readonly features?: readonly Feature[];
}

async function loadGame(base: URL, downloads: Downloads): Promise<LoadedGame> {
  const manifest = JSON.parse(
    new TextDecoder().decode(await downloads.fetch(new URL(MANIFEST_ROUTE, base), 0)),
  ) as Manifest;
  const eager = FEATURE_INDEX.flatMap(({ name, isEager }) => (isEager ? name : []));
  const [boot, cache, mediaStore] = await Promise.all([
    loadBootProfile(manifest.boot ?? 'flywheel'),
    ArtCache.open(base, manifest.files),
    openMediaStore(manifest.game),
    featureCode.prefetch([...eager, ...(manifest.features ?? [])]),
  ]);
  const policy = boot.files;
  const files = new RemoteMount(
    (file) => cache?.obtain(file, () => downloads.fetchFile(base, file)) ?? downloads.fetchFile(base, file),
    policy && ((file): Uint8Array => downloadNow(base, file)),
  );
  for (const file of manifest.files) files.offer(file);
  const [extension] = await Promise.all([
    manifest.extension ? (import(new URL(manifest.extension, base).href) as Promise<ExtensionModule>) : undefined,
    files.fetchAll((path) => policy?.isFetchedFirst(path) ?? !hasExtensionIn(manifest.art ?? [], path)),
  ]);
  return { manifest, boot, files, mediaStore, extension };
}

async function loadHelp({ features }: Engine): Promise<void> {
  const { restoreHelp } = await import('./help.js');
  for (const { bindings } of features.installed) restoreHelp(bindings);
  features.added.connect(({ bindings }) => restoreHelp(bindings));
}

/** Loads a game, and runs it in a canvas for as long as the page lasts. The canvas needs a size from CSS. */
export async function startPage(canvas: HTMLCanvasElement, options: PageOptions = {}): Promise<Engine> {
  const base = options.game
    ? new URL(String(options.game).replace(/\/?$/, '/'), location.href)
    : new URL('.', import.meta.url);
  const downloads = new Downloads(options.onProgress);
  const [[gfx, sfx], physx, { manifest, boot, files, mediaStore, extension }] = await Promise.all([
    loadDevices(canvas),
    loadPhysX(downloads),
    loadGame(base, downloads),
    loadFonts(),
  ]);
  const gameWindow = new BrowserWindow(canvas);
  const sockets = new BrowserSockets(base);
  const conversion = new BrowserConversion(new URL('convert-shape.js', import.meta.url));
  const engine = new Engine(
    { gauges: GAUGES, physx, gfx, sfx, window: gameWindow, conversion, sockets },
    {
      bindings: [...(extension ? [extension.bindings] : []), ...(options.bindings ?? [])],
      features: [...(extension?.features ?? []), ...(options.features ?? [])],
      boot,
      args: manifest.args,
    },
  );
  const { log, globals } = engine.console;
  log.written.connect(({ level, text }) => console[level === LogLevel.Warning ? 'warn' : level](toPlainText(text)));
  engine.console.files.mount('', files);
  const storage = openStorage(engine.console, manifest.game, mediaStore);
  engine.console.files.mountWritable('', storage);
  watchSavedCopies(engine.console.files, storage, manifest.files, (message) => log.warn('files', message));
  engine.console.service(ReceivedFiles).download = (server, file): Promise<Uint8Array> =>
    downloads.fetchFile(server === base.host ? base : new URL(toPageUrl(server)), file);
  engine.console.service(AddOns).requested = [...(manifest.mods ?? [])];
  if (manifest.watch) engine.console.service(FileEdits).watch();
  globals.set('$Page::AdminSecret', options.adminSecret ?? '');
  globals.set('$Page::Server', manifest.server ?? '');
  const playsAlone = manifest.server === LOCAL_SERVER;
  const server = playsAlone ? undefined : (manifest.server ?? base.host);
  engine.network.homeServer = server;
  if (!engine.startGame({ isDedicated: false, playsAlone, server }))
    throw new Error(toPlainText(log.history.at(-1)?.text ?? ''));
  loadHelp(engine).catch(() => log.warn('web', 'the texts of help() could not be fetched'));
  runFrames(engine, gameWindow, sockets, options.onEnded);
  return engine;
}
