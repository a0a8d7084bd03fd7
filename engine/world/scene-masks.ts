import { addSections, NetMask } from '../../net/ghosts/sections.js';

/** The sections of a scene object's state. `Geometry` has the points or planes of a class that is made of them. */
export const SceneMask = addSections(NetMask, 'Transform', 'Scale', 'Flags', 'Mount', 'Components', 'Geometry');

/** The dirty bits of one or more of those sections. */
export type SceneMask = number;
