#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from 'commander';
import { LogLevel } from '../../../console/runtime/log.js';
import { check } from './check.js';
import { Failure } from './failure.js';
import { VERSION } from './locations.js';
import type { LogOptions } from './log-output.js';
import { openConsole, runScript } from './run.js';
import type { ServeOptions } from './serve.js';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function withLogOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--log-level <level>', 'the least level to log')
        .choices(Object.values(LogLevel))
        .default(LogLevel.Info),
    )
    .addOption(
      new Option('--log-format <format>', 'plain text, or one JSON object a line')
        .choices(['text', 'json'])
        .default('text'),
    )
    .option('--log-file <file>', 'also add the log to this file');
}

const program = new Command('flywheel')
  .description('A Torque-style multiplayer game engine for the web')
  .version(VERSION)
  .enablePositionalOptions()
  .showSuggestionAfterError();

withLogOptions(program.command('serve'))
  .description('run a dedicated server that players join by opening a link')
  .argument('[game]', 'a folder with a main.tscript or main.cs (default: the sample game)')
  .option('--port <number>', 'the port to listen on; 0 picks a free one', parsePort, 28000)
  .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines join', '127.0.0.1')
  .option('--mission <file>', "the mission to start with, inside the game's folder")
  .action(async (game: string | undefined, options: ServeOptions) => {
    const { serve } = await import('./serve.js');
    process.exitCode = await serve(game, options);
  });

withLogOptions(program.command('run'))
  .description('run a script without a window, until it quits or has nothing left to wait for')
  .argument('<file>', "the script; its folder is the game's root")
  .argument('[args...]', 'passed on as $Game::argv')
  .passThroughOptions()
  .action(async (file: string, args: string[], options: LogOptions) => {
    process.exitCode = await runScript(file, args, options);
  });

withLogOptions(program.command('console'))
  .description('open a TorqueScript prompt on an engine without a window')
  .argument('[game]', 'a game to start first, as a server that does not listen')
  .action(async (game: string | undefined, options: LogOptions) => {
    process.exitCode = await openConsole(game, options);
  });

program
  .command('check')
  .description('find mistakes in scripts without running them')
  .argument('<path...>', 'files, or folders to search for .cs, .tscript, .gui, .mis and .prefab files')
  .option('--syntax', 'report syntax errors only')
  .action((paths: string[], { syntax = false }: { syntax?: boolean }) => {
    process.exitCode = check(paths, syntax);
  });

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(`flywheel: ${error.message}`);
  process.exitCode = 1;
}
