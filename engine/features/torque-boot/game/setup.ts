import { Gaps } from '../../../../console/checker/gaps.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { ImageSlots } from '../../../game/images/image-slots.js';
import { Movement } from '../../../game/player/movement.js';
import { PlayerAnimation } from '../../../game/player/player-animation.js';
import { PlayerData } from '../../../game/player/player-data.js';
import { GameRules } from '../../../game/rules.js';
import { ItemData } from '../../../game/shapes/item.js';
import { TorqueImageSlots } from './image-slots.js';
import { TorqueMovement } from './movement.js';
import { TorqueAnimation } from './player-animation.js';

export function setUpGameplay(console: ScriptConsole): void {
  const rules = console.service(GameRules);
  rules.replacePart(ImageSlots, TorqueImageSlots);
  rules.replacePart(Movement, TorqueMovement);
  rules.replacePart(PlayerAnimation, TorqueAnimation);
  rules.setDefaults(PlayerData, { drag: 0.3, maxSprintForwardSpeed: 15, renderFirstPerson: true });
  rules.setDefaults(ItemData, { drag: 0.5 });
  Object.assign(rules, {
    hasFirstPersonModels: true,
    damageDisablesPlayers: true,
    dataBlockResetsHealth: true,
    showsDamage: true,
    boundsAreSolid: false,
    reportsScenery: true,
    explosionsFaceSurfaces: true,
    firstPersonIgnoresCamera: true,
    repeatsInitialControl: true,
  } satisfies Partial<GameRules>);
  const gaps = console.service(Gaps);
  // Torque only stores this field for scripts, so a dynamic field does the same job.
  gaps.provideFields('ShapeBaseImageData', 'projectile');
  gaps.provideCallbacks('ShapeBaseImageData::onMount ShapeBaseImageData::onUnmount');
}
