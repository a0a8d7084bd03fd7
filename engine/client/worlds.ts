import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { MainLoop } from '../kernel/main-loop.js';
import { ServerWorld } from '../server/server-world.js';
import { ComponentRegistry } from '../world/components.js';
import { HomeWorlds } from '../world/world.js';
import { ClientWorld } from './client-world.js';

/** An engine's two worlds. It can be a server and a client at once, and the two share nothing but datablocks. */
export class Worlds extends Subsystem {
  readonly server = new ServerWorld(this.console);
  readonly client = new ClientWorld(this.console);

  override dispose(): void {
    this.server.dispose();
    this.client.dispose();
  }
}

/** Makes the worlds, and puts them into the main loop. It must run before any scene object is made. */
export function installWorlds(console: ScriptConsole): void {
  const { advancing, tick, frame } = console.service(MainLoop);
  const { server, client } = console.service(Worlds);
  const components = console.service(ComponentRegistry);
  console.provide(new HomeWorlds(server, client));

  advancing.connect((seconds) => client.serverClock.passTime(seconds));
  tick.add('server tick', () => components.wakeOwnersIfRedefined());
  tick.add('server tick', () => server.tick());
  tick.add('client tick', () => client.tick());
  tick.add('before send', () => server.finishTick());
  tick.add('send', () => server.newcomers.clear());
  frame.add('interpolate', (seconds, fraction) => client.advanceFrame(seconds, fraction));
}
