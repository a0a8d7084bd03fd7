/** The entry of the Node thread that converts one model. */
import { parentPort, workerData } from 'node:worker_threads';
import type { SourceFile } from '../converter.js';
import { runAssimp } from './run-assimp.js';

parentPort?.postMessage(await runAssimp(workerData as SourceFile[]));
