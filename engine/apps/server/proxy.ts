/** Finds a request's address, origin and path, when it may have come through a reverse proxy. */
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

/** Keeps another site's page from connecting through its visitor's browser. Other programs send no origin. */
export function hasAllowedOrigin({ headers }: IncomingMessage, { allowOrigin }: ProxyOptions): boolean {
  const { origin, host } = headers;
  if (origin === undefined || allowOrigin.includes('*') || allowOrigin.includes(origin)) return true;
  return URL.canParse(origin) && [host, headers['x-forwarded-host']].includes(new URL(origin).host);
}

/** The URL's path after the base path, still encoded; or undefined if it is outside the base path. */
export function pathBelow({ url = '/' }: IncomingMessage, { basePath }: ProxyOptions): string | undefined {
  const [path = ''] = url.split('?');
  return `${path}/`.startsWith(basePath) ? path.slice(basePath.length) : undefined;
}
