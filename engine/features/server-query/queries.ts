/** Torque's functions for a server browser. */
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { textEquals, toNumber, toText, type Value } from '../../../console/base/value.js';
import { Network } from '../../../net/session/network.js';
import type { ServerFilter, ServerList } from './server-list.js';

/** These bits are used in a server's status, and in a query's `filterFlags`, where PASSWORD means "no password". */
const DEDICATED = 1;
const PASSWORD = 2;
const RESPONDED = 2 ** 30;
const MAX_FAVORITES = 64;

/**
 * Region and CPU speed are ignored, since servers report neither. So is the game type, which is always the page's own.
 */
function filterOf(criteria: readonly Value[]): ServerFilter {
  const [, , missionType = '', minPlayers, maxPlayers, maxBots, , maxPing, , filterFlags] = criteria;
  const limit = (value: Value | undefined): number => (value === undefined ? Infinity : toNumber(value));
  const flags = toNumber(filterFlags ?? 0);
  const types = ['', 'any'];
  return (server) =>
    [...types, server.missionType].some((type) => textEquals(type, toText(missionType))) &&
    server.playerCount >= toNumber(minPlayers ?? 0) &&
    server.playerCount <= limit(maxPlayers) &&
    server.botCount <= limit(maxBots) &&
    server.ping <= (limit(maxPing) || Infinity) &&
    (server.isDedicated || !(flags & DEDICATED)) &&
    !(server.hasPassword && flags & PASSWORD);
}

/** Each favourite is a name and an address, separated by a tab. */
function favoriteAddresses({ console: { globals } }: ServerList): string[] {
  const count = Math.min(toNumber(globals.get('$pref::Client::ServerFavoriteCount') ?? 0), MAX_FAVORITES);
  return Array.from({ length: count }, (_, index) => toText(globals.get(`$pref::Client::ServerFavorite${index}`) ?? ''))
    .map((favorite) => favorite.slice(favorite.indexOf('\t') + 1))
    .filter((address) => address !== '');
}

/**
 * Queries the server that the page came from. The criteria are Torque's: flags, gameType, missionType, minPlayers,
 * maxPlayers, maxBots, regionMask, maxPing, minCPU and filterFlags. Game type, region and CPU are ignored.
 * @script
 */
export function queryMasterServer(list: ServerList, ...criteria: AnyValue[]): void {
  const { homeServer } = list.console.service(Network);
  list.servers = [];
  list.ask(homeServer === undefined ? [] : [homeServer], 'Querying servers', filterOf(criteria));
}

/**
 * The same as `queryMasterServer`. The port is ignored, since a page cannot broadcast on its network.
 * @script queryLANServers queryAllServers
 */
export function queryLANServers(list: ServerList, _port: Int = 0, ...criteria: AnyValue[]): void {
  queryMasterServer(list, ...criteria);
}

/** Adds the server at an address to the list, or brings its entry up to date. @script */
export function querySingleServer(list: ServerList, address: string, _flags: Int = 0): void {
  list.ask([address], 'Refreshing server...');
}

/** How many servers the queries have found. @script */
export function getServerCount(list: ServerList): Int {
  return list.servers.length;
}

/** Fills the `$ServerInfo::` variables from the server at an index. Returns whether the index is valid. @script */
export function setServerInfo(list: ServerList, index: Int): boolean {
  const server = list.servers[index];
  if (!server) return false;
  const variables = {
    Status: RESPONDED + (server.isDedicated ? DEDICATED : 0) + (server.hasPassword ? PASSWORD : 0),
    Address: server.address,
    Name: server.name,
    GameType: server.gameType,
    MissionName: server.missionName,
    MissionType: server.missionType,
    State: server.state,
    Info: server.info,
    PlayerCount: server.playerCount,
    MaxPlayers: server.maxPlayers,
    BotCount: server.botCount,
    Version: server.version,
    Ping: server.ping,
    Favorite: Number(favoriteAddresses(list).includes(server.address)),
    Dedicated: Number(server.isDedicated),
    Password: Number(server.hasPassword),
  };
  for (const [name, value] of Object.entries(variables)) list.console.globals.set(`$ServerInfo::${name}`, value);
  return true;
}
