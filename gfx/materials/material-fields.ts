import type { FilePath } from '../../console/files/paths.js';
import { repeated, type Color, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { MaterialBlendOp, PLAIN_LOOK } from './surface.js';
import { MaterialWaveType, type MaterialAnimType } from './texture-animation.js';

const MATERIAL_LAYERS = 4;

/**
 * The fields of a `Material`. Those with elements have one for each of four layers, and a layer after the first is
 * drawn over the others if it has a `diffuseMap`. A bare file name is looked for beside the declaring script.
 * @script
 */
export abstract class BaseMaterialDefinition extends SimObject {
  /** The material in shape files that this one stands in for. @script */
  mapTo: string = '';

  /** Its colour, which multiplies `diffuseMap`. @script diffuseColor colorMultiply */
  diffuseColor: Color[] = repeated(MATERIAL_LAYERS, [1, 1, 1, 1]);
  /** A PNG, JPEG, DDS, TGA or BMP picture, or a target such as "#monitor". @script diffuseMap baseTex */
  diffuseMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Finer grain on top of that: grey changes nothing. @script detailMap detailTex */
  detailMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** How often the detail repeats in one `diffuseMap`. @script */
  detailScale: Vec2[] = repeated(MATERIAL_LAYERS, [2, 2]);
  /** Slopes: red is towards the picture's right, and green towards its bottom. @script normalMap bumpTex */
  normalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** From 0 for polished to 1 for dull. A map takes its place. @script */
  roughness: number[] = repeated(MATERIAL_LAYERS, PLAIN_LOOK.roughness);
  /** Its red is the roughness. @script */
  roughMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** 1 for metal, and 0 for anything else. A map takes its place. @script */
  metalness: number[] = repeated(MATERIAL_LAYERS, 0);
  /** Its red is the metalness. @script */
  metalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Its red is how much of the ambient light arrives. @script */
  aoMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Those three in one: occlusion in red, roughness in green, and metalness in blue. @script */
  ORMConfigMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** The light that it gives off. @script */
  glowMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Multiplies `glowMap`. @script */
  glowMul: number[] = repeated(MATERIAL_LAYERS, 1);
  /** Whether it shows its colour as it is, whatever the light. @script */
  emissive: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** Whether the colours of the mesh's vertices multiply it. @script */
  vertColor: boolean[] = repeated(MATERIAL_LAYERS, false);

  /** In a Torque game: whether it has highlights without a `specularMap`. @script */
  pixelSpecular: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** How strong those are, from 0 to 5. @script */
  specularStrength: number[] = repeated(MATERIAL_LAYERS, 1);
  /** Also scales them, from 0 to 128. @script */
  specularPower: number[] = repeated(MATERIAL_LAYERS, 8);
  /** In a Torque game: its brightness, times its alpha, is the strength of highlights. @script */
  specularMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: finer slopes on top of `normalMap`, repeated by `detailScale`. @script */
  detailNormalMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** Multiplies those. @script */
  detailNormalMapStrength: number[] = repeated(MATERIAL_LAYERS, 1);
  /**
   * In a Torque game: laid over `diffuseMap` by its alpha. Like the next two, it needs a mesh with a second set of
   * texture coordinates.
   * @script overlayMap overlayTex
   */
  overlayMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: baked light, which multiplies its colour. It takes the place of `overlayMap`. @script */
  lightMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: baked light of a wider range. It takes the place of `lightMap`. @script */
  toneMap: FilePath[] = repeated(MATERIAL_LAYERS, '');
  /** In a Torque game: whether light that grazes it takes the colour of skin or of leaves. @script */
  subSurface: boolean[] = repeated(MATERIAL_LAYERS, false);
  /** In a Torque game: whether the glow effect spreads a halo round it. @script */
  glow: boolean[] = repeated(MATERIAL_LAYERS, false);

  /** How its textures move. @script */
  animFlags: MaterialAnimType[] = repeated(MATERIAL_LAYERS, 0);
  /** Which way they scroll. @script */
  scrollDir: Vec2[] = repeated(MATERIAL_LAYERS, [0, 0]);
  /** In lengths of `scrollDir` a second. @script */
  scrollSpeed: number[] = repeated(MATERIAL_LAYERS, 0);
  /** In radians a second. @script */
  rotSpeed: number[] = repeated(MATERIAL_LAYERS, 0);
  /** "-0.5 -0.5" turns them about their middle. @script */
  rotPivotOffset: Vec2[] = repeated(MATERIAL_LAYERS, [0, 0]);
  /** The wave that drives Scroll, Rotate and Scale. @script */
  waveType: MaterialWaveType[] = repeated(MATERIAL_LAYERS, MaterialWaveType.Sin);
  /** In waves a second. @script */
  waveFreq: number[] = repeated(MATERIAL_LAYERS, 0);
  /** In lengths of `scrollDir`, in whole turns, or as a scale. @script */
  waveAmp: number[] = repeated(MATERIAL_LAYERS, 0);
  /** For a Sequence, whose frames stand side by side in the picture. @script */
  sequenceFramePerSec: number[] = repeated(MATERIAL_LAYERS, 0);
  /**
   * The share of the picture's width that one frame has. With Scale, the frame is stretched over the surface.
   * @script
   */
  sequenceSegmentSize: number[] = repeated(MATERIAL_LAYERS, 0);

  /** The name of a `CubemapData`, or a target such as "#mirror", that it reflects or that a `SkyBox` shows. @script */
  cubemap: string = '';
  /** Whether what is behind shows through. @script */
  translucent: boolean = false;
  /** How it does. @script */
  translucentBlendOp: MaterialBlendOp = MaterialBlendOp.LerpAlpha;
  /** Whether it hides translucent things that are drawn later, all the same. @script */
  translucentZWrite: boolean = false;
  /** Whether the backs of its triangles are drawn too. @script */
  doubleSided: boolean = false;
  /** Whether pixels with less alpha than `alphaRef` are cut away. @script */
  alphaTest: boolean = false;
  /** From 0 to 255. @script */
  alphaRef: Int = 1;
  /** Whether it casts shadows. A translucent one casts none. @script */
  castShadows: boolean = true;
  /** Whether its pictures are loaded as it is declared, and not when something comes to wear it. @script */
  preload: boolean = false;
  /** The name of a `RenderPass` that draws it, in place of the usual ones. @script */
  renderPass: string = '';
  /** The name of a material that is drawn over it. @script */
  nextPass: string = '';
}
