import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Graphics } from '../device/graphics.js';

/** A set of values for the preferences that trade speed for looks. @script */
export enum VideoQuality {
  Lowest = 'Lowest',
  Low = 'Low',
  Medium = 'Medium',
  High = 'High',
}

/** Each preference's values, from the lowest quality to the highest. */
const PRESETS = {
  shadowMapSize: [1024, 1024, 2048, 2048],
  shadowCascades: [1, 2, 3, 4],
  shadowTaps: [1, 2, 2, 3],
  shadowedLights: [0, 0, 2, 4],
  wantsHdr: [false, true, true, true],
  wantsImageLight: [false, true, true, true],
  allowsBloom: [false, false, true, true],
  allowsDepthOfField: [false, false, true, true],
  allowsOcclusion: [false, false, false, true],
  allowsReflections: [false, false, false, true],
  usesFxaa: [false, true, false, false],
  samples: [1, 1, 4, 4],
} as const;

/**
 * What the player's machine is to spend on the picture. A mission says which effects it has, and these allow them.
 * @service
 */
export class Quality extends Subsystem {
  /**
   * The width of each of the sun's shadow maps in texels; 0 turns all shadows off.
   * @script $pref::Video::shadowMapSize
   */
  shadowMapSize: Int = 2048;
  /** How many of those there are, from 1 to 4. @script $pref::Video::shadowCascades */
  shadowCascades: Int = 4;
  /** How many texels wide the edge of a shadow is, from 1 to 4. @script $pref::Video::shadowSoftness */
  shadowTaps: Int = 3;
  /** How many of the nearest lights that cast shadows do, up to 8. @script $pref::Video::shadowedLights */
  shadowedLights: Int = 4;
  /** Whether the picture keeps light above white. Bloom, adaptation and grading need it. @script $pref::Video::hdr */
  wantsHdr: boolean = true;
  /**
   * Whether a `Skylight` and probes give light, in place of the sun's `ambient`.
   * @script $pref::Video::imageLighting
   */
  wantsImageLight: boolean = true;
  /** Whether there can be bloom. @script $pref::Video::bloom */
  allowsBloom: boolean = true;
  /** Whether there can be depth of field. @script $pref::Video::depthOfField */
  allowsDepthOfField: boolean = true;
  /** Whether there can be ambient occlusion. @script $pref::Video::ambientOcclusion */
  allowsOcclusion: boolean = true;
  /** Whether there can be screen-space reflections. @script $pref::Video::reflections */
  allowsReflections: boolean = true;
  /** Whether edges are smoothed after the picture is drawn. @script $pref::Video::fxaa */
  usesFxaa: boolean = false;
  /** Samples for each pixel, as far as the device has them. @script $pref::Video::multisampling */
  samples: Int = 4;
  /** With false, every pixel goes through every light, to check the clusters against. @script $gfx::clusterLights */
  clustersLights: boolean = true;

  private chosen = VideoQuality.High;
  private readonly capabilities = this.console.service(Graphics).device.capabilities;

  constructor(console: ScriptConsole) {
    super(console);
    this.preset = this.capabilities.isAccelerated ? VideoQuality.High : VideoQuality.Lowest;
  }

  /** Setting it sets the others. A software renderer starts on the lowest. @script $pref::Video::quality */
  get preset(): VideoQuality {
    return this.chosen;
  }

  set preset(preset: VideoQuality) {
    const level = Object.values(VideoQuality).indexOf((this.chosen = preset));
    for (const [name, values] of Object.entries(PRESETS)) Object.assign(this, { [name]: values[level] });
  }

  get hasHdr(): boolean {
    return this.wantsHdr && this.capabilities.hasFloatTargets;
  }

  get hasImageLight(): boolean {
    return this.wantsImageLight && this.capabilities.hasFloatTargets;
  }
}
