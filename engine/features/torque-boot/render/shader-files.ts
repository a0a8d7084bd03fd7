import { GAME_SHADER_SUPPORT } from './glsl/compatibility.js';
import { DISPLAY, EFFECT_MIXINS, LIGHT_RAYS, MOTION_BLUR, SKY_MASK } from './glsl/effects.js';
import { LIGHTING_MIXINS } from './glsl/lighting.js';
import { SKY_MIXIN } from './glsl/sky.js';
import { fileNameOf } from './stock-shaders.js';

/** The mixins that make Flywheel's shaders light and encode as Torque 3 does. */
export const CLASSIC_MIXINS_FILE = 'flywheel/classic.glsl';

const FILES: ReadonlyMap<string, string> = new Map([
  [CLASSIC_MIXINS_FILE, LIGHTING_MIXINS + SKY_MIXIN + EFFECT_MIXINS],
  ['flywheel/display.frag', DISPLAY],
  ['flywheel/sky-mask.frag', SKY_MASK],
  ['flywheel/light-rays.frag', LIGHT_RAYS],
  ['flywheel/motion-blur.frag', MOTION_BLUR],
]);

export function provideShaderFile(path: string): string | undefined {
  return FILES.get(path) ?? GAME_SHADER_SUPPORT.get(fileNameOf(path));
}
