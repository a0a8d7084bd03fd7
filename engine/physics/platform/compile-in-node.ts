import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

let compiling: Promise<WebAssembly.Module> | undefined;

/** This file imports nothing of the engine, so that a command can start the compilation before loading the rest. */
export function compilePhysX(): Promise<WebAssembly.Module> {
  const file = createRequire(import.meta.url).resolve('physx-js-webidl/physx-js-webidl.wasm');
  return (compiling ??= WebAssembly.compile(readFileSync(file)));
}
