import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';

/** A proxy that records the real traffic from a server. A browser's own figures would include its cache. */
export async function countDownloads(t, link: string) {
  const { hostname: host, port, pathname } = new URL(link);
  const downloads: { path: string; bytes: number }[] = [];
  const proxy = createServer(({ url, headers }, response) => {
    forward({ host, port, path: url, headers }, (reply) => {
      const path = decodeURIComponent(new URL(url, link).pathname).slice(pathname.length);
      const download = { path, bytes: 0 };
      if (reply.statusCode === 200) downloads.push(download);
      reply.on('data', ({ length }) => (download.bytes += length));
      reply.pipe(response.writeHead(reply.statusCode, reply.headers));
    })
      .on('error', () => response.destroy())
      .end();
  });
  proxy.on('upgrade', ({ url, headers }, socket) => {
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    const upstream = connect(Number(port), host).setNoDelay();
    upstream.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    socket.on('error', () => upstream.destroy()).pipe(upstream);
    upstream.on('error', () => socket.destroy()).pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => proxy.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(proxy.address() as { port: number }).port}${pathname}`,
    /** The game's files that were sent since the last call. */
    takeFiles: () =>
      downloads
        .splice(0)
        .filter(({ path }) => path.startsWith('files/'))
        .map(({ path, bytes }) => ({ path: path.slice('files/'.length), bytes })),
  };
}
