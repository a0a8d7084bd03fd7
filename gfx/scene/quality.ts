import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Graphics } from '../device/graphics.js';

/** A preset for the graphics quality preferences. @script */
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
 * The player's graphics quality settings. A mission chooses its effects, and these settings can turn them off.
 * @service
 */
export class Quality extends Subsystem {
  /**
   * The width of each of the sun's shadow maps in texels; 0 turns all shadows off.
   * @script $pref::Video::shadowMapSize
   */
  shadowMapSize: Int = 2048;
  /** The number of the sun's shadow map cascades, from 1 to 4. @script $pref::Video::shadowCascades */
  shadowCascades: Int = 4;
  /** The width of a shadow's soft edge in texels, from 1 to 4. @script $pref::Video::shadowSoftness */
  shadowTaps: Int = 3;
  /**
   * The maximum number of local lights that cast shadows, up to 8. The nearest are chosen.
   * @script $pref::Video::shadowedLights
   */
  shadowedLights: Int = 4;
  /**
   * Whether the scene is rendered in HDR. Bloom, eye adaptation and colour grading require it.
   * @script $pref::Video::hdr
   */
  wantsHdr: boolean = true;
  /**
   * Whether to use image-based lighting from a `Skylight` and probes, instead of the sun's `ambient`.
   * @script $pref::Video::imageLighting
   */
  wantsImageLight: boolean = true;
  /** Whether bloom is allowed. @script $pref::Video::bloom */
  allowsBloom: boolean = true;
  /** Whether depth of field is allowed. @script $pref::Video::depthOfField */
  allowsDepthOfField: boolean = true;
  /** Whether ambient occlusion is allowed. @script $pref::Video::ambientOcclusion */
  allowsOcclusion: boolean = true;
  /** Whether screen-space reflections are allowed. @script $pref::Video::reflections */
  allowsReflections: boolean = true;
  /** Whether FXAA antialiasing is applied. @script $pref::Video::fxaa */
  usesFxaa: boolean = false;
  /** The number of MSAA samples per pixel, limited to what the device supports. @script $pref::Video::multisampling */
  samples: Int = 4;
  /**
   * For debugging clustered lighting. If false, every pixel is tested against every light.
   * @script $gfx::clusterLights
   */
  clustersLights: boolean = true;

  private chosen = VideoQuality.High;
  private readonly capabilities = this.console.service(Graphics).device.capabilities;

  constructor(console: ScriptConsole) {
    super(console);
    this.preset = this.capabilities.isAccelerated ? VideoQuality.High : VideoQuality.Lowest;
  }

  /**
   * Assigning a preset sets the other quality preferences. A software renderer starts at Lowest.
   * @script $pref::Video::quality
   */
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
