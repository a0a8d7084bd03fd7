import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { runInNewContext } from 'node:vm';
import { ScriptError } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { NodeSockets } from '../server/node-sockets.js';
import { Failure } from './failure.js';
import { extensionIn, openGame, type GameOptions } from './game.js';
import { attachLogOutput, type LogOptions } from './log-output.js';
import { createNodeEngine } from './node-engine.js';
import { Prompt } from './prompt.js';
import { RealTime } from './real-time.js';
import { StopRequest } from './stop-request.js';

/** As a shell reports a command that Ctrl+C has cut short. */
const INTERRUPTED_STATUS = 130;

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
  const engine = await createNodeEngine(dirname(file), {
    sockets,
    args: [basename(file), ...args],
    ...extension?.options,
  });
  const { console } = engine;
  attachLogOutput(console.log, options);
  sockets.reportTo(console);
  const clock = new RealTime(engine);
  const stop = new StopRequest();
  try {
    execInterruptibly(console, basename(file));
    return await clock.run(() => engine.isWaiting || sockets.isListening);
  } finally {
    stop.dispose();
  }
}

/** Signal listeners cannot run while a script does, and a script that loops must still yield to Ctrl+C. */
function execInterruptibly(console: ScriptConsole, file: string): void {
  const { stack, scripts } = console;
  const idle = stack.top;
  try {
    const exec = (): boolean => scripts.exec(file);
    if (!runInNewContext('exec()', { exec }, { breakOnSigint: true, displayErrors: false })) console.exitStatus = 1;
  } catch (error) {
    if (error instanceof ScriptError) throw new Failure(error.message);
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    stack.abortTo(idle);
    console.exitStatus = INTERRUPTED_STATUS;
  }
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
  const clock = new RealTime(engine);
  const stop = new StopRequest();
  try {
    // A Torque game would open a port as it starts.
    sockets.opensPorts = engine.boot.name !== 'torque';
    if (game !== undefined) engine.startGame({ isDedicated: true });
    sockets.opensPorts = true;
    const prompt = new Prompt(engine.console, clock.interrupt);
    return await clock.run(() => !prompt.hasEnded).finally(() => prompt.close());
  } finally {
    stop.dispose();
  }
}
