/** The entry of the web worker that converts one model. */
import wasmFile from 'assimpjs/dist/assimpjs.wasm';
import type { SourceFile } from '../converter.js';
import { runAssimp } from './run-assimp.js';

addEventListener('message', ({ data }: MessageEvent<SourceFile[]>) => {
  runAssimp(data, new URL(wasmFile, import.meta.url).href).then(
    (conversion) => postMessage(conversion),
    () => postMessage({ error: 'the converter cannot be started' }),
  );
});
