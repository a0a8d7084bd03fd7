import { toText } from '../../../../console/base/value.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Uniform } from '../../../../gfx/device/device.js';
import { ALPHA_BLENDING } from '../../../../gfx/device/state-block.js';
import { PROFILES, type Texture, type TextureSource } from '../../../../gfx/device/texture.js';
import { Materials } from '../../../../gfx/materials/materials.js';
import { requestTextures, type Layer, type Surface } from '../../../../gfx/materials/surface.js';
import { IMAGE_EXTENSIONS } from '../../../../gfx/textures/pictures.js';
import { Textures, TextureSlot } from '../../../../gfx/textures/textures.js';
import { TerrainSettings } from '../settings.js';
import { TerrainMaterials } from '../terrain-material.js';
import type { PaintSource } from './paint-source.js';
import { recipeOf, slotsOf, type Variant } from './shader.js';

/** The size in metres of a layer that is just an image, without a `TerrainMaterial`. */
const PICTURE_SIZE = 500;
const WARNING_SIZE = 8;
/** The mesh of a painted terrain has its texture coordinates in metres. */
export const PAINT_TEXTURE_SCALE = 1;

interface DetailMap {
  readonly map: TextureSource;
  readonly size: number;
  readonly strength: number;
  readonly distance: number;
}

interface Look {
  readonly diffuse: TextureSource;
  readonly diffuseSize: number;
  readonly macro?: DetailMap | undefined;
  readonly detail?: DetailMap | undefined;
  readonly isFromSide?: boolean;
}

/**
 * The surfaces of a layered terrain. Each cell's surface has only the cell's layers, and only the maps that are visible
 * at its distance. It uses as many passes as those need.
 */
export class TerrainPaint {
  private readonly layerMap: Texture;
  private readonly base: TextureSlot;
  private readonly pictures = new Map<string, TextureSlot>();
  private readonly looks = new Map<number, Look>();
  private readonly surfaces = new Map<string, Surface>();
  private builtFor = '';

  constructor(
    private readonly console: ScriptConsole,
    private readonly source: PaintSource,
  ) {
    this.layerMap = console.service(Textures).device.createTexture('(terrain layers)', PROFILES.data, source.image);
    this.base = new TextureSlot(console).set(source.baseTexture);
  }

  /** Runs before each view is rendered. */
  refresh(): void {
    const state = `${this.console.service(Materials).revision} ${this.console.service(TerrainSettings).detailScale}`;
    if (state === this.builtFor) return;
    this.builtFor = state;
    this.looks.clear();
    this.surfaces.clear();
  }

  /** Starts loading the layers' textures. */
  prepare(layers: readonly number[]): void {
    this.refresh();
    requestTextures(this.surfaceOf(layers, 0));
  }

  /** @param distance The distance from the camera to the nearest point that uses the surface. */
  surfaceOf(layers: readonly number[], distance: number): Surface {
    const reaches = (detailMap: DetailMap | undefined): boolean => distance < (detailMap?.distance ?? 0);
    const hasDetail = layers.some((layer) => reaches(this.lookOf(layer).detail));
    const hasMacro = layers.some((layer) => reaches(this.lookOf(layer).macro));
    const variant = { kind: this.source.kind, hasBase: this.source.baseTexture !== '', hasMacro, hasDetail };
    const slots = slotsOf(variant);
    const drawn = slots === 0 ? [] : layers;
    const key = `${hasMacro} ${hasDetail} ${drawn.join()}`;
    let surface = this.surfaces.get(key);
    if (!surface) {
      const count = drawn.length === 0 ? 1 : Math.ceil(drawn.length / slots);
      const passes = Array.from({ length: count }, (_, pass) =>
        this.passOf(variant, drawn.slice(pass * slots, (pass + 1) * slots), pass === 0),
      );
      this.surfaces.set(key, (surface = { layers: passes, isTranslucent: false, castsShadows: true }));
    }
    return surface;
  }

  dispose(): void {
    this.layerMap.dispose();
    for (const slot of [this.base, ...this.pictures.values()]) slot.set('');
  }

  private passOf(variant: Variant, layers: readonly number[], isFirst: boolean): Layer {
    const { source } = this;
    const looks = layers.map((layer) => this.lookOf(layer));
    const maps: Record<string, Uniform | undefined> = variant.hasBase ? { baseMap: this.base } : {};
    for (const [slot, { diffuse, macro, detail }] of looks.entries()) {
      if (!variant.hasBase) maps[`layerDiffuse${slot}`] = diffuse;
      if (variant.hasMacro && macro) maps[`layerMacro${slot}`] = macro.map;
      if (variant.hasDetail && detail) maps[`layerDetail${slot}`] = detail.map;
    }
    const infoOf = (slot: number): number[] => {
      const { diffuseSize = 0, isFromSide = false } = looks[slot] ?? {};
      return [layers[slot] ?? -1, 1 / (diffuseSize || source.width), Number(isFromSide)];
    };
    const numbersOf = (detailMap: DetailMap | undefined): number[] =>
      detailMap ? [1 / detailMap.size, detailMap.strength, detailMap.distance] : [1, 0, 1];
    const uniforms = {
      ...maps,
      layerMap: this.layerMap,
      layerPlacement: source.placement,
      layerRange: [isFirst ? 0 : (layers[0] ?? 0), layers.at(-1) ?? 0, source.names.length - 1],
      layerInfo: Array.from({ length: slotsOf(variant) }, (_, slot) => infoOf(slot)).flat(),
      layerMacros: looks.flatMap(({ macro }) => numbersOf(macro)),
      layerDetails: looks.flatMap(({ detail }) => numbersOf(detail)),
      baseScale: 1 / source.width,
    };
    // Every pass writes depth, since the first discards the pixels that have none of its layers.
    return { recipe: recipeOf(variant), state: isFirst ? {} : ALPHA_BLENDING, uniforms: [uniforms] };
  }

  private lookOf(layer: number): Look {
    let look = this.looks.get(layer);
    if (!look) this.looks.set(layer, (look = this.resolve(this.source.names[layer] ?? '')));
    return look;
  }

  private resolve(name: string): Look {
    const { console } = this;
    const material = console.service(TerrainMaterials).find(name);
    if (!material) {
      const picture = this.pictureNamed(name);
      if (picture) return { diffuse: picture, diffuseSize: PICTURE_SIZE };
      console.log.warnOnce('gfx', `there is no TerrainMaterial named ${name}`);
      return { diffuse: console.service(Textures).warning, diffuseSize: WARNING_SIZE };
    }
    const { detailScale } = console.service(TerrainSettings);
    const detailMapOf = (
      path: string,
      map: TextureSource,
      size: number,
      strength: number,
      reach: number,
    ): DetailMap | undefined =>
      path && size > 0 && reach * detailScale > 0 ? { map, size, strength, distance: reach * detailScale } : undefined;
    const { detailMap, detailSize, detailStrength, detailDistance } = material;
    const { macroMap, macroSize, macroStrength, macroDistance } = material;
    const detail = detailMapOf(detailMap, material.detail, detailSize, detailStrength, detailDistance);
    const macro = detail && detailMapOf(macroMap, material.macro, macroSize, macroStrength, macroDistance);
    const { diffuse, diffuseSize, useSideProjection: isFromSide } = material;
    return { diffuse, diffuseSize, macro, detail, isFromSide };
  }

  /** Old files name images instead of materials, sometimes under the folder of the game that they were made for. */
  private pictureNamed(name: string): TextureSlot | undefined {
    const { files, globals } = this.console;
    const moved = name.replace(/^[^/]+(?=\/)/, () => toText(globals.get('$defaultGame') ?? ''));
    const path = files.findWithExtension(name, IMAGE_EXTENSIONS) ?? files.findWithExtension(moved, IMAGE_EXTENSIONS);
    if (path !== undefined && !this.pictures.has(path))
      this.pictures.set(path, new TextureSlot(this.console).set(path));
    return this.pictures.get(path ?? '');
  }
}
