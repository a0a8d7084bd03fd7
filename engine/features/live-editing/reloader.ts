import { pathKey } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { ShaderLibrary } from '../../../gfx/shaders/shader-library.js';
import { GuiCanvas } from '../../../gui/canvas/canvas.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { ActionMap } from '../../../gui/input/action-map.js';
import { ActionMaps } from '../../../gui/input/action-maps.js';
import { reloadPrefab } from '../../world/prefab.js';
import { runOutsideMission, SCRIPT_FILE } from '../../game/content/loading.js';
import { AddOns } from '../../game/content/add-ons.js';
import { trackSettings } from '../../game/content/settings.js';

const SHADER_FILE = /\.(glsl|vert|frag)$/i;

/** Brings a running engine up to date with a file that has changed. */
export class Reloader extends Subsystem {
  /** Returns whether the file can be used. If it cannot, what it replaces goes on. */
  reload(path: string): boolean {
    const { console } = this;
    let isUsable = true;
    const problem = runOutsideMission(console, () => {
      if (SCRIPT_FILE.test(path)) isUsable = this.reloadScript(path);
      else if (SHADER_FILE.test(path)) console.service(ShaderLibrary).reloadShaders();
      else console.files.edited.emit(path);
    });
    console.call('onFileReloaded', path, problem ?? '');
    return isUsable;
  }

  private reloadScript(path: string): boolean {
    const { console } = this;
    const { scripts, sim, authorship } = console;
    const isFromFile = ({ declaredIn }: SimObject): boolean => pathKey(declaredIn?.path ?? '') === pathKey(path);
    const named = sim.all().filter((object) => object.name && isFromFile(object));
    const author = authorship.of(path);
    if (!scripts.compiles(path)) return false;
    // A mission that has ended, or a mod that has been disabled, must not come back.
    const isOver = /\.mis$/i.test(path) ? named.length === 0 : console.service(AddOns).isDormant(path);
    if (/\.prefab$/i.test(path)) reloadPrefab(console, path);
    else if (author && !isOver) trackSettings(console, author, () => scripts.runEdits(path));
    else if (!isOver) scripts.runEdits(path);
    for (const old of named) {
      const successor = sim.findByName(old.name);
      if (old.isRegistered && successor && successor !== old && isFromFile(successor) && !named.includes(successor))
        replace(old, successor, isFromFile);
    }
    return true;
  }
}

/** Has a new declaration take the place of the last: on the screen, among the action maps, or in a group. */
function replace(old: SimObject, successor: SimObject, isFromFile: (object: SimObject) => boolean): void {
  const { group, console } = old;
  if (old instanceof GuiControl && successor instanceof GuiControl) {
    // What other scripts have put into it stays.
    successor.setField('extent', old.extent);
    for (const guest of old.toArray()) if (!isFromFile(guest)) successor.add(guest);
    if (!(group instanceof GuiCanvas)) group?.add(successor);
    else if (group.getContent() === old) group.setContent(successor);
    else group.pushDialog(successor, old.layer);
  } else {
    if (old instanceof ActionMap && successor instanceof ActionMap && console.service(ActionMaps).active.has(old))
      successor.push();
    group?.add(successor);
  }
  old.delete();
}
