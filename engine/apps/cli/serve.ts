import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { basename, resolve } from 'node:path';
import { messageOf } from '../../../console/base/errors.js';
import { Admission } from '../../../net/session/admission.js';
import { MIN_SECRET_LENGTH, RemoteConsole } from '../../../net/session/remote-console.js';
import { AddOns } from '../../game/content/add-ons.js';
import type { Engine } from '../../api/engine.js';
import { ADMIN_FRAGMENT } from '../manifest.js';
import { sidecarAt } from '../server/agones-sidecar.js';
import { Agones } from '../server/agones.js';
import { createHttpServer } from '../server/http-server.js';
import { Metrics } from '../server/metrics.js';
import { NodeSockets } from '../server/node-sockets.js';
import type { ProxyOptions } from '../server/proxy.js';
import { PublicFiles } from '../server/public-files.js';
import type { Watcher } from '../server/watcher.js';
import { WebRoutes } from '../server/web-routes.js';
import { describeBoot } from './detect-boot.js';
import { Failure } from './failure.js';
import { openGame, type GameOptions, type OpenGame } from './game.js';
import { attachLogOutput, type LogOptions } from './log-output.js';
import { Prompt } from './prompt.js';
import { RealTime } from './real-time.js';
import { StopRequest } from './stop-request.js';

export interface ServeOptions extends LogOptions, ProxyOptions, GameOptions {
  readonly watch?: boolean;
  readonly port: number;
  readonly host: string;
  readonly mission?: string;
  readonly admin?: boolean;
  readonly password?: string;
  readonly maxPlayers?: number;
}

/** `flywheel serve`. Returns the exit status. */
export async function serve(game: string | undefined, options: ServeOptions): Promise<number> {
  const secret = chooseAdminSecret(options);
  const server = createHttpServer(options);
  const sockets = new NodeSockets(options.host, server, options);
  const opened = await openGame(game, options, sockets);
  const { engine, folder, extension } = opened;
  const { console } = engine;
  attachLogOutput(console.log, options);
  sockets.reportTo(console);
  console.log.info('boot', describeBoot(opened.boot));
  const { mission = '' } = options;
  // A mod's files are there only once it is enabled.
  if (mission && !console.files.isFile(mission) && !console.service(AddOns).keyOf(mission))
    throw new Failure(`there is no mission ${mission} in ${folder}`);
  console.globals.set('$Server::MissionArg', mission);
  console.service(RemoteConsole).secret = secret;
  const agones = console.service(Agones);
  if (process.env.AGONES_SDK_HTTP_PORT) agones.attach(sidecarAt(process.env.AGONES_SDK_HTTP_PORT));

  const name = basename(resolve(folder));
  const served = { name, boot: engine.boot.name, extension: extension?.forPages, watch: options.watch };
  const routes = new WebRoutes(console, served, new Metrics(engine), options);
  server.on('request', (request, response) => void routes.answer(request, response));
  const { port } = await listen(server, options);
  server.on('error', ({ message }) => console.log.warnOnce('web', `a connection could not be taken: ${message}`));
  const watcher = options.watch ? await startWatching(opened) : undefined;
  const clock = new RealTime(engine);
  const stop = new StopRequest();
  let status: number | undefined;
  try {
    // Hashing a large game takes seconds, so do it now, and not while players wait on the first page's request.
    if (engine.boot.files) console.service(PublicFiles).list();
    engine.network.setNetPort(port);
    startGame(engine, options);
    const host = ['0.0.0.0', '::'].includes(options.host) ? 'localhost' : options.host;
    const link = `http://${isIPv6(host) ? `[${host}]` : host}:${port}${options.basePath}`;
    // Whatever the log's level, whoever started the server needs the link. The secret stays out of the log.
    const isJson = options.logFormat === 'json';
    if (isJson) console.log.info('web', `Serving ${name} at ${link}`);
    else process.stdout.write(`Serving ${name} at ${link}\n`);
    const adminLink = `${link}${ADMIN_FRAGMENT}${encodeURIComponent(secret)}`;
    if (options.admin) (isJson ? process.stderr : process.stdout).write(`With the server's console: ${adminLink}\n`);

    const prompt = new Prompt(console, clock.interrupt);
    status = await clock.run(() => true).finally(() => prompt.close());
    return status;
  } finally {
    engine.dispose();
    server.close().closeAllConnections();
    const [isShutDown] = await Promise.all([agones.leave(), watcher?.close()]);
    // Kubernetes would restart a container that exits before its pod is deleted.
    if (isShutDown && status !== undefined && !stop.isMade) {
      console.log.info('agones', 'the server has shut down, and waits for SIGTERM');
      await stop.wait();
    }
    stop.dispose();
  }
}

async function startWatching({ engine, folder, mods }: OpenGame): Promise<Watcher> {
  const watcher = new (await import('../server/watcher.js')).Watcher(engine.console);
  await watcher.add(folder, '');
  for (const { outside } of mods) if (outside) await watcher.add(outside.onDisk, outside.mountedAt);
  return watcher;
}

/** The secret is never a command-line argument, since other users of the machine could read that. */
function chooseAdminSecret({ admin }: ServeOptions): string {
  const given = process.env.FLYWHEEL_ADMIN_SECRET ?? '';
  if (given && given.length < MIN_SECRET_LENGTH)
    throw new Failure(`FLYWHEEL_ADMIN_SECRET must have at least ${MIN_SECRET_LENGTH} characters`);
  return given || (admin ? randomBytes(18).toString('base64url') : '');
}

/** Command-line options override the values that the game's scripts set as they start. */
function startGame(engine: Engine, { password, maxPlayers }: ServeOptions): void {
  if (!engine.startGame({ isDedicated: true }))
    throw new Failure('the game cannot start until its main script compiles');
  const admission = engine.console.service(Admission);
  admission.maxPlayers = maxPlayers ?? admission.maxPlayers;
  // Torque's scripts load their preferences again whenever the server empties, and save them to a file.
  if (engine.boot.name === 'torque') admission.fixed = { password, maxPlayers };
  else admission.password = password ?? admission.password;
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
