import { Subsystem } from '../../../../console/runtime/subsystem.js';

/** How soft the edges of shadows are. @script */
export enum ShadowFilterMode {
  None = 'None',
  SoftShadow = 'SoftShadow',
  SoftShadowHighQuality = 'SoftShadowHighQuality',
}

/**
 * The preferences that the options of a Torque game set.
 * @service
 */
export class VideoPreferences extends Subsystem {
  /** Whether the player wants no shadows. @script $pref::Shadows::disable */
  disablesShadows: boolean = false;
  /** The same, for a script to set for a while. It is not saved. @script $Shadows::disable */
  suspendsShadows: boolean = false;
  /** Multiplies the width of shadow maps, which is 1,024 texels. @script $pref::Shadows::textureScalar */
  shadowScale: number = 1;
  /** How soft their edges are. @script $pref::Shadows::filterMode */
  shadowFilter: ShadowFilterMode = ShadowFilterMode.SoftShadowHighQuality;
  /** Whether materials go without their normal maps. @script $pref::Video::disableNormalMapping */
  disablesNormalMaps: boolean = false;
  /** Whether they go without highlights and their maps. @script $pref::Video::disablePixSpecular */
  disablesHighlights: boolean = false;
  /** Whether they go without reflections of cubemaps. @script $pref::Video::disableCubemapping */
  disablesCubemaps: boolean = false;
  /** Whether there is no multisampling, whatever the video mode says. @script $pref::Video::disableHardwareAA */
  disablesMultisampling: boolean = false;
  /** With false, the stock post effects are left out. @script $pref::enablePostEffects */
  allowsEffects: boolean = true;

  /** Changes whenever materials must be built again. */
  get materialKey(): string {
    return [this.disablesNormalMaps, this.disablesHighlights, this.disablesCubemaps].join();
  }
}
