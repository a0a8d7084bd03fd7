#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { LogLevel } from '../../../console/runtime/log.js';
import { BOOT_NAMES } from '../../kernel/boot-profile.js';
import { compilePhysX } from '../../physics/platform/compile-in-node.js';
import type { BotOptions } from '../bots/swarm.js';
import { addOrigin, parseBasePath, parseServerLink, wholeNumber } from './arguments.js';
import type { CheckOptions } from './check.js';
import type { ExportOptions } from './export-site.js';
import { Failure } from './failure.js';
import { VERSION } from './locations.js';
import type { LogOptions } from './log-output.js';
import type { ServeOptions } from './serve.js';
import { stopWhenOutputCloses } from './stop-request.js';

const DEFAULT_PORT = 28000;

/** Other threads compile PhysX while this one reads the engine's code. */
function withPhysics<Module>(load: () => Promise<Module>): Promise<Module> {
  void compilePhysX();
  return load();
}

/** A failure to print may have set the exit status already, and a success must not clear it. */
function finish(status: number): void {
  if (status !== 0) process.exitCode = status;
}

function passwordOption(description: string): Option {
  return new Option('--password <text>', description).env('FLYWHEEL_PASSWORD');
}

function extensionOption(): Option {
  return new Option('--extension <folder>', 'classes, or a feature, in TypeScript to add to the engine');
}

function bootOption(): Option {
  return new Option('--boot <profile>', 'how the game starts (default: found from its scripts)').choices(BOOT_NAMES);
}

/** Commander would take the first word after `--` for the game's folder, where that is left out. */
function splitGameArguments(argv: readonly string[]): [own: string[], game: string[]] {
  const at = ['serve', 'build', 'console'].includes(argv[2] ?? '') ? argv.indexOf('--') : -1;
  // "serve -- GAME" names a game whose folder may start with a dash.
  const isFolder = at === argv.length - 2 && existsSync(`${argv.at(-1) ?? ''}/`) && !argv.slice(3, at).some(existsSync);
  return at < 0 || isFolder ? [[...argv], []] : [argv.slice(0, at), argv.slice(at + 1)];
}

const [ownArguments, args] = splitGameArguments(process.argv);

function withGameOptions(command: Command): Command {
  return command
    .argument('[game]', 'a folder with a main.tscript or main.cs (default: the sample game)')
    .option(
      '--mod <mod>',
      "one in the game's mods folder, or the path of a folder or a zip; may be repeated",
      (mod, others: string[]) => [...others, mod],
      [],
    )
    .addOption(extensionOption())
    .addOption(bootOption())
    .usage('[options] [game] [-- argument...]')
    .addHelpText('after', '\nThe words after -- reach the game as $Game::argv.');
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

program
  .command('new')
  .description('make a small game to start from')
  .argument('<folder>', 'where')
  .action(async (folder: string) => (await import('./new-game.js')).newGame(folder));

withGameOptions(withLogOptions(program.command('serve')))
  .description('run a dedicated server that players join by opening a link')
  .option('--port <number>', 'the port to listen on; 0 picks a free one', wholeNumber(0, 65535), DEFAULT_PORT)
  .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines join', '127.0.0.1')
  .option('--mission <file>', "the mission to start with, inside the game's folder")
  .option('--watch', 'reload what is edited, on the server and in every page')
  .option('--max-players <number>', 'how many may be on the server at once', wholeNumber(1, 65535))
  .addOption(passwordOption('what players must type to join'))
  .option('--admin', "print a link that has the server's console; the secret is FLYWHEEL_ADMIN_SECRET, or random")
  .option('--base-path <path>', 'the path that a proxy serves the game under', parseBasePath, '/')
  .option('--trust-proxy', "take a player's address from the proxy's X-Forwarded-For", false)
  .option('--allow-origin <site>', "let another site's pages connect; may be repeated", addOrigin, [])
  .action(async (game: string | undefined, options: ServeOptions) => {
    const { serve } = await withPhysics(() => import('./serve.js'));
    finish(await serve(game, { ...options, args }));
  });

withGameOptions(program.command('build'))
  .description('export a game as a static site, which plays alone unless it is given a server')
  .option('-o, --out <folder>', 'where to put it', 'site')
  .option('--server <link>', 'the server that it joins', parseServerLink)
  .action(async (game: string | undefined, options: ExportOptions) => {
    const { exportSite } = await withPhysics(() => import('./export-site.js'));
    await exportSite(game, { ...options, args });
  });

program
  .command('bind')
  .description('generate bindings.generated.ts for the classes in a folder that are tagged @script')
  .argument('<folder>', 'of TypeScript files')
  .action(async (folder: string) => console.log((await import('./extension.js')).bind(folder)));

withLogOptions(program.command('run'))
  .addOption(extensionOption())
  .description('run a script without a window, until it quits or has nothing left to wait for')
  .argument('<file>', "the script; its folder is the game's root")
  .argument('[args...]', 'passed on as $Game::argv')
  .passThroughOptions()
  .action(async (file: string, args: string[], options: LogOptions) => {
    const { runScript } = await withPhysics(() => import('./run.js'));
    finish(await runScript(file, args, options));
  });

withLogOptions(program.command('console'))
  .description('open a TorqueScript prompt on an engine without a window')
  .argument('[game]', 'a game to start first, as a server that does not listen')
  .addOption(bootOption())
  .action(async (game: string | undefined, options: LogOptions) => {
    const { openConsole } = await withPhysics(() => import('./run.js'));
    finish(await openConsole(game, { ...options, args }));
  });

program
  .command('bots')
  .description('join a server with clients that run about, and print how it copes')
  .argument('[address]', "the server's link, or host:port", `127.0.0.1:${DEFAULT_PORT}`)
  .option('-n, --count <number>', 'how many bots', wholeNumber(1, 1024), 8)
  .option('--duration <seconds>', 'stop after this long (default: at Ctrl+C)', wholeNumber(1, 2 ** 31))
  .addOption(passwordOption("the server's password"))
  .option('--script <file>', 'TorqueScript that each bot runs, to change what it does')
  .action(async (address: string, options: BotOptions) => {
    const { runBots } = await import('../bots/swarm.js');
    finish(await runBots(address, options));
  });

program
  .command('check')
  .description('find mistakes in scripts without running them')
  .argument('<path...>', 'files, or folders to search for .cs, .tscript, .gui, .mis and .prefab files')
  .option('--syntax', 'report syntax errors only')
  .option('--json', 'print the findings as JSON')
  .addOption(bootOption())
  .action(async (paths: string[], options: CheckOptions) => {
    const { check } = await import('./check.js');
    finish(await check(paths, options));
  });

stopWhenOutputCloses();

try {
  await program.parseAsync(ownArguments);
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(`flywheel: ${error.message}`);
  process.exitCode = 1;
}
