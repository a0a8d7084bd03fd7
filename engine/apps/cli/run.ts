import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { ScriptError } from '../../../console/base/errors.js';
import type { Transport } from '../../../net/transport/transport.js';
import { NodeSockets } from '../server/node-sockets.js';
import { Failure } from './failure.js';
import { extensionIn, openGame, type GameOptions } from './game.js';
import { attachLogOutput, type LogOptions } from './log-output.js';
import { createNodeEngine } from './node-engine.js';
import { Prompt } from './prompt.js';
import { RealTime } from './real-time.js';

/** `flywheel run`. Returns the exit status. */
export async function runScript(
  file: string,
  args: readonly string[],
  options: LogOptions & Pick<GameOptions, 'extension'>,
): Promise<number> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Failure(stats ? `${file} is not a file` : `there is no file ${file}`);
  const sockets = new NodeSockets('127.0.0.1');
  const extension = await extensionIn(options.extension);
  const bindings = extension ? [extension.bindings] : [];
  const engine = await createNodeEngine(dirname(file), { sockets, args: [basename(file), ...args], bindings });
  const { console } = engine;
  attachLogOutput(console.log, options);
  sockets.reportTo(console);
  try {
    if (!console.scripts.exec(basename(file))) console.exitStatus = 1;
  } catch (error) {
    throw error instanceof ScriptError ? new Failure(error.message) : error;
  }
  return new RealTime(engine).run(() => engine.isWaiting || sockets.isListening);
}

/** `flywheel console`. Returns the exit status. */
export async function openConsole(
  game: string | undefined,
  options: LogOptions & Pick<GameOptions, 'boot' | 'args'>,
): Promise<number> {
  const sockets = new NodeSockets('127.0.0.1');
  const { engine } =
    game === undefined
      ? { engine: await createNodeEngine('.', { sockets }) }
      : await openGame(game, { ...options, mod: [] }, sockets);
  attachLogOutput(engine.console.log, options);
  sockets.reportTo(engine.console);
  // A Torque game would open a port as it starts.
  if (engine.boot.name === 'torque')
    engine.network.sockets = {
      dial: (address): Transport => sockets.dial(address),
      close: (): void => sockets.close(),
    };
  if (game !== undefined) engine.startGame({ isDedicated: true });
  engine.network.sockets = sockets;
  const clock = new RealTime(engine);
  const prompt = new Prompt(engine.console, clock.interrupt);
  const status = await clock.run(() => !prompt.hasEnded);
  prompt.close();
  return status;
}
