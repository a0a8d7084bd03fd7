import {
  CONVERSION_TIMEOUT_MS,
  TOO_SLOW,
  type Conversion,
  type ConversionHost,
  type SourceFile,
} from '../converter.js';

const CACHE_NAME = 'flywheel-shapes';

export class BrowserConversion implements ConversionHost {
  constructor(private readonly workerUrl: URL) {}

  run(files: readonly SourceFile[]): Promise<Conversion> {
    const worker = new Worker(this.workerUrl, { type: 'module' });
    return new Promise<Conversion>((resolve) => {
      setTimeout(resolve, CONVERSION_TIMEOUT_MS, TOO_SLOW);
      worker.onmessage = ({ data }: MessageEvent<Conversion>): void => resolve(data);
      worker.onerror = (): void => resolve({ error: 'the converter failed' });
      worker.postMessage(files);
    }).finally(() => worker.terminate());
  }

  /** The crypto and cache APIs exist only in a secure context: HTTPS or localhost. */
  async hash(parts: readonly Uint8Array[]): Promise<string | undefined> {
    if (!isSecureContext) return undefined;
    const digest = await crypto.subtle.digest(
      'SHA-256',
      await new Blob(parts.map((part) => part.slice())).arrayBuffer(),
    );
    return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  }

  async recall(key: string): Promise<Uint8Array | undefined> {
    const response = await caches.match(key, { cacheName: CACHE_NAME }).catch(() => undefined);
    return response && new Uint8Array(await response.arrayBuffer());
  }

  async remember(key: string, glb: Uint8Array): Promise<void> {
    await caches
      .open(CACHE_NAME)
      .then((cache) => cache.put(key, new Response(glb.slice())))
      .catch(() => undefined);
  }
}
