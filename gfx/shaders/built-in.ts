import { BRDF } from './glsl/brdf.js';
import { ENVIRONMENT_MAKING, HARMONICS, IRRADIANCE, PREFILTER, SCALE_CUBE, SURROUNDINGS } from './glsl/environment.js';
import { LAMPS, LIGHT_DATA } from './glsl/lamps.js';
import { LIT, SHADOW } from './glsl/lit.js';
import { MESH, MESH_INPUTS } from './glsl/mesh.js';
import { PARTICLE_FRAGMENT, PARTICLE_VERTEX } from './glsl/particles.js';
import { ADAPT, FOCUS, FXAA, METER, SHRINK, SPREAD, TONES } from './glsl/post.js';
import { EARLY_DEPTH, OCCLUSION, SCREEN_LIGHT, SMOOTH_OCCLUSION } from './glsl/screen-space.js';
import { SHADOWS } from './glsl/shadows.js';
import { COMMON, COPY, LINE_FRAGMENT, LINE_VERTEX, SCREEN_INPUTS, SCREEN_VERTEX, SKY_FRAGMENT } from './glsl/simple.js';

const FILES = {
  'common.glsl': COMMON,
  'mesh.vert': MESH,
  'mesh-inputs.glsl': MESH_INPUTS,
  'lit.frag': LIT,
  'shadow.frag': SHADOW,
  'brdf.glsl': BRDF,
  'shadows.glsl': SHADOWS,
  'light-data.glsl': LIGHT_DATA,
  'lamps.glsl': LAMPS,
  'surroundings.glsl': SURROUNDINGS,
  'early-depth.glsl': EARLY_DEPTH,
  'screen-light.glsl': SCREEN_LIGHT,

  'screen.vert': SCREEN_VERTEX,
  'screen-inputs.glsl': SCREEN_INPUTS,
  'copy.frag': COPY,
  'sky.frag': SKY_FRAGMENT,
  'environment-making.glsl': ENVIRONMENT_MAKING,
  'scale-cube.frag': SCALE_CUBE,
  'prefilter.frag': PREFILTER,
  'harmonics.frag': HARMONICS,
  'irradiance.frag': IRRADIANCE,
  'occlusion.frag': OCCLUSION,
  'smooth-occlusion.frag': SMOOTH_OCCLUSION,
  'focus.frag': FOCUS,
  'shrink.frag': SHRINK,
  'spread.frag': SPREAD,
  'meter.frag': METER,
  'adapt.frag': ADAPT,
  'tones.frag': TONES,
  'fxaa.frag': FXAA,

  'particle.vert': PARTICLE_VERTEX,
  'particle.frag': PARTICLE_FRAGMENT,
  'line.vert': LINE_VERTEX,
  'line.frag': LINE_FRAGMENT,
};

/** A game's shader can name or include any of these. */
export const BUILT_IN_FILES: ReadonlyMap<string, string> = new Map(
  Object.entries(FILES).map(([name, text]) => [`flywheel/${name}`, text]),
);

export const MESH_VERTEX_FILE = 'flywheel/mesh.vert';
export const LIT_FRAGMENT_FILE = 'flywheel/lit.frag';
