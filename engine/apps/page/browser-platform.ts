import interBold from '@fontsource/inter/files/inter-latin-700-normal.woff2';
import inter from '@fontsource/inter/files/inter-latin-400-normal.woff2';
import mono from '@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff2';
import physxWasm from 'physx-js-webidl/physx-js-webidl.wasm';
import type { Gauges } from '../../../console/runtime/call-stack.js';
import { Signal } from '../../../console/base/signal.js';
import type { GfxDevice } from '../../../gfx/device/device.js';
import { SocketTransport, toSocketUrl } from '../../../net/transport/platform/socket-transport.js';
import type { Sockets, Transport } from '../../../net/transport/transport.js';
import type { SfxDevice } from '../../../sfx/device/device.js';
import { PhysX, type PhysXModule } from '../../physics/physx.js';
import type { Downloads } from './downloads.js';

/** The approximate size of PhysX's WebAssembly file, for the progress bar. */
const PHYSX_BYTES = 5.4e6;

export const GAUGES: Gauges = {
  now: () => performance.now(),
  heapShare() {
    // Only Chromium reports its heap size.
    const { memory } = performance as { memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number } };
    return memory ? memory.usedJSHeapSize / memory.jsHeapSizeLimit : 0;
  },
};

export class BrowserSockets implements Sockets {
  readonly heard = new Signal();
  private readonly dialled: Transport[] = [];

  /** @param home The server that an empty address connects to. */
  constructor(private readonly home: URL) {}

  dial(address: string): Transport {
    // Scripts know only a host and port. For the page's own server, use the full URL, with a proxy's scheme and path.
    const isHome = ['', this.home.host].includes(address.replace(/^IP:/i, ''));
    const url = toSocketUrl(isHome ? this.home.href : address);
    const socket = new WebSocket(url);
    const transport = new SocketTransport(socket, address || this.home.host);
    socket.addEventListener('message', () => this.heard.emit());
    this.dialled.push(transport);
    return transport;
  }

  close(): void {
    for (const transport of this.dialled.splice(0)) transport.close();
  }
}

/** Imports the graphics and sound devices. Their libraries load behind the progress bar, along with PhysX. */
export async function loadDevices(canvas: HTMLCanvasElement): Promise<[GfxDevice, SfxDevice]> {
  const [{ ReglDevice }, { HowlerDevice }] = await Promise.all([
    import('../../../gfx/platform/regl-device.js'),
    import('../../../sfx/platform/howler-device.js'),
  ]);
  const gfx = ReglDevice.create(canvas);
  if (!gfx) throw new Error('it needs WebGL 2, which this browser lacks or has turned off.');
  return [gfx, new HowlerDevice()];
}

export async function loadPhysX(downloads: Downloads): Promise<PhysX> {
  const [wasmBinary, { default: factory }] = await Promise.all([
    downloads.fetch(new URL(physxWasm, import.meta.url), PHYSX_BYTES),
    import('physx-js-webidl'),
  ]);
  return new PhysX((await factory({ wasmBinary })) as PhysXModule);
}

export async function loadFonts(): Promise<void> {
  const faces = [
    ['Inter', inter, '400'],
    ['Inter', interBold, '700'],
    ['JetBrains Mono', mono, '400'],
  ] as const;
  const loaded = faces.map(([family, file, weight]) =>
    new FontFace(family, `url(${new URL(file, import.meta.url).href})`, { weight }).load(),
  );
  for (const face of await Promise.all(loaded)) document.fonts.add(face);
}
