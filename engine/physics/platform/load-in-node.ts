import { PhysX, type PhysXModule } from '../physx.js';
import { compilePhysX } from './compile-in-node.js';

let loading: Promise<PhysX> | undefined;

export function loadPhysX(): Promise<PhysX> {
  return (loading ??= start());
}

async function start(): Promise<PhysX> {
  const [compiled, { default: factory }] = await Promise.all([compilePhysX(), import('physx-js-webidl')]);
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    void WebAssembly.instantiate(compiled, imports).then(receive);
  const api = asIfInBrowser(() => factory({ instantiateWasm }));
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
