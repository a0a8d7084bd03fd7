/** Who a request is from, and what it asks for, when a proxy may stand in between. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

export interface ProxyOptions {
  /** Starts and ends with a slash. */
  readonly basePath: string;
  /** Sites, besides the server's own, whose pages may connect. "*" is any. */
  readonly allowOrigin: readonly string[];
  readonly trustProxy: boolean;
}

export const NO_PROXY: ProxyOptions = { basePath: '/', allowOrigin: [], trustProxy: false };

/** In Torque's form, "IP:host:port". */
export function addressOf({ headers, socket }: IncomingMessage, { trustProxy }: ProxyOptions): string {
  // The proxy adds the last entry. The client may have made up the others.
  const forwarded = trustProxy ? (String(headers['x-forwarded-for']).split(',').at(-1) ?? '').trim() : '';
  return `IP:${isIP(forwarded) ? forwarded : (socket.remoteAddress ?? '')}:${socket.remotePort ?? 0}`;
}

/** A page from elsewhere must not join in its visitor's name. Programs send no origin. */
export function hasAllowedOrigin({ headers }: IncomingMessage, { allowOrigin }: ProxyOptions): boolean {
  const { origin, host } = headers;
  if (origin === undefined || allowOrigin.includes('*') || allowOrigin.includes(origin)) return true;
  return URL.canParse(origin) && [host, headers['x-forwarded-host']].includes(new URL(origin).host);
}

/** What follows the base path, still encoded; or nothing, if the request is for somewhere else. */
export function pathBelow({ url = '/' }: IncomingMessage, { basePath }: ProxyOptions): string | undefined {
  const [path = ''] = url.split('?');
  return `${path}/`.startsWith(basePath) ? path.slice(basePath.length) : undefined;
}
