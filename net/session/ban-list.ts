import type { FilePath } from '../../console/files/paths.js';
import { encodeLines } from '../../console/files/text-encoding.js';
import { quote } from '../../console/base/escapes.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { hostOf } from '../transport/transport.js';

const FOR_EVER = -1;

interface Ban {
  readonly uniqueId: number;
  readonly host: string;
  /** In seconds since 1970. */
  readonly until: number;
}

/**
 * The players who may not join. A ban has an address without its port, and the game's own id for the player, or 0.
 * @service
 */
export class BanList extends Subsystem {
  private all: Ban[] = [];

  get current(): Ban[] {
    return (this.all = this.all.filter(({ until }) => until === FOR_EVER || until > Date.now() / 1000));
  }

  hasHost(host: string): boolean {
    return this.current.some((ban) => ban.host === host);
  }

  replace(uniqueId: number, address: string, ban: Ban | undefined): void {
    this.all = [...this.current.filter((other) => !matches(other, uniqueId, address)), ...(ban ? [ban] : [])];
  }
}

function matches(ban: Ban, uniqueId: number, address: string): boolean {
  return (uniqueId !== 0 && ban.uniqueId === uniqueId) || (address !== '' && ban.host === hostOf(address));
}

/** Bans an address until a time in seconds since 1970, or with -1, for ever. @script BanList::addAbsolute */
export function addBanUntil(bans: BanList, uniqueId: Int, address: string, until: Int): void {
  bans.replace(uniqueId, address, { uniqueId, host: hostOf(address), until });
}

/** Bans an address, as `getAddress` gives it, for so many seconds, or with -1, for ever. @script BanList::add */
export function addBan(bans: BanList, uniqueId: Int, address: string, seconds: Int): void {
  addBanUntil(bans, uniqueId, address, seconds === FOR_EVER ? FOR_EVER : Math.ceil(Date.now() / 1000) + seconds);
}

/** Lifts the bans of an id and of an address. @script BanList::removeBan */
export function removeBan(bans: BanList, uniqueId: Int, address: string): void {
  bans.replace(uniqueId, address, undefined);
}

/** Whether an id or an address is banned. The engine checks addresses by itself. @script BanList::isBanned */
export function isBanned(bans: BanList, uniqueId: Int, address: string): boolean {
  return bans.current.some((ban) => matches(ban, uniqueId, address));
}

/** Writes the script that restores the bans. Returns false if it could not be written. @script BanList::export */
export function exportBans(bans: BanList, filename: FilePath): boolean {
  const lines = bans.current.map(
    ({ uniqueId, host, until }) => `BanList::addAbsolute(${uniqueId}, ${quote(host)}, ${until});`,
  );
  bans.console.files.write(filename, encodeLines(lines));
  return true;
}
