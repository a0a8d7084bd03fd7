import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import {
  cacheKeyOf,
  CONVERSION_TIMEOUT_MS,
  TOO_SLOW,
  type Conversion,
  type ConversionHost,
  type SourceFile,
} from '../converter.js';
import type { ImportedModel, ModelFile } from '../importers.js';
import { readModel, type GltfLibrary } from '../load-shape.js';
import type { ConversionJob } from './convert-thread.js';

export class NodeConversion implements ConversionHost {
  constructor(
    private readonly threadFile: string,
    private readonly folder: string = process.env.FLYWHEEL_CACHE ??
      join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'flywheel'),
  ) {}

  run(files: readonly SourceFile[]): Promise<Conversion> {
    const worker = this.startThread({ files });
    let timer: NodeJS.Timeout;
    return new Promise<Conversion>((resolve) => {
      timer = setTimeout(resolve, CONVERSION_TIMEOUT_MS, TOO_SLOW);
      worker
        .on('message', resolve)
        .on('error', ({ message }: Error) => resolve({ error: `the converter failed: ${message}` }));
    }).finally(() => {
      clearTimeout(timer);
      void worker.terminate();
    });
  }

  hash(parts: readonly Uint8Array[]): Promise<string> {
    return Promise.resolve(hashOf(parts));
  }

  recall(key: string): Promise<Uint8Array | undefined> {
    return Promise.resolve(this.readCache(key));
  }

  remember(key: string, glb: Uint8Array): Promise<void> {
    this.writeCache(key, glb);
    return Promise.resolve();
  }

  readNow(file: ModelFile): ImportedModel | undefined {
    // require() loads the library lazily and synchronously, which import cannot do.
    const library = createRequire(import.meta.url)('@gltf-transform/core') as GltfLibrary;
    return readModel(file, library, (files) => this.convertNow(files));
  }

  private convertNow(files: readonly SourceFile[]): Uint8Array {
    const key = cacheKeyOf(hashOf(files.map(({ bytes }) => bytes)));
    const known = this.readCache(key);
    if (known) return known;
    const { port1, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    // A thread that fails to start never answers, and so is reported as a timeout.
    const worker = this.startThread({ files, waiter: { port: port2, answered } }).on('error', () => undefined);
    Atomics.wait(answered, 0, 0, CONVERSION_TIMEOUT_MS);
    const conversion = (receiveMessageOnPort(port1)?.message ?? TOO_SLOW) as Conversion;
    port1.close();
    void worker.terminate();
    if ('error' in conversion) throw new Error(conversion.error);
    this.writeCache(key, conversion.glb);
    return conversion.glb;
  }

  private startThread(job: ConversionJob): Worker {
    const transferList = job.waiter ? [job.waiter.port] : [];
    return new Worker(this.threadFile, { workerData: job, transferList, execArgv: [], stdout: true, stderr: true });
  }

  private readCache(key: string): Uint8Array | undefined {
    try {
      return readFileSync(join(this.folder, key));
    } catch {
      return undefined;
    }
  }

  private writeCache(key: string, glb: Uint8Array): void {
    const temporary = join(this.folder, `${randomUUID()}.tmp`);
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(temporary, glb);
      renameSync(temporary, join(this.folder, key));
    } catch {
      // The model is converted again the next time.
    }
  }
}

function hashOf(parts: readonly Uint8Array[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}
