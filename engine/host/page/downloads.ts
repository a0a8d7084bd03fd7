import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { FILES_ROUTE } from '../manifest.js';

/** Fetches files, and tells how far all of them together have come. */
export class Downloads {
  private expected = 0;
  private received = 0;

  constructor(private readonly onProgress?: (fraction: number) => void) {}

  fetchFile(base: URL, { path, size, hash }: RemoteFile): Promise<Uint8Array> {
    return this.fetch(
      new URL(`${FILES_ROUTE}${path.split('/').map(encodeURIComponent).join('/')}?${hash}`, base),
      size,
    );
  }

  /** @param size In bytes, for the progress alone. */
  async fetch(url: string | URL, size: number): Promise<Uint8Array<ArrayBuffer>> {
    this.expected += size;
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for ${String(url)}`);
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform: (chunk, output): void => {
        this.received += chunk.length;
        this.onProgress?.(Math.min(this.received / this.expected, 1));
        output.enqueue(chunk);
      },
    });
    return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
  }
}
