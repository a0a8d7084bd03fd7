import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { basename, resolve } from 'node:path';
import { messageOf } from '../../../console/runtime/errors.js';
import { Failure } from './failure.js';
import { SAMPLE_GAME_FOLDER } from './locations.js';
import { attachLogOutput, type LogOptions } from './log-output.js';
import { createNodeEngine, requireGameFolder } from './node-engine.js';
import { NodeSockets } from './node-sockets.js';
import { Prompt } from './prompt.js';
import { RealTime } from './real-time.js';
import { WebRoutes } from './web-routes.js';

export interface ServeOptions extends LogOptions {
  readonly port: number;
  readonly host: string;
  readonly mission?: string;
}

/** `flywheel serve`. Returns the exit status. */
export async function serve(game: string | undefined, options: ServeOptions): Promise<number> {
  const folder = requireGameFolder(game ?? SAMPLE_GAME_FOLDER);
  const server = createServer();
  const engine = await createNodeEngine(folder, { sockets: new NodeSockets(options.host, server), withCore: true });
  const { console, network } = engine;
  attachLogOutput(console.log, options);
  const { mission = '' } = options;
  if (mission && !console.files.isFile(mission)) throw new Failure(`there is no mission ${mission} in ${folder}`);
  console.globals.set('$Server::MissionArg', mission);

  const name = basename(resolve(folder));
  const routes = new WebRoutes(console, name);
  server.on('request', (request, response) => void routes.answer(request, response));
  const { port } = await listen(server, options);
  try {
    network.setNetPort(port);
    if (!engine.startGame({ isDedicated: true }))
      throw new Failure('the game cannot start until its main script compiles');
    const host = ['0.0.0.0', '::'].includes(options.host) ? 'localhost' : options.host;
    // Whatever the log's level, whoever started the server needs the link.
    const ready = `Serving ${name} at http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;
    if (options.logFormat === 'json') console.log.info('web', ready);
    else process.stdout.write(`${ready}\n`);

    const clock = new RealTime(engine);
    const prompt = new Prompt(console, clock.interrupt);
    return await clock.run(() => true).finally(() => prompt.close());
  } finally {
    engine.dispose();
    server.close();
    server.closeAllConnections();
  }
}

async function listen(server: Server, { port, host }: ServeOptions): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new Failure(
      isTaken
        ? `port ${port} is in use; choose another with --port`
        : `cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
}
