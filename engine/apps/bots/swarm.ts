import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../console/base/errors.js';
import { TICK_MS } from '../../../console/sim/ticker.js';
import { toPageUrl, toSocketUrl } from '../../../net/transport/platform/socket-transport.js';
import { Failure } from '../cli/failure.js';
import { StopRequest } from '../cli/stop-request.js';
import { Bot, type BotSettings } from './bot.js';
import { Figures, formatRow, HEADINGS } from './figures.js';
import { MessageTally } from './message-tally.js';

const REPORT_MS = 1000;

export interface BotOptions {
  readonly count: number;
  readonly duration?: number;
  readonly password?: string;
  readonly script?: string;
}

/** `flywheel bots`. Returns the exit status, which is 1 unless every bot is on the server at the end. */
export async function runBots(address: string, options: BotOptions): Promise<number> {
  const { count, duration = Infinity } = options;
  const settings = settingsOf(address, options);
  const figures = new Figures(new URL('metrics', toPageUrl(address)));
  const bots: Bot[] = [];
  const messages = new MessageTally((line) => process.stderr.write(`${line}\n`));
  const endsAt = performance.now() + 1000 * duration;
  const stop = new StopRequest();
  const report = async (): Promise<void> => void process.stdout.write(`${formatRow(await figures.take(bots))}\n`);
  process.stdout.write(`${formatRow(HEADINGS)}\n`);
  const reporter = setInterval(() => void report(), REPORT_MS);

  for (let last = performance.now(); last < endsAt && !stop.isMade;) {
    // One bot joins in each tick, since real players do not all arrive at once.
    if (bots.length < count) bots.push(await Bot.create(bots.length + 1, settings, (text) => messages.add(text)));
    else if (!bots.some(({ engine }) => engine.isWaiting)) break;
    await sleep(Math.max(TICK_MS - (performance.now() - last), 0));
    const now = performance.now();
    for (const { engine } of bots) engine.advance(now - last);
    last = now;
  }
  clearInterval(reporter);
  await report();
  const joined = bots.filter(({ connection }) => connection?.isOpen).length;
  for (const { engine } of bots) engine.dispose();
  stop.dispose();
  messages.printCounts();
  if (joined < count) process.stderr.write(`flywheel: ${joined} of ${count} bots were on the server at the end\n`);
  return Number(joined < count);
}

function settingsOf(address: string, { password = '', script }: BotOptions): BotSettings {
  try {
    toSocketUrl(address);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
  if (script !== undefined && !statSync(script, { throwIfNoEntry: false })?.isFile())
    throw new Failure(`there is no file ${script}`);
  return { address, password, script: script ? { folder: dirname(script), file: basename(script) } : undefined };
}
