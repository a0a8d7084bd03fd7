/**
 * Steps the clocks of a real server and its pages together. With real clocks, a busy machine can stall either side for
 * too long: the server then moves a player without its input, or a key stays down too long.
 */
import { TICK_MS } from '../../console/sim/ticker.js';

/** `stepClock(ms)` freezes `performance.now` and advances it. `stepClock()` lets it run again from there. */
export const STEPPED_CLOCK = `{
  const realNow = performance.now.bind(performance);
  let offset = 0;
  let stoppedAt;
  performance.now = () => stoppedAt ?? realNow() + offset;
  globalThis.stepClock = (milliseconds) => {
    offset = performance.now() - realNow();
    stoppedAt = milliseconds === undefined ? undefined : performance.now() + milliseconds;
  };
}`;

const SERVER_CLOCK = `${STEPPED_CLOCK}
  process.on('message', ({ milliseconds }) => (stepClock(milliseconds), process.send('done')));
  process.channel?.unref();`;

/** Among the arguments of `startServer`, this lets a test step that server's clock. */
export const STEPPED = `NODE_OPTIONS=--import=data:text/javascript,${encodeURIComponent(SERVER_CLOCK)}`;

/** Each step is a round trip to every process, so it has several ticks. */
const STEP_MS = 3 * TICK_MS;

/** While `work` runs, time passes only in the pages' `until`. Players should be at rest when it begins and ends. */
export async function inLockstep(server, games, work: () => Promise<unknown>) {
  const stepPages = (milliseconds?: number) =>
    Promise.all(
      games.map(({ page }) => page.evaluate(`stepClock(${milliseconds}), new Promise(requestAnimationFrame)`)),
    );
  const stepServer = (milliseconds?: number) =>
    new Promise((resolve) => server.child.once('message', resolve).send({ milliseconds }));
  const serverTime = async () => Number(await server.ask('getSimTime()'));

  // The pages stop first and start last, or the server would conclude that their clocks run fast.
  await stepPages(0);
  await stepServer(0);
  let due = await serverTime();
  async function step() {
    due += STEP_MS;
    await stepPages(STEP_MS);
    await stepServer(STEP_MS);
    while ((await serverTime()) < due - 1);
  }
  for (const game of games) game.step = step;
  try {
    await work();
  } finally {
    for (const game of games) game.step = undefined;
    await stepServer();
    await stepPages();
  }
}
