import { LIT, SHADOW, TERRAIN_MIXINS } from './glsl/lit.js';
import { MESH, MESH_INPUTS } from './glsl/mesh.js';
import { COMMON, COPY, LINE_FRAGMENT, LINE_VERTEX, SKY_FRAGMENT, SKY_VERTEX } from './glsl/simple.js';

/** A game's shader can name or include any of these. */
export const BUILT_IN_FILES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'flywheel/common.glsl': COMMON,
    'flywheel/mesh.vert': MESH,
    'flywheel/mesh-inputs.glsl': MESH_INPUTS,
    'flywheel/lit.frag': LIT,
    'flywheel/terrain.glsl': TERRAIN_MIXINS,
    'flywheel/shadow.frag': SHADOW,
    'flywheel/copy.frag': COPY,
    'flywheel/sky.vert': SKY_VERTEX,
    'flywheel/sky.frag': SKY_FRAGMENT,
    'flywheel/line.vert': LINE_VERTEX,
    'flywheel/line.frag': LINE_FRAGMENT,
  }),
);

export const MESH_VERTEX_FILE = 'flywheel/mesh.vert';
export const LIT_FRAGMENT_FILE = 'flywheel/lit.frag';
