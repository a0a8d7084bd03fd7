/** The built command line, as users run it. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import processOnSpawn from 'process-on-spawn';
import { folderWith } from './folders.js';
import { STEPPED } from './lockstep.js';

// tap would start each child process with its loaders, which take seconds and which users do not have.
processOnSpawn.removeAllListeners();
delete process.env.NODE_OPTIONS;

export const FLYWHEEL = resolve('dist/flywheel.js');

export function flywheel(args: string[], options: { cwd?: string; input?: string } = {}) {
  return spawnSync(process.execPath, [FLYWHEEL, ...args], {
    encoding: 'utf8',
    timeout: 120_000,
    maxBuffer: 2 ** 28,
    ...options,
  });
}

export function runScript(source: string, options: string[] = []) {
  return flywheel(['run', ...options, 'main.cs'], { cwd: folderWith({ 'main.cs': source }) });
}

/** `flywheel serve` on a free port of this machine. An argument such as "NAME=value" goes to its environment. */
export function startServer(t, ...args: string[]) {
  return startServerWith(t, FLYWHEEL, args);
}

/** Starts a long-running command. */
export function startCommand(t, args: string[], command = FLYWHEEL) {
  const isSetting = (arg: string) => /^[A-Z_]+=/.test(arg);
  const env = { ...process.env, ...Object.fromEntries(args.filter(isSetting).map((arg) => arg.split(/=(.*)/s))) };
  const child = spawn(process.execPath, [command, ...args.filter((arg) => !isSetting(arg))], {
    env,
    stdio: ['pipe', 'pipe', 'pipe', args.includes(STEPPED) ? 'ipc' : 'ignore'],
  });
  const exited = once(child, 'exit');
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  t.teardown(() => void child.kill('SIGKILL'));

  async function printed(pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout') {
    while (!pattern.test(output[stream])) {
      if (child.exitCode !== null) throw new Error(`the server has ended: ${output.stderr}`);
      await Promise.race([once(child[stream], 'data'), exited]);
    }
    return pattern.exec(output[stream]);
  }

  return { child, exited, output, printed };
}

export async function startServerWith(t, command: string, args: string[]) {
  const running = startCommand(t, ['serve', '--port', '0', ...args], command);
  const { child, printed } = running;
  let questions = 0;
  const [url] = await printed(/http:\/\/\S+/);
  return {
    ...running,
    url,
    type: (line: string) => child.stdin.write(`${line}\n`),
    /** Types an expression at the command's terminal, and returns the result. */
    async ask(expression: string) {
      child.stdin.write(`echo("answer ${++questions}: " @ (${expression}));\n`);
      return (await printed(new RegExp(`^answer ${questions}: (.*)\\n`, 'm')))[1];
    },
  };
}
