import { addSections } from '../../../net/ghosts/sections.js';
import { ShapeMask } from '../shapes/shape-mask.js';

/** `Player.sections`, in a file that the parts of a player can import. `Mode` has its action and its stance. */
export const PlayerMask = addSections(ShapeMask, 'Mode');
