import { addSections } from '../../../net/ghosts/sections.js';
import { GameBase } from '../game-base.js';

/** `ShapeBase.sections`, in a file that the parts of a shape can import. */
export const ShapeMask = addSections(GameBase.sections, 'Health', 'Threads', 'Images', 'Sounds', 'Appearance');
