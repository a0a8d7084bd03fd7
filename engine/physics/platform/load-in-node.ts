import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { PhysX, type PhysXModule } from '../physx.js';

let loading: Promise<PhysX> | undefined;

export function loadPhysX(): Promise<PhysX> {
  return (loading ??= start());
}

async function start(): Promise<PhysX> {
  const wasmFile = createRequire(import.meta.url).resolve('physx-js-webidl/physx-js-webidl.wasm');
  const [wasmBinary, { default: factory }] = await Promise.all([readFile(wasmFile), import('physx-js-webidl')]);
  const api = asIfInBrowser(() => factory({ wasmBinary }));
  return new PhysX((await api) as PhysXModule);
}

/** The build is for the web, and refuses to start where it sees Node. */
function asIfInBrowser<Result>(work: () => Result): Result {
  const realProcess = Object.getOwnPropertyDescriptor(globalThis, 'process') ?? {};
  Object.defineProperty(globalThis, 'process', { value: undefined, configurable: true });
  Object.defineProperty(globalThis, 'window', { value: {}, configurable: true });
  try {
    return work();
  } finally {
    Object.defineProperty(globalThis, 'process', realProcess);
    Reflect.deleteProperty(globalThis, 'window');
  }
}
