import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { FILES_ROUTE } from '../manifest.js';

function urlOf(base: URL, { path, hash }: RemoteFile): URL {
  return new URL(`${FILES_ROUTE}${path.split('/').map(encodeURIComponent).join('/')}?${hash}`, base);
}

/** Downloads a file synchronously, for a script that reads it. @throws ScriptError */
export function downloadNow(base: URL, file: RemoteFile): Uint8Array {
  return fetchNow(urlOf(base, file), file.path);
}

/** @param path Names the file in errors. @throws ScriptError */
export function fetchNow(url: string | URL, path: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  // A blocking request can only return text. In this encoding, the low byte of each character is a byte of the file.
  request.overrideMimeType('text/plain; charset=x-user-defined');
  try {
    request.send();
  } catch (error) {
    throw new ScriptError(`${path} could not be fetched: ${messageOf(error)}`);
  }
  if (request.status !== 200) throw new ScriptError(`the server answered ${request.status} for ${path}`);
  const text = request.responseText;
  // A byte order mark overrides that encoding, so such a file has been decoded as text, and is encoded again.
  if (/[^\0-\x7f\uf780-\uf7ff]/.test(text)) return encodeText(text);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Fetches files, and reports their combined progress. */
export class Downloads {
  private expected = 0;
  private received = 0;

  constructor(private readonly onProgress?: (fraction: number) => void) {}

  fetchFile(base: URL, file: RemoteFile): Promise<Uint8Array<ArrayBuffer>> {
    return this.fetch(urlOf(base, file), file.size);
  }

  /** @param size In bytes. Only the progress report uses it. */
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
