import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import {
  CONVERSION_TIMEOUT_MS,
  TOO_SLOW,
  type Conversion,
  type ConversionHost,
  type SourceFile,
} from '../converter.js';

export class NodeConversion implements ConversionHost {
  constructor(
    private readonly threadFile: string,
    private readonly folder: string = process.env.FLYWHEEL_CACHE ??
      join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'flywheel'),
  ) {}

  run(files: readonly SourceFile[]): Promise<Conversion> {
    const worker = new Worker(this.threadFile, { workerData: files, execArgv: [], stdout: true, stderr: true });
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
    return Promise.resolve(parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex'));
  }

  recall(key: string): Promise<Uint8Array | undefined> {
    return readFile(join(this.folder, key)).catch(() => undefined);
  }

  async remember(key: string, glb: Uint8Array): Promise<void> {
    const temporary = join(this.folder, `${randomUUID()}.tmp`);
    await mkdir(this.folder, { recursive: true })
      .then(() => writeFile(temporary, glb))
      .then(() => rename(temporary, join(this.folder, key)))
      .catch(() => undefined);
  }
}
