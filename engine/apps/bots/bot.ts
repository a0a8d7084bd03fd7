import { toPlainText } from '../../../console/runtime/log-format.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { createNodeEngine } from '../cli/node-engine.js';
import type { Engine } from '../../api/engine.js';
import { CORE_MOUNT } from '../../api/flywheel-boot.js';
import { NodeSockets } from '../server/node-sockets.js';
import { keepNoWorld } from './no-world.js';

export interface BotSettings {
  readonly address: string;
  readonly password: string;
  /** Runs after the core's bot script, to change what a bot does. */
  readonly script: { readonly folder: string; readonly file: string } | undefined;
}

/**
 * Passes on the problems of a bot's own scripts. A bot has none of the game's art and client scripts, so it is no
 * problem that it lacks a file, a command or an object that the server's data names.
 */
function listenForProblems(console: ScriptConsole, onProblem: (text: string) => void): void {
  const { tick } = console.service(MainLoop);
  let isReceiving = false;
  tick.define('before receive', { before: 'receive' });
  tick.add('before receive', () => (isReceiving = true));
  tick.add('receive', () => (isReceiving = false));
  console.log.written.connect(({ tag, text }) => {
    const isAboutServerData = isReceiving && !console.stack.location();
    if (['script', 'console', 'compiler'].includes(tag) && !isAboutServerData) onProblem(toPlainText(text));
  });
}

/** A client engine that decodes every packet, but simulates no world. */
export class Bot {
  private constructor(readonly engine: Engine) {}

  static async create(
    number: number,
    { address, password, script }: BotSettings,
    onProblem: (text: string) => void,
  ): Promise<Bot> {
    const engine = await createNodeEngine(script?.folder, { sockets: new NodeSockets(''), withCore: true });
    const { console } = engine;
    keepNoWorld(engine);
    listenForProblems(console, onProblem);
    console.scripts.exec(`${CORE_MOUNT}/bot.tscript`);
    if (script) console.scripts.exec(script.file);
    console.call('startBot', address, password, number);
    return new Bot(engine);
  }

  get connection(): GameConnection | undefined {
    return GameConnection.toServer(this.engine.network);
  }
}
