import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

/** Serves a site from a plain static server, under a path prefix. */
export async function hostSite(t, site: string) {
  const types = { '.html': 'text/html', '.js': 'text/javascript' };
  const server = createServer(({ url }, response) => {
    const path = decodeURIComponent(new URL(url, 'http://site').pathname)
      .replace('/games/', '')
      .replace(/^$/, 'index.html');
    try {
      response
        .setHeader('content-type', types[extname(path)] ?? 'application/octet-stream')
        .end(readFileSync(join(site, path)));
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}/games/`;
}
