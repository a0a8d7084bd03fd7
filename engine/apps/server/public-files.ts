import type { FileInfo } from '../../../console/files/mount.js';
import { pathKey } from '../../../console/files/paths.js';
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { wordsOf } from '../../../console/base/units.js';
import { Network } from '../../../net/session/network.js';
import type { FilePolicy } from '../../kernel/boot-profile.js';
import { AddOns } from '../../game/content/add-ons.js';
import { CORE_MOUNT } from '../../api/flywheel-boot.js';
import { SITE_MARK } from '../manifest.js';
import { hashOf } from './content-cache.js';
import type { WrittenFiles } from './written-files.js';

const MAIN_SCRIPT = /^main\.(tscript|cs)$/;
const CORE_SCRIPT = new RegExp(`^${CORE_MOUNT}/(main\\.tscript$|client/|shared/)`);
const NEVER_PUBLIC = /(^|\/)(\.|node_modules\/)|(^|\/)prefs\.[^/]*$|\.log$/;

/** The files that anyone who can reach the server may fetch. No other file is ever served. */
export class PublicFiles extends Subsystem {
  private readonly addOns = this.console.service(AddOns);
  private readonly hashes = new Map<string, { readonly stamp: string; readonly hash: string }>();
  private installed: { readonly policy: FilePolicy; readonly written: WrittenFiles } | undefined = undefined;

  /** Replaces the rule of public folders: a file is public if the policy allows it and the game has not written it. */
  follow(policy: FilePolicy, written: WrittenFiles): void {
    this.installed = { policy, written };
  }

  /** The public files of the game, or of the mod in that directory. */
  list(directory: string = ''): RemoteFile[] {
    return this.listWhere(
      (info) =>
        info.isDirectory ? !!this.installed || pathKey(info.path) !== this.addOns.loader?.folder : this.isPublic(info),
      directory,
    );
  }

  /**
   * The files that `accepts` allows, public or not; it is asked about directories too. Dot files, preferences, logs and
   * exported sites are always left out.
   */
  listWhere(accepts: (info: FileInfo) => boolean, directory: string = ''): RemoteFile[] {
    const isSite = ({ path, isDirectory }: FileInfo): boolean =>
      isDirectory && this.console.files.isFile(`${path}/${SITE_MARK}`);
    const isAllowed = (info: FileInfo): boolean =>
      !NEVER_PUBLIC.test(pathKey(info.path) + (info.isDirectory ? '/' : '')) && accepts(info) && !isSite(info);
    return [...this.console.files.walk(directory, undefined, isAllowed)]
      .filter((info) => !info.isDirectory && isAllowed(info))
      .map((info) => this.describe(info));
  }

  /** The file, if it is public. The rules apply to its stored name, however the request spells it. */
  find(path: string): RemoteFile | undefined {
    const info = this.console.files.stat(path);
    return info && this.isPublic(info) ? this.describe(info) : undefined;
  }

  private isPublic({ path, isDirectory }: FileInfo): boolean {
    const key = pathKey(path);
    const folders = key.split('/').slice(0, -1);
    if (isDirectory || NEVER_PUBLIC.test(key)) return false;
    if (this.installed)
      return !this.installed.written.has(path) && this.installed.policy.isPublic(path, this.console.files);
    if (folders.includes('server')) return false;
    if (this.addOns.isDormant(path)) return false;
    const names = wordsOf(pathKey(this.console.service(Network).publicFolders));
    return (
      MAIN_SCRIPT.test(key) ||
      CORE_SCRIPT.test(key) ||
      folders.slice(this.addOns.keyOf(path) ? 2 : 0).some((name) => names.includes(name))
    );
  }

  private describe({ path, size, modified }: FileInfo): RemoteFile {
    const stamp = `${size} ${modified}`;
    const known = this.hashes.get(path);
    const hash = known?.stamp === stamp ? known.hash : hashOf(this.console.files.read(path));
    this.hashes.set(path, { stamp, hash });
    return this.installed ? { path, size, hash, modified } : { path, size, hash };
  }
}
