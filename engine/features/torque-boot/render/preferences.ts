import { Subsystem } from '../../../../console/runtime/subsystem.js';

/** How soft the edges of shadows are. @script */
export enum ShadowFilterMode {
  None = 'None',
  SoftShadow = 'SoftShadow',
  SoftShadowHighQuality = 'SoftShadowHighQuality',
}

/**
 * The video preferences that a Torque game's options menu sets.
 * @service
 */
export class VideoPreferences extends Subsystem {
  /** Whether shadows are disabled. @script $pref::Shadows::disable */
  disablesShadows: boolean = false;
  /**
   * Whether shadows are temporarily disabled. Unlike `$pref::Shadows::disable`, this is not saved.
   * @script $Shadows::disable
   */
  suspendsShadows: boolean = false;
  /** Multiplies the width of shadow maps, which is 1,024 texels. @script $pref::Shadows::textureScalar */
  shadowScale: number = 1;
  /** The softness of shadow edges. @script $pref::Shadows::filterMode */
  shadowFilter: ShadowFilterMode = ShadowFilterMode.SoftShadowHighQuality;
  /** Whether normal maps are disabled. @script $pref::Video::disableNormalMapping */
  disablesNormalMaps: boolean = false;
  /** Whether specular highlights and maps are disabled. @script $pref::Video::disablePixSpecular */
  disablesHighlights: boolean = false;
  /** Whether cubemap reflections are disabled. @script $pref::Video::disableCubemapping */
  disablesCubemaps: boolean = false;
  /** Whether multisampling is disabled, regardless of the video mode. @script $pref::Video::disableHardwareAA */
  disablesMultisampling: boolean = false;
  /** Whether the stock post effects are enabled. @script $pref::enablePostEffects */
  allowsEffects: boolean = true;

  /** Changes whenever materials must be built again. */
  get materialKey(): string {
    return [this.disablesNormalMaps, this.disablesHighlights, this.disablesCubemaps].join();
  }
}
