import { CleanupRegistry } from '../../console/runtime/cleanup-registry.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Network } from '../../net/session/network.js';
import { installWorlds } from '../client/worlds.js';
import { MainLoop } from '../kernel/main-loop.js';
import { GameConnection } from './connection/game-connection.js';
import { FileEvent } from './content/received-files.js';
import { removeUsersOf } from './datablock-users.js';
import { GameBaseData } from './game-base.js';

/** Puts the two worlds, and the client's prediction, into the main loop. */
export function installGame(console: ScriptConsole): void {
  const network = console.service(Network);
  installWorlds(console);
  network.eventTypes.push(FileEvent);
  console.service(CleanupRegistry).beforeDeleting(GameBaseData, (blocks) => removeUsersOf(console, blocks));
  console.service(MainLoop).tick.add('predict', () => {
    for (const connection of network.connections) if (connection instanceof GameConnection) connection.predict();
  });
}
