import { findScript } from '../../../console/library/execution.js';
import { toNumber, toText, type Value } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { StartOptions } from '../../kernel/boot-profile.js';

/** Torque's first argument is the program itself. */
const PROGRAM = 'flywheel';
/** Where the scripts of every Torque template keep the address that follows `-connect`. */
const JOIN_ADDRESS = '$JoinGameAddress';

/** Runs the game's main script alone, with the arguments that Torque's executable would be given. */
export function runMainScript(console: ScriptConsole, { isDedicated, server }: StartOptions): boolean {
  const { globals } = console;
  const given = Array.from({ length: toNumber(globals.get('$Game::argc') ?? 0) }, (_, index) =>
    toText(globals.get(`$Game::argv${index}`) ?? ''),
  );
  const mission = toText(globals.get('$Server::MissionArg') ?? '');
  const args = [
    PROGRAM,
    ...(isDedicated && !given.includes('-dedicated') ? ['-dedicated'] : []),
    ...(mission ? ['-mission', mission] : []),
    ...(server === undefined ? [] : ['-connect', server]),
    ...given,
  ];
  globals.set('$Game::argc', args.length);
  args.forEach((arg, index) => globals.set(`$Game::argv${index}`, arg));
  const release = server === undefined ? undefined : holdJoinAddress(console, server);
  try {
    return console.scripts.exec(findScript(console, 'main') ?? 'main.cs');
  } finally {
    release?.();
  }
}

/**
 * Pins the join address, since a game's rarely used `-connect` parsing may overwrite it. Returns a function that unpins
 * it.
 */
function holdJoinAddress({ globals }: ScriptConsole, address: string): () => void {
  let isHeld = true;
  let current: Value | undefined = address;
  globals.bind(JOIN_ADDRESS, {
    get value() {
      return current;
    },
    set value(value) {
      if (value || !isHeld) current = value;
    },
  });
  return () => void (isHeld = false);
}
