import { statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { FolderMount } from '../../../console/files/platform/folder-mount.js';
import { SCRIPT_EXTENSIONS } from '../../../console/library/execution.js';
import { NullGfxDevice } from '../../../gfx/platform/null-device.js';
import { HeadlessWindow } from '../../../gui/base/game-window.js';
import type { Sockets } from '../../../net/transport/transport.js';
import { NullSfxDevice } from '../../../sfx/device/null-device.js';
import { Engine, type EngineOptions } from '../../api/engine.js';
import { NodeConversion } from '../../assets/platform/node-conversion.js';
import { loadPhysX } from '../../physics/platform/load-in-node.js';
import { CORE_MOUNT } from '../../api/flywheel-boot.js';
import { FileFeed } from '../../game/content/file-feed.js';
import { PublicFiles } from '../server/public-files.js';
import { Failure } from './failure.js';
import { CONVERTER_FILE, CORE_FOLDER } from './locations.js';

export interface NodeEngineOptions extends EngineOptions {
  /** Without them, it can neither listen nor connect, but to itself. */
  readonly sockets?: Sockets;
  /** Whether the core scripts are mounted. */
  readonly withCore?: boolean;
}

function heapShare(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / limit;
}

/** An engine without a window. Without a folder, it has no files until some are mounted. */
export async function createNodeEngine(
  folder: string | undefined,
  { sockets, withCore = false, ...options }: NodeEngineOptions = {},
): Promise<Engine> {
  const platform = {
    gauges: { now: (): number => performance.now(), heapShare },
    physx: await loadPhysX(),
    gfx: new NullGfxDevice(),
    sfx: new NullSfxDevice(),
    window: new HeadlessWindow(),
    conversion: new NodeConversion(CONVERTER_FILE),
    sockets,
  };
  const engine = new Engine(platform, options);
  engine.console.service(FileFeed).source = engine.console.service(PublicFiles);
  // Underneath, so that a game can replace any core script with its own.
  if (withCore) engine.console.files.mount(CORE_MOUNT, new FolderMount(CORE_FOLDER));
  if (folder !== undefined) engine.console.files.mountWritable('', new FolderMount(folder));
  return engine;
}

/** @throws Failure */
export function requireGameFolder(folder: string): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Failure(`there is no game folder ${folder}`);
  const mount = new FolderMount(folder);
  if (SCRIPT_EXTENSIONS.some((extension) => mount.stat(`main${extension}`))) return folder;
  throw new Failure(`${folder} is not a game: it has no main.tscript or main.cs`);
}
