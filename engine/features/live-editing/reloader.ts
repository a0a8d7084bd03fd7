import { pathKey } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { ShaderLibrary } from '../../../gfx/shaders/shader-library.js';
import { AddOns } from '../../game/content/add-ons.js';
import { firstErrorOf, runOutsideMission, SCRIPT_FILE } from '../../game/content/loading.js';
import { reloadPrefab } from '../../world/prefab.js';
import { MISSION_FILE } from './journal.js';
import { takeGuests, takePlace, takeSets } from './takeover.js';
import { PREFAB_FILE, WatchSession } from './watch-session.js';

const SHADER_FILE = /\.(glsl|vert|frag)$/i;

/** Brings a running engine up to date with a file that has changed. */
export class Reloader extends Subsystem {
  private session: WatchSession | undefined = undefined;

  /** Starts to record what scripts do, so that an edit can undo it. Call it before the first script runs. */
  watch(): void {
    this.session ??= new WatchSession(this.console);
  }

  /** Forgets the problems that a saved file may have mended. Call it before anything acts on the edit. */
  notice(path: string): void {
    this.session?.notice(path);
  }

  /** Returns whether the file can be used. If it cannot, its last version stays in force. */
  reload(path: string): boolean {
    const { console } = this;
    if (!console.files.isFile(path)) {
      this.session?.problems.addDeletedFile(path);
      return false;
    }
    let isUsable = true;
    const problem = firstErrorOf(console, () => {
      if (SCRIPT_FILE.test(path)) isUsable = this.reloadScript(path);
      else if (SHADER_FILE.test(path)) console.service(ShaderLibrary).reloadShaders();
      else console.files.edited.emit(path);
      // A statement may have failed for want of this file.
      if (!SCRIPT_FILE.test(path) && this.session?.listProblems().length) this.session.replay();
    });
    console.call('onFileReloaded', path, problem ?? '');
    return isUsable;
  }

  private reloadScript(path: string): boolean {
    const { console, session } = this;
    if (session && !PREFAB_FILE.test(path)) return session.reload(console.scripts.read(path));
    if (!console.scripts.compiles(path)) return false;
    runOutsideMission(console, () => (PREFAB_FILE.test(path) ? reloadPrefab(console, path) : this.runEdits(path)));
    return true;
  }

  /**
   * For an engine that has no journal, such as the page of a static site that joins a watching server. New and changed
   * statements run, a named object replaces its namesake, and nothing is undone.
   */
  private runEdits(path: string): void {
    const { console } = this;
    const isFromFile = ({ declaredIn }: SimObject): boolean => pathKey(declaredIn?.path ?? '') === pathKey(path);
    const named = console.sim.all().filter((object) => object.name && isFromFile(object));
    if (MISSION_FILE.test(path) ? named.length === 0 : console.service(AddOns).isDormant(path)) return;
    console.scripts.runEdits(path);
    for (const old of named) {
      const successor = console.sim.findByName(old.name);
      if (!old.isRegistered || !successor || !isFromFile(successor) || named.includes(successor)) continue;
      takeGuests(old, successor, (member) => !isFromFile(member));
      takeSets(old, successor);
      takePlace(old, successor);
      old.delete();
    }
  }
}
