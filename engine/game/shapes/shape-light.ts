/** The light of an image or an item. The last two are for images only. @script */
export enum ShapeLightType {
  NoLight = 'NoLight',
  ConstantLight = 'ConstantLight',
  PulsingLight = 'PulsingLight',
  SpotLight = 'SpotLight',
  WeaponFireLight = 'WeaponFireLight',
}

const LEAST_OF_PULSE = 0.15;

/** The brightness of a pulsing light, up to 1. */
export function pulseAt(seconds: number, halfPeriodMs: number): number {
  const wave = halfPeriodMs > 0 ? Math.sin((Math.PI * 1000 * seconds) / halfPeriodMs) : 1;
  return LEAST_OF_PULSE + ((1 - LEAST_OF_PULSE) * (1 + wave)) / 2;
}
