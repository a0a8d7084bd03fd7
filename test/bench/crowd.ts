/** The real server and `flywheel bots`, in two processes on this machine. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { FLYWHEEL, startServer } from '../support/command.js';

export async function startCrowd(serverArgs: string[], botArgs: string[]) {
  const cleanUps = [];
  const server = await startServer({ teardown: (cleanUp) => cleanUps.push(cleanUp) }, ...serverArgs);
  const bots = spawn(process.execPath, [FLYWHEEL, 'bots', server.url, ...botArgs], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return {
    server,
    /** The server's unlabelled metrics, by name. */
    async metrics(): Promise<Record<string, number>> {
      const lines = (await (await fetch(`${server.url}metrics`)).text()).split('\n');
      return Object.fromEntries(lines.map((line) => line.split(' ')).map(([name, value]) => [name, Number(value)]));
    },
    async stop() {
      if (bots.kill('SIGKILL')) await once(bots, 'exit');
      for (const cleanUp of cleanUps) cleanUp();
      if (/error/.test(server.output.stderr))
        throw new Error(`the server has complained: ${server.output.stderr.slice(0, 500)}`);
    },
  };
}
