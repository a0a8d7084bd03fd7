/** Engines in this process, on clocks that tests step. */
import { MemoryMount } from '../../console/files/memory-mount.js';
import { TICK_MS } from '../../console/sim/ticker.js';
import { createNodeEngine } from '../../engine/apps/cli/node-engine.js';
import type { Engine } from '../../engine/api/engine.js';
import { ReceivedFiles } from '../../engine/game/content/received-files.js';
import { LoopbackTransport } from '../../net/transport/transport.js';
import './folders.js';

export const SEED = { seed: 20_240_229 };

export class TestEngine {
  readonly output: string[] = [];
  /** Logged warnings and errors. A test removes those that it expects, and any that remain fail it. */
  readonly problems: string[] = [];

  constructor(readonly engine: Engine) {
    engine.console.log.written.connect(({ level, text }) =>
      (level === 'warning' || level === 'error' ? this.problems : this.output).push(text),
    );
  }

  get console() {
    return this.engine.console;
  }

  eval(source: string) {
    return this.engine.eval(source);
  }

  numbers(source: string) {
    return this.eval(source).split(/\s+/).map(Number);
  }

  object(reference: string) {
    return this.console.sim.require(this.eval(reference));
  }

  tick(count = 1) {
    for (let tick = 0; tick < count; tick++) this.engine.advance(TICK_MS);
  }

  takeProblems() {
    return this.problems.splice(0).join('\n');
  }

  takeOutput() {
    return this.output.splice(0).join('\n');
  }

  /** Runs a script, and returns the warnings and errors that it logs. */
  problemOf(source: string) {
    this.eval(source);
    return this.takeProblems();
  }
}

interface Options {
  files?: Record<string, string | Uint8Array>;
  folder?: string;
  withCore?: boolean;
}

export async function start(t, script = '', { files, folder, withCore }: Options = {}) {
  const game = new TestEngine(await createNodeEngine(folder, { withCore }));
  if (files ?? !folder) game.console.files.mountWritable('', new MemoryMount(files));
  game.eval(script);
  await game.engine.assetsLoaded();
  t.teardown(() => {
    game.engine.dispose();
    if (game.problems.length > 0) throw new Error(`unexpected problems:\n${game.problems.slice(0, 5).join('\n')}`);
  });
  return game;
}

/** Each key is a script, and its value is the expected result. They run in order. */
export function expectAll(t, game: TestEngine, cases: Record<string, string | number | RegExp>) {
  for (const [source, expected] of Object.entries(cases)) {
    if (expected instanceof RegExp) t.match(game.eval(source), expected, source);
    else t.equal(game.eval(source), String(expected), source);
  }
}

/** Each key is a script, and its value matches the error that it must log. */
export function expectRefusals(t, game: TestEngine, cases: Record<string, RegExp>) {
  for (const [source, expected] of Object.entries(cases)) t.match(game.problemOf(source), expected, source);
}

export function near(
  t,
  found: number | number[],
  wanted: number | number[],
  tolerance = 0.01,
  message = `is near ${wanted}`,
) {
  const [have, want] = [[found].flat(), [wanted].flat()];
  t.ok(have.length === want.length && want.every((part, index) => Math.abs(have[index] - part) <= tolerance), message, {
    found,
    wanted,
  });
}

/** A server and its clients, which tick together. */
export class Session {
  readonly clients: TestEngine[] = [];
  /** The message size limit of the transports of clients that join later. */
  maxMessageBytes = Infinity;

  constructor(readonly server: TestEngine) {}

  /** Routes the client's `connect` to the server. Returns the server's end of each resulting connection. */
  wire(client: TestEngine) {
    const accepted = [];
    this.clients.push(client);
    client.console.service(ReceivedFiles).download = (_server, { path }) => this.server.console.files.load(path);
    client.engine.network.sockets = {
      close: () => accepted.splice(0),
      dial: () => {
        const [near, far] = LoopbackTransport.pair('test', this.maxMessageBytes);
        accepted.push(this.server.engine.network.accept(far));
        return near;
      },
    };
    return accepted;
  }

  /** Joins without the core scripts. On the server, the connection is `$client[n]`. */
  async join(client: TestEngine) {
    const accepted = this.wire(client);
    this.server.eval('allowConnections(true);');
    client.eval('new GameConnection(ServerConnection).connect("test");');
    this.tick(2);
    const name = `$client${this.clients.length - 1}`;
    this.server.eval(`${name} = ${accepted[0].id}; ${name}.transmitDataBlocks(1); ${name}.activateGhosting();`);
    await this.settle(12);
    return client;
  }

  tick(count = 1) {
    for (let tick = 0; tick < count; tick++) for (const each of [this.server, ...this.clients]) each.tick();
  }

  /** Like `tick`, but waits for pending loads between ticks. */
  async settle(count: number) {
    for (let tick = 0; tick < count; tick++) {
      this.tick();
      await Promise.all([this.server, ...this.clients].map(({ engine }) => engine.assetsLoaded()));
    }
  }

  /** The id, on a client, of the ghost of a server object; or "0". */
  ghostOf(reference: string, index = 0) {
    return this.clients[index].eval(
      `ServerConnection.resolveGhostID(${this.server.eval(`$client${index}.getGhostID(${reference})`)})`,
    );
  }
}

/** A server with a camera at the origin for its one client. */
export async function startSession(t, serverScript = '', options: Options = {}, clientScript = '') {
  const session = new Session(await start(t, serverScript, options));
  const client = await session.join(await start(t, clientScript, options));
  session.server.eval('$client0.setControlObject(new Camera(Watcher));');
  await session.settle(6);
  return { session, server: session.server, client };
}
