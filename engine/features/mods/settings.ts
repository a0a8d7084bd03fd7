import type { Author } from '../../../console/runtime/authorship.js';
import { isSameValue } from '../../../console/runtime/overrides.js';
import { compareFields, GlobalSetting, snapshotFields } from '../../../console/runtime/settings.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { NetObject } from '../../../net/ghosts/net-object.js';

/**
 * Runs `work`, and records every variable and field that it changes as an author's override. A mod's own assignments
 * are tracked anyway; this also catches what the game's functions set for a mod as it loads. Scene objects are left
 * out, since there are many and their fields are the state of play.
 */
export function trackSettings(console: ScriptConsole, author: Author, work: () => void): void {
  const { authorship, globals, sim } = console;
  const own = new Set(authorship.objectsOf(author));
  const variables = new Map(globals.entries());
  const objects = sim.all().filter((object) => !(object instanceof NetObject) && !own.has(object));
  const snapshots = objects.map((object) => ({ object, before: snapshotFields(object) }));
  work();
  for (const [name, value] of [...globals.entries()]) {
    const previous = variables.get(name);
    if (!isSameValue(value, previous)) authorship.noteOverride(author, new GlobalSetting(console, name), previous);
  }
  for (const { object, before } of snapshots.filter(({ object }) => object.isRegistered)) {
    for (const { setting, previous } of compareFields(before, snapshotFields(object)))
      authorship.noteOverride(author, setting, previous);
  }
}
