import type { FilePath } from '../../console/files/paths.js';
import { repeated, type Color, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { MaterialBlendOp, PLAIN_LOOK } from './surface.js';
import { MaterialWaveType, type MaterialAnimType } from './texture-animation.js';

const MATERIAL_LAYERS = 4;

/**
 * The fields of a `Material`. Array fields have one element for each of four layers. A later layer is drawn over the
 * earlier ones if it has a `diffuseMap`. A bare file name is relative to the declaring script.
 * @script
 */
export abstract class BaseMaterialDefinition extends SimObject {
  /** The name of the material in model files that this one replaces. @script */
  mapTo: string = '';

  /** The base colour, which multiplies `diffuseMap`. @script diffuseColor colorMultiply */
  diffuseColor: Color[] = repeated(MATERIAL_LAYERS, [1, 1, 1, 1]);
  /**
   * The colour texture: a PNG, JPEG, DDS, TGA or BMP file, or a render target such as "#monitor".
   * @script diffuseMap baseTex
   */
  diffuseMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** A texture that adds fine detail to `diffuseMap`. Middle grey has no effect. @script detailMap detailTex */
  detailMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** How many times `detailMap` repeats across `diffuseMap`. @script */
  detailScale: Vec2[] = repeated(MATERIAL_LAYERS, [2, 2]);
  /**
   * A tangent-space normal map. Red points to the texture's right, and green to its bottom.
   * @script normalMap bumpTex
   */
  normalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** The roughness, from 0 (polished) to 1 (matte). A roughness map overrides it. @script */
  roughness: number[] = repeated(MATERIAL_LAYERS, PLAIN_LOOK.roughness);
  /** A texture with the roughness in its red channel. @script */
  roughMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** The metalness: 1 for metal, and 0 for anything else. A metalness map overrides it. @script */
  metalness: number[] = repeated(MATERIAL_LAYERS, 0);
  /** A texture with the metalness in its red channel. @script */
  metalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** An ambient occlusion texture. Its red channel multiplies the ambient light. @script */
  aoMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** A packed texture with ambient occlusion in red, roughness in green and metalness in blue. @script */
  ORMConfigMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** A texture of the light that the surface emits. @script */
  glowMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Multiplies `glowMap`. @script */
  glowMul: number[] = repeated(MATERIAL_LAYERS, 1);
  /** Whether the layer is unlit, and so always shows its full colour. @script */
  emissive: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** Whether the mesh's vertex colours multiply the layer's colour. @script */
  vertColor: boolean[] = repeated(MATERIAL_LAYERS, false);

  /** In a Torque game: whether the layer has specular highlights even without a `specularMap`. @script */
  pixelSpecular: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** In a Torque game: the strength of specular highlights, from 0 to 5. @script */
  specularStrength: number[] = repeated(MATERIAL_LAYERS, 1);
  /** In a Torque game: a second scale for specular highlights, from 0 to 128. @script */
  specularPower: number[] = repeated(MATERIAL_LAYERS, 8);
  /** In a Torque game: a texture whose brightness, times its alpha, is the strength of specular highlights. @script */
  specularMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: a detail normal map added to `normalMap`, and tiled by `detailScale`. @script */
  detailNormalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** The strength of `detailNormalMap`. @script */
  detailNormalMapStrength: number[] = repeated(MATERIAL_LAYERS, 1);
  /**
   * In a Torque game: a texture blended over `diffuseMap` by its alpha. Like `lightMap` and `toneMap`, it uses the
   * mesh's second set of texture coordinates.
   * @script overlayMap overlayTex
   */
  overlayMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: a baked light map that multiplies the colour. It overrides `overlayMap`. @script */
  lightMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: a baked light map with a wider range. It overrides `lightMap`. @script */
  toneMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: whether to approximate subsurface scattering, as in skin or leaves. @script */
  subSurface: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** In a Torque game: whether the glow post effect draws a halo around the layer. @script */
  glow: boolean[] = repeated(MATERIAL_LAYERS, false);

  /** The texture animations to apply: any of Scroll, Rotate, Wave, Scale and Sequence. @script */
  animFlags: MaterialAnimType[] = repeated(MATERIAL_LAYERS, 0);
  /** The direction of the Scroll animation. @script */
  scrollDir: Vec2[] = repeated(MATERIAL_LAYERS, [0, 0]);
  /** The speed of the Scroll animation, in multiples of `scrollDir` per second. @script */
  scrollSpeed: number[] = repeated(MATERIAL_LAYERS, 0);
  /** The speed of the Rotate animation, in radians per second. @script */
  rotSpeed: number[] = repeated(MATERIAL_LAYERS, 0);
  /** The pivot of the Rotate animation. "-0.5 -0.5" rotates the texture about its centre. @script */
  rotPivotOffset: Vec2[] = repeated(MATERIAL_LAYERS, [0, 0]);
  /** The shape of the wave that drives Scroll, Rotate and Scale. @script */
  waveType: MaterialWaveType[] = repeated(MATERIAL_LAYERS, MaterialWaveType.Sin);
  /** The frequency of the Wave animation, in cycles per second. @script */
  waveFreq: number[] = repeated(MATERIAL_LAYERS, 0);
  /** The amplitude of the Wave animation: multiples of `scrollDir`, whole turns, or a scale factor. @script */
  waveAmp: number[] = repeated(MATERIAL_LAYERS, 0);
  /** The frame rate of the Sequence animation, whose frames lie side by side in the texture. @script */
  sequenceFramePerSec: number[] = repeated(MATERIAL_LAYERS, 0);
  /**
   * The width of one Sequence frame, as a fraction of the texture's. With Scale, the frame fills the surface.
   * @script
   */
  sequenceSegmentSize: number[] = repeated(MATERIAL_LAYERS, 0);

  /**
   * The cubemap that the material reflects, or that a `SkyBox` shows: a `CubemapData`'s name, or a render target such
   * as "#mirror".
   * @script
   */
  cubemap: string = '';
  /** Whether the material is blended with what is behind it. @script */
  translucent: boolean = false;
  /** The blend mode of a translucent material. @script */
  translucentBlendOp: MaterialBlendOp = MaterialBlendOp.LerpAlpha;
  /** Whether a translucent material writes depth, and so hides translucent objects that are drawn later. @script */
  translucentZWrite: boolean = false;
  /** Whether back faces are drawn too. @script */
  doubleSided: boolean = false;
  /** Whether pixels with less alpha than `alphaRef` are discarded. @script */
  alphaTest: boolean = false;
  /** The threshold of `alphaTest`, from 0 to 255. @script */
  alphaRef: Int = 1;
  /** Whether the material casts shadows. A translucent one never does. @script */
  castShadows: boolean = true;
  /** Whether the textures load when the material is declared, instead of on first use. @script */
  preload: boolean = false;
  /** The name of a `RenderPass` that draws this material instead of the standard passes. @script */
  renderPass: string = '';
  /** The name of another material to draw on top of this one. @script */
  nextPass: string = '';
}
