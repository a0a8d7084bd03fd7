/**
 * Members that classes had in version 0.1, rebuilt from their successors. Each class here only lends its members to
 * the class that it extends: this file copies them to its prototype, and the build copies them to its shipped type.
 * The engine's own code sees neither, so it cannot come to depend on them.
 */
import { GuiControlProfile } from '../../../gui/canvas/profile.js';
import type { Font } from '../../../gui/text/font.js';
import { ActionMap } from '../../../gui/input/action-map.js';
import type { ClassTable } from '../../../net/ghosts/class-table.js';
import type { MotionBoard } from '../../../net/ghosts/motion-board.js';
import type { NetObject } from '../../../net/ghosts/net-object.js';
import { Network } from '../../../net/session/network.js';
import { SFXSound } from '../../../sfx/sources/sound.js';
import { ModelData } from '../../game/shapes/model-data.js';

export abstract class ReleasedNetwork extends Network {
  /** @deprecated Use `ghosting.motions`. */
  get motions(): MotionBoard {
    return this.ghosting.motions;
  }

  /** @deprecated Use `ghosting.classes`. */
  get classes(): ClassTable {
    return this.ghosting.classes;
  }

  /** @deprecated Use `ghosting.scopeAlways`. */
  get scopeAlways(): Set<NetObject> {
    return this.ghosting.scopeAlways as Set<NetObject>;
  }

  /** @deprecated Use `object.setScopeAlways()`. */
  addScopeAlways(object: NetObject): void {
    this.ghosting.addScopeAlways(object);
  }
}

export abstract class ReleasedSound extends SFXSound {
  /** @deprecated Use `audibility`. */
  get claim(): number {
    return this.audibility;
  }
}

export abstract class ReleasedProfile extends GuiControlProfile {
  /** @deprecated Use `fit`. */
  fontFor(text: string, width: number): Font {
    return this.fit(text, width).font;
  }
}

export abstract class ReleasedActionMap extends ActionMap {
  /** @deprecated A subclass need not call it. */
  override onRemove(): void {
    // A deleted map leaves the set of active maps by itself.
  }
}

export abstract class ReleasedModelData extends ModelData {
  /** @deprecated Use `modelFiles`. */
  get modelFile(): string {
    return this.modelFiles[0] ?? '';
  }
}

for (const { prototype } of [ReleasedNetwork, ReleasedSound, ReleasedProfile, ReleasedActionMap, ReleasedModelData]) {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    if (name !== 'constructor') Object.defineProperty(Object.getPrototypeOf(prototype), name, descriptor);
}
