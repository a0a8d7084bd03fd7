/** The entry of the Node thread that converts one model. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Conversion, SourceFile } from '../converter.js';
import { runAssimp } from './run-assimp.js';

export interface ConversionJob {
  readonly files: readonly SourceFile[];
  /** For a caller that blocks: the answer goes to `port`, and then `answered[0]` is set. */
  readonly waiter?: { readonly port: MessagePort; readonly answered: Int32Array };
}

const { files, waiter } = workerData as ConversionJob;
const conversion = await runAssimp(files).catch((): Conversion => ({ error: 'the converter cannot be started' }));
(waiter?.port ?? parentPort)?.postMessage(conversion);
if (waiter) {
  Atomics.store(waiter.answered, 0, 1);
  Atomics.notify(waiter.answered, 0);
}
