import { SAMPLE_GAME_FOLDER } from '../../engine/apps/cli/locations.js';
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

/** The first client leaves the menu and spectates. Returns the result of each round. */
export async function playWithBots(session: Session, goesOn: (seconds: number, rounds: number) => boolean) {
  const results: string[] = [];
  session.clients[0].eval('play();');
  for (let [ticks, last] = [0, '']; goesOn(0.032 * ticks, results.length); ticks += 31) {
    await session.settle(31);
    session.clients[0].engine.render();
    const result = session.server.eval('$Round::Result $= "" ? "" : TheLevelInfo.levelName @ ":" SPC $Round::Result');
    if (result && result !== last) results.push(result);
    last = result;
  }
  return results;
}
