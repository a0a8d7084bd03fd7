import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { messageOf } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { ArtFormats } from '../../game/content/art-formats.js';
import type { BootName } from '../../kernel/boot-profile.js';
import { WEB_FOLDER } from '../cli/locations.js';
import { EXTENSION_ROUTE, FILES_ROUTE, MANIFEST_ROUTE, type Manifest } from '../manifest.js';
import { ContentCache, hashOf } from './content-cache.js';
import type { Metrics } from './metrics.js';
import { hasAllowedOrigin, pathBelow, type ProxyOptions } from './proxy.js';
import { PublicFiles } from './public-files.js';
import { UsedFeatures } from './used-features.js';

const BINARY = 'application/octet-stream';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.map': 'application/json',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};
/** The bundler puts a hash of the contents in such a name. */
const HASHED_NAME = /-[A-Z\d]{8}\./;
const ACCEPTS_GZIP = /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/;
/** Listing the files may take this share of the server's time, however often the manifest is asked for. */
const LISTING_SHARE = 0.05;

interface ServedGame {
  readonly name: string;
  readonly boot: BootName;
  readonly extension: Uint8Array | undefined;
  readonly watch?: boolean;
}

interface Reply {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body?: string | Uint8Array;
}

/** A response body that can be cached and compressed. */
interface Resource {
  readonly type: string;
  readonly hash: string;
  /** The URL changes with the contents, so a browser may cache it for ever. */
  readonly isImmutable: boolean;
  readonly read: () => Uint8Array;
}

function textReply(status: number, body: string, headers: OutgoingHttpHeaders = {}): Reply {
  return { status, body, headers: { 'content-type': 'text/plain', 'cache-control': 'no-store', ...headers } };
}

function resourceOf(bytes: Uint8Array, type: string, isImmutable: boolean): Resource {
  return { type, isImmutable, hash: hashOf(bytes), read: () => bytes };
}

const NOT_FOUND = textReply(404, 'Not found\n');

/** Answers HTTP: the page, the game's public files, /healthz and /metrics. */
export class WebRoutes {
  private readonly pageFiles = new Map<string, Resource | undefined>(
    readdirSync(WEB_FOLDER).map((name) => [name, undefined]),
  );
  private readonly cache = new ContentCache();
  private listing: { readonly resource: Resource; readonly freshUntil: number } | undefined = undefined;

  constructor(
    private readonly console: ScriptConsole,
    private readonly game: ServedGame,
    private readonly metrics: Metrics,
    private readonly proxy: ProxyOptions,
  ) {
    if (game.extension) this.pageFiles.set(EXTENSION_ROUTE, resourceOf(game.extension, 'text/javascript', false));
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { status, headers, body } = await this.route(request).catch((error: unknown): Reply => {
      if (error instanceof URIError) return NOT_FOUND;
      this.console.log.error('web', `a request failed: ${messageOf(error)}`);
      return textReply(500, 'The server could not answer\n');
    });
    response.writeHead(status, {
      ...headers,
      ...(body !== undefined && { 'content-length': Buffer.byteLength(body) }),
      'x-content-type-options': 'nosniff',
    });
    response.end(body);
  }

  private async route(request: IncomingMessage): Promise<Reply> {
    const { proxy, metrics } = this;
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return textReply(405, 'Only GET is answered\n', { allow: 'GET, HEAD' });
    const [fullPath = '', query = ''] = (request.url ?? '').split('?');
    const path = pathBelow(request, proxy);
    // Probes and scrapers come straight to the server, and know of no prefix.
    if (path === 'healthz' || fullPath === '/healthz') return textReply(200, 'ok\n');
    if (path === 'metrics' || fullPath === '/metrics')
      return textReply(200, await metrics.registry.metrics(), { 'content-type': metrics.registry.contentType });
    // The page's addresses are relative, so its own must end in a slash.
    if (`${fullPath}/` === proxy.basePath) return textReply(308, 'Moved\n', { location: proxy.basePath });
    const resource = path === undefined ? undefined : this.find(decodeURIComponent(path) || 'index.html', query);
    return resource ? this.deliver(resource, request) : NOT_FOUND;
  }

  private find(path: string, query: string): Resource | undefined {
    if (path === MANIFEST_ROUTE) return this.manifest();
    if (this.pageFiles.has(path)) return this.pageFile(path);
    const { console } = this;
    const file = path.startsWith(FILES_ROUTE) && console.service(PublicFiles).find(path.slice(FILES_ROUTE.length));
    if (!file) return undefined;
    // A game's file is always sent as binary, so that a browser never runs it as a page.
    return {
      type: BINARY,
      hash: file.hash,
      isImmutable: query === file.hash,
      read: () => console.files.read(file.path),
    };
  }

  private async deliver({ type, hash, isImmutable, read }: Resource, request: IncomingMessage): Promise<Reply> {
    const { headers } = request;
    const caching = {
      etag: `W/"${hash}"`,
      'cache-control': isImmutable ? 'public, max-age=31536000, immutable' : 'no-cache',
      vary: 'accept-encoding, origin',
      // A page from an allowed origin needs the art of mods, and may embed the whole game.
      ...(headers.origin && hasAllowedOrigin(request, this.proxy) && { 'access-control-allow-origin': headers.origin }),
    };
    if (headers['if-none-match']?.includes(`"${hash}"`)) return { status: 304, headers: caching };
    const { plain, gzipped } = await this.cache.obtain(hash, read);
    const body = gzipped && ACCEPTS_GZIP.test(String(headers['accept-encoding'])) ? gzipped : plain;
    const encoding = body === gzipped && { 'content-encoding': 'gzip' };
    return { status: 200, body, headers: { ...caching, 'content-type': type, ...encoding } };
  }

  private manifest(): Resource {
    const start = performance.now();
    if (this.listing && start < this.listing.freshUntil) return this.listing.resource;
    const { name, boot, extension, watch } = this.game;
    const files = this.console.service(PublicFiles).list();
    const features = this.console.service(UsedFeatures).list(files);
    const manifest: Manifest = {
      game: name,
      boot,
      files,
      features,
      art: this.console.service(ArtFormats).extensions,
      watch,
      ...(extension && { extension: EXTENSION_ROUTE }),
    };
    const resource = resourceOf(Buffer.from(JSON.stringify(manifest)), 'application/json', false);
    this.listing = { resource, freshUntil: start + Math.min((performance.now() - start) / LISTING_SHARE, 2000) };
    return resource;
  }

  private pageFile(name: string): Resource {
    const resource =
      this.pageFiles.get(name) ??
      resourceOf(readFileSync(join(WEB_FOLDER, name)), TYPES[extname(name)] ?? BINARY, HASHED_NAME.test(name));
    this.pageFiles.set(name, resource);
    return resource;
  }
}
