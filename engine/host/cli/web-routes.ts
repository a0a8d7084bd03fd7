import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { messageOf } from '../../../console/runtime/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { FILES_ROUTE, MANIFEST_ROUTE, type Manifest } from '../manifest.js';
import { WEB_FOLDER } from './locations.js';
import { PublicFiles } from './public-files.js';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.map': 'application/json',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};
/** The bundler puts a hash of the contents in such a name. */
const HASHED_NAME = /-[A-Z\d]{8}\./;

interface Reply {
  readonly status?: number;
  readonly body: string | Uint8Array;
  readonly type: string;
  /** Its address changes when it does. */
  readonly isImmutable?: boolean;
  readonly isGzipped?: boolean;
}

const NOT_FOUND: Reply = { status: 404, body: 'Not found\n', type: 'text/plain' };

/** Answers HTTP: the page, the game's public files, and /healthz. */
export class WebRoutes {
  private readonly pageFiles = new Set(readdirSync(WEB_FOLDER));
  private readonly gzipped = new Map<string, Promise<Uint8Array>>();

  constructor(
    private readonly console: ScriptConsole,
    private readonly game: string,
  ) {}

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const {
      status = 200,
      body,
      type,
      isImmutable,
      isGzipped,
    } = await this.route(request).catch((error: unknown): Reply => {
      if (error instanceof URIError) return NOT_FOUND;
      this.console.log.error('web', `a request failed: ${messageOf(error)}`);
      return { status: 500, body: 'The server could not answer\n', type: 'text/plain' };
    });
    response.writeHead(status, {
      'content-type': type,
      'content-length': Buffer.byteLength(body),
      'cache-control': isImmutable ? 'public, max-age=31536000, immutable' : 'no-cache',
      'x-content-type-options': 'nosniff',
      vary: 'accept-encoding',
      ...(isGzipped && { 'content-encoding': 'gzip' }),
    });
    response.end(body);
  }

  private async route({ method, url = '/', headers }: IncomingMessage): Promise<Reply> {
    if (method !== 'GET' && method !== 'HEAD')
      return { status: 405, body: 'Only GET is answered\n', type: 'text/plain' };
    const [encodedPath = '', query] = url.slice(1).split('?');
    const path = decodeURIComponent(encodedPath) || 'index.html';
    const publicFiles = this.console.service(PublicFiles);
    if (path === 'healthz') return { body: 'ok\n', type: 'text/plain' };
    if (path === MANIFEST_ROUTE)
      return {
        body: JSON.stringify({ game: this.game, files: publicFiles.list() } satisfies Manifest),
        type: 'application/json',
      };
    if (this.pageFiles.has(path)) return this.pageFile(path, /\bgzip\b/.test(String(headers['accept-encoding'])));
    const file = path.startsWith(FILES_ROUTE) ? publicFiles.find(path.slice(FILES_ROUTE.length)) : undefined;
    // A game's file is never a page, whatever it is called.
    return file ? { body: file.bytes, type: 'application/octet-stream', isImmutable: query === file.hash } : NOT_FOUND;
  }

  private async pageFile(name: string, isGzipped: boolean): Promise<Reply> {
    const read = (): Promise<Buffer> => readFile(join(WEB_FOLDER, name));
    const body = isGzipped ? (this.gzipped.get(name) ?? read().then((bytes) => promisify(gzip)(bytes))) : read();
    if (isGzipped) this.gzipped.set(name, body);
    return {
      body: await body,
      type: TYPES[extname(name)] ?? 'application/octet-stream',
      isImmutable: HASHED_NAME.test(name),
      isGzipped,
    };
  }
}
