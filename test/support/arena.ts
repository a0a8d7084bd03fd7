import { SAMPLE_GAME_FOLDER } from '../../engine/host/cli/locations.js';
import { Session, start } from './engine.js';

/** A game with its core scripts, and clients that have joined it. On the server, each is `$client[n]`. */
export async function startGame(t, folder: string, clientCount: number) {
  const options = { folder, withCore: true };
  const session = new Session(await start(t, '', options));
  session.server.engine.startGame({ isDedicated: true });
  for (let index = 0; index < clientCount; index++) {
    const client = await start(t, '', options);
    session.wire(client);
    client.engine.startGame({ isDedicated: false });
  }
  await session.settle(40);
  session.server.eval('for ($i = 0; $i < ClientGroup.getCount(); $i++) $client[$i] = ClientGroup.getObject($i);');
  return session;
}

export function startArena(t, clientCount: number) {
  return startGame(t, SAMPLE_GAME_FOLDER, clientCount);
}
