/** A server's public description, sent as JSON in reply to a query. */
import { toNumber, toText } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { Admission } from '../../../net/session/admission.js';
import { Network } from '../../../net/session/network.js';

const MAX_TEXT_LENGTH = 4096;

const BLANK = {
  name: '',
  gameType: '',
  missionName: '',
  missionType: '',
  state: '',
  info: '',
  playerCount: 0,
  maxPlayers: 0,
  botCount: 0,
  version: 0,
  isDedicated: false,
  hasPassword: false,
};

export type ServerInfo = Readonly<typeof BLANK>;

/** Reads the same variables as Torque's engine does. */
export function describeServer(console: ScriptConsole): ServerInfo {
  const { globals } = console;
  const text = (name: string): string => toText(globals.get(name) ?? '').slice(0, MAX_TEXT_LENGTH);
  const admission = console.service(Admission);
  return {
    name: text('$Pref::Server::Name'),
    gameType: text('$Server::GameType'),
    missionName: text('$Server::MissionName'),
    missionType: text('$Server::MissionType'),
    state: toText(console.call('onServerInfoQuery')).slice(0, MAX_TEXT_LENGTH),
    info: text('$Pref::Server::Info'),
    playerCount: toNumber(globals.get('$Server::PlayerCount') ?? console.service(Network).clientGroup.getCount()),
    maxPlayers: admission.playerLimit,
    botCount: toNumber(globals.get('$Server::BotCount') ?? 0),
    version: toNumber(console.call('getVersionNumber')),
    isDedicated: toNumber(globals.get('$Server::Dedicated') ?? 0) !== 0,
    hasPassword: admission.requiredPassword !== '',
  };
}

/** Returns undefined for an invalid reply. A missing or mistyped field is left blank. */
export function parseServerInfo(json: string): ServerInfo | undefined {
  let given: unknown;
  try {
    given = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (typeof given !== 'object' || given === null) return undefined;
  const fits = ([key, value]: [string, unknown]): boolean =>
    Object.hasOwn(BLANK, key) && typeof value === typeof BLANK[key as keyof ServerInfo];
  return { ...BLANK, ...Object.fromEntries(Object.entries(given).filter(fits)) };
}
