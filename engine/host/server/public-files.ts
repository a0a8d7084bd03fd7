import type { FileInfo } from '../../../console/files/mount.js';
import { pathKey } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { Network } from '../../../net/network.js';
import { CORE_MOUNT } from '../engine.js';
import type { ManifestEntry } from '../manifest.js';
import { hashOf } from './content-cache.js';

const MAIN_SCRIPT = /^main\.(tscript|cs)$/;
const CORE_SCRIPT = new RegExp(`^${CORE_MOUNT}/(main\\.tscript$|client/|shared/)`);
const NEVER_PUBLIC = /(^|\/)(\.|node_modules\/)|(^|\/)prefs\.[^/]*$|\.log$/;

/** The files that anyone who can reach the server may fetch. No other ever leaves it. */
export class PublicFiles extends Subsystem {
  private readonly hashes = new Map<string, { readonly stamp: string; readonly hash: string }>();

  list(): ManifestEntry[] {
    const found = [...this.console.files.walk('', undefined, ({ path }) => !NEVER_PUBLIC.test(`${pathKey(path)}/`))];
    return found
      .filter((info) => this.isPublic(info))
      .map((info) => ({ path: info.path, size: info.size, hash: this.hashOf(info) }));
  }

  /** Judges the file that the path leads to, however the path is spelled. */
  find(path: string): ManifestEntry | undefined {
    const info = this.console.files.stat(path);
    return info && this.isPublic(info) ? { ...info, hash: this.hashOf(info) } : undefined;
  }

  private isPublic({ path, isDirectory }: FileInfo): boolean {
    const key = pathKey(path);
    const folders = key.split('/').slice(0, -1);
    if (isDirectory || NEVER_PUBLIC.test(key) || folders.includes('server')) return false;
    const names = pathKey(this.console.service(Network).publicFolders).split(/\s+/);
    return MAIN_SCRIPT.test(key) || CORE_SCRIPT.test(key) || folders.some((name) => names.includes(name));
  }

  private hashOf({ path, size, modified }: FileInfo): string {
    const stamp = `${size} ${modified}`;
    const known = this.hashes.get(path);
    if (known?.stamp === stamp) return known.hash;
    const hash = hashOf(this.console.files.read(path));
    this.hashes.set(path, { stamp, hash });
    return hash;
  }
}
