import { CleanupRegistry } from '../../console/runtime/cleanup-registry.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Network } from '../../net/session/network.js';
import { MainLoop } from '../kernel/main-loop.js';
import { Worlds } from '../world/world.js';
import { GameConnection } from './connection/game-connection.js';
import { FileEvent } from './content/received-files.js';
import { removeUsersOf } from './datablock-users.js';
import { GameBaseData } from './game-base.js';

/** Puts the two worlds, and the client's prediction, into the main loop. */
export function installGame(console: ScriptConsole): void {
  const { advancing, tick, frame } = console.service(MainLoop);
  const { server, client } = console.service(Worlds);
  const network = console.service(Network);

  network.eventTypes.push(FileEvent);
  console.service(CleanupRegistry).beforeDeleting(GameBaseData, (blocks) => removeUsersOf(console, blocks));

  advancing.connect((seconds) => client.serverClock.passTime(seconds));
  tick.add('server tick', () => server.tick());
  tick.add('predict', () => {
    for (const connection of network.connections) if (connection instanceof GameConnection) connection.predict();
  });
  tick.add('client tick', () => client.tick());
  tick.add('before send', () => server.finishTick());
  tick.add('send', () => server.newcomers.clear());
  frame.add('interpolate', (seconds, fraction) => {
    client.tickFraction = fraction;
    client.serverClock.advanceShown(seconds);
  });
}
