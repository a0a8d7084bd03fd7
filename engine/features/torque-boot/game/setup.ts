import { Gaps } from '../../../../console/checker/gaps.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { GameRules } from '../../../game/rules.js';
import { TorqueImageSlots } from './image-slots.js';
import { TorqueMovement } from './movement.js';
import { TorqueAnimation } from './player-animation.js';

export function setUpGameplay(console: ScriptConsole): void {
  Object.assign(console.service(GameRules), {
    parts: { images: TorqueImageSlots, movement: TorqueMovement, animation: TorqueAnimation },
    defaults: { player: { drag: 0.3, maxSprintForwardSpeed: 15, renderFirstPerson: true }, item: { drag: 0.5 } },
    damageDisablesPlayers: true,
    dataBlockResetsHealth: true,
    showsDamage: true,
    boundsAreSolid: false,
    reportsScenery: true,
    explosionsFaceSurfaces: true,
    firstPersonIgnoresCamera: true,
  } satisfies Partial<GameRules>);
  const gaps = console.service(Gaps);
  // Torque only stores it for scripts, as a dynamic field does.
  gaps.provideFields('ShapeBaseImageData', 'projectile');
  gaps.provideCallbacks('ShapeBaseImageData::onMount ShapeBaseImageData::onUnmount');
}
