/** Globals that Torque's engine keeps for its scripts. */
import { mClamp } from '../../../../console/library/math.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { toNumber, toText } from '../../../../console/base/value.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { MAX_CATCH_UP_TICKS } from '../../../../console/sim/ticker.js';

const FIRST_ERROR_HASH = 1000;
/** A limit, because nothing clears `$ScriptError` on a server. */
const MAX_ERROR_TEXT = 4096;

const INITIAL_VALUES = {
  // Of the platforms that games test for, this one draws with OpenGL and has no functions of its own.
  $platform: 'x86UNIX',
  $platformUnixType: 'Unknown',
  $defaultGame: 'scripts',
  '$Con::prompt': '% ',
  '$pref::enableBadWordFilter': 1,
};

/** @service */
export class TorqueVariables extends Subsystem {
  /** The game time since the start, in seconds. @script $Sim::Time */
  get simTime(): number {
    return this.console.scheduler.now / 1000;
  }

  /** How fast game time runs on this machine, from 0 to 16: 0.5 is slow motion. @script $timeScale */
  get timeScale(): number {
    return this.console.ticker.timeScale;
  }

  set timeScale(scale: number) {
    this.console.ticker.timeScale = mClamp(scale, 0, MAX_CATCH_UP_TICKS) || 0;
  }

  /** The top-level folder of the running script. @script $Con::Root */
  get scriptRoot(): string {
    return /^[^/]*(?=\/)/.exec(this.console.currentFile)?.[0] ?? '';
  }
}

export function setUpVariables(console: ScriptConsole): void {
  for (const [name, value] of Object.entries(INITIAL_VALUES)) console.globals.set(name, value);
  console.log.written.connect(({ tag, text }) => {
    if (tag === 'compiler') recordSyntaxError(console, text.split('\n', 1).join());
  });
}

/** A game's console shows `$ScriptError`, and watches `$ScriptErrorHash` for changes. */
function recordSyntaxError({ globals }: ScriptConsole, headline: string): void {
  const earlier = toText(globals.get('$ScriptError') ?? '').slice(-MAX_ERROR_TEXT);
  globals.set('$ScriptError', earlier ? `${earlier}\n${headline}` : headline);
  globals.set('$ScriptErrorHash', Math.max(toNumber(globals.get('$ScriptErrorHash') ?? 0) + 1, FIRST_ERROR_HASH));
}
