/**
 * Torque's stock shaders, which Flywheel's renderer implements itself. They are identified by their pixel shader's file
 * name, since games move the folder and rename the objects.
 */

/** The kinds of stock post effect. */
export type EffectKind = keyof typeof EFFECT_SHADERS;

/** An effect has a kind if its chain contains one of that kind's shaders. */
const EFFECT_SHADERS = {
  hdr: 'finalPassCombineP',
  gamma: 'gammaP',
  occlusion: 'SSAO_P',
  depthOfField: 'DOF_Final_P',
  lightRays: 'lightRayP',
  antialiasing: 'fxaaP neighborhoodBlendingP edgeAAP',
  vignette: 'VignetteP',
  glow: 'glowBlurP',
  fog: 'fogP',
  lens: 'chromaticLens',
  turbulence: 'turbulenceP',
  motionBlur: 'motionBlurP',
  /** Flywheel lights each surface as it is drawn, `GameTSCtrl` draws flashes, and FXAA finds its own edges. */
  builtIn: 'deferredShadingP flashP edgeDetectP',
  /** These show only under water or in a volume of fog. */
  medium: 'underwaterFogP causticsP VolFogGlowP',
};

const OTHER_SHADERS = `
  bloomGaussBlurHP bloomGaussBlurVP brightPassFilterP calculateAdaptedLumP downScale4x4P luminanceVisP sampleLumInitialP
  sampleLumIterativeP DOF_CalcCoC_P DOF_DownSample_P DOF_Gausian_P DOF_SmallBlur_P SSAO_Blur_P SSAO_PowerTable_P
  lightRayOccludeP edgeDetectionP blendWeightCalculationP barrelDistortionP barrelDistortionChromaP
  monoToStereoP dbgColorBufferP dbgDepthVisualizeP dbgEdgeDisplayP dbgGlowVisualizeP dbgLightColorVisualizeP
  dbgLightSpecularVisualizeP dbgNormalVisualizeP dbgShadowVisualizeP dbgSpecMapVisualizeP deferredClearGBufferP
  deferredColorShaderP vectorLightP pointLightP spotLightP particlePointLightP shadowFilterP boxFilterP projectedShadowP
  particlesP particleCompositeP planarReflectP planarReflectBumpP basicCloudsP cloudLayerP scatterSkyP precipP wavesP
  fxFoliageReplicatorP basicRibbonShaderP texRibbonShaderP blendP VFogP VFogPreP VFogRefl waterP waterBasicP`;

function namesIn(text: string): string[] {
  return text.trim().toLowerCase().split(/\s+/);
}

const KINDS = new Map(
  (Object.keys(EFFECT_SHADERS) as EffectKind[]).flatMap((kind) =>
    namesIn(EFFECT_SHADERS[kind]).map((name) => [name, kind] as const),
  ),
);
const STOCK = new Set([...KINDS.keys(), ...namesIn(OTHER_SHADERS)]);

/** In lower case, without its folder. */
export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

export function stockShaderAt(path: string): string | undefined {
  const name = fileNameOf(path).replace(/\.[gh]lsl$/, '');
  return STOCK.has(name) ? name : undefined;
}

export function effectKindOf(stockNames: readonly string[]): EffectKind | undefined {
  return stockNames.map((name) => KINDS.get(name)).find(Boolean);
}
