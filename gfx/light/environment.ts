import type { GfxDevice, Uniforms } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import { PROFILES, type Texture } from '../device/texture.js';
import type { Layer } from '../materials/surface.js';
import { screenLayer, type Filters } from '../scene/filters.js';
import type { Lighting } from '../scene/lighting.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { skyLayers } from '../scene/standard-passes.js';
import { ATLAS_ROW, IRRADIANCE_TILE, SPECULAR_TILES } from '../shaders/glsl/environment.js';

export const MAX_PROBES = 7;
export const CAPTURE = { width: 128, height: 128, format: GFXFormat.R16G16B16A16F, isCube: true } as const;
/** The cubemap is halved this many times before it is sampled for each roughness. Fewer halvings would leave noise. */
const HALVINGS = [0, 1, 2, 3, 4, 4];
const HARMONICS_HALVINGS = 3;
/** The minimum time between prefilterings of a changing sky, in seconds. */
const SKY_INTERVAL = 0.25;
const SKY_SLOT = 0;

/** The right, up and forward vectors for rendering each cubemap face. */
const FACE_AXES = [
  [0, 0, -1, 0, 1, 0, 1, 0, 0],
  [0, 0, 1, 0, 1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, -1, 0, 1, 0],
  [1, 0, 0, 0, 0, 1, 0, -1, 0],
  [1, 0, 0, 0, 1, 0, 0, 0, 1],
  [-1, 0, 0, 0, 1, 0, 0, 0, -1],
];

const SKIES = skyLayers(['SKY_AS_LIGHT']);
const SCALE = screenLayer('scale-cube');
const PREFILTER = screenLayer('prefilter');
const HARMONICS = screenLayer('harmonics');
const IRRADIANCE = screenLayer('irradiance');

/**
 * Image-based lighting from the sky and from probes. Each has one row of an atlas, with a prefiltered reflection map
 * for each roughness and an irradiance map, so shaders need only one sampler for all of them.
 */
export class Environment implements ScenePass {
  readonly name = 'environment';
  readonly order = PassOrder.Environment;
  /** Incremented when the probes' captures are lost or out of date. */
  revision = 0;
  private atlas: Texture | undefined = undefined;
  private readonly slots = new Set<number>();
  private sky = { key: '', filteredAt: -Infinity };

  constructor(
    private readonly device: GfxDevice,
    private readonly filters: Filters,
  ) {
    device.targetsLost.connect(() => this.trim());
  }

  /** Allocates an atlas row for a probe. Returns undefined if none is free. */
  takeSlot(): number | undefined {
    const slot = Array.from({ length: MAX_PROBES }, (_, index) => index + 1).find((each) => !this.slots.has(each));
    if (slot !== undefined) this.slots.add(slot);
    return slot;
  }

  freeSlot(slot: number): void {
    this.slots.delete(slot);
  }

  plan({ quality, lighting, list }: Frame): PassPlan | undefined {
    const hasSky = sourceOf(lighting) !== undefined;
    if (!quality.hasImageLight || (!hasSky && list.probes.length === 0)) return undefined;
    return {
      targets: 'own',
      defines: [...(hasSky ? ['SKYLIGHT'] : []), ...(list.probes.length > 0 ? ['PROBES'] : [])],
      uniforms: { environment: this.obtainAtlas(), skyBrightness: lighting.skylight?.brightness },
    };
  }

  execute({ lighting, time }: Frame): void {
    const source = sourceOf(lighting);
    const key = source ? cacheKeyOf([source.layer.recipe.defines, source.uniforms]) : this.sky.key;
    if (!source || key === this.sky.key || Math.abs(time - this.sky.filteredAt) < SKY_INTERVAL) return;
    this.sky = { key, filteredAt: time };
    this.revision++;
    this.filter(SKY_SLOT, this.drawCube(source.layer, source.uniforms, CAPTURE.width));
  }

  /** Fills an atlas row from a gamma-encoded cubemap. */
  filter(slot: number, cubemap: Texture): void {
    const { filters } = this;
    const atlas = this.obtainAtlas();
    const tile = ([x, y, size]: readonly [number, number, number]): Parameters<Filters['run']>[3] => ({
      viewport: { x, y: y + slot * ATLAS_ROW.height, width: size, height: size },
    });
    const scaled = [cubemap];
    for (let halvings = 1; halvings <= Math.max(...HALVINGS); halvings++)
      scaled.push(this.drawCube(SCALE, { cubemap: scaled.at(-1) }, CAPTURE.width >> halvings));
    SPECULAR_TILES.forEach((place, level) => {
      filters.run(
        PREFILTER,
        { cubemap: scaled[HALVINGS[level] ?? 0], roughness: level / (SPECULAR_TILES.length - 1) },
        atlas,
        tile(place),
      );
    });
    const harmonics = filters.borrow({ width: 9, height: 1, format: CAPTURE.format });
    filters.run(HARMONICS, { cubemap: scaled[HARMONICS_HALVINGS] }, harmonics);
    filters.run(IRRADIANCE, { harmonics }, atlas, tile(IRRADIANCE_TILE));
    filters.releaseBorrowed();
  }

  trim(): void {
    this.atlas?.dispose();
    this.atlas = undefined;
    this.sky = { key: '', filteredAt: -Infinity };
    this.revision++;
  }

  private obtainAtlas(): Texture {
    const height = ATLAS_ROW.height * (this.slots.size > 0 ? 1 + MAX_PROBES : 1);
    if (this.atlas && this.atlas.height < height) this.trim();
    return (this.atlas ??= this.device.createTexture('(environment)', PROFILES.target, {
      ...ATLAS_ROW,
      height,
      format: CAPTURE.format,
      faces: [[]],
    }));
  }

  private drawCube(layer: Layer, uniforms: Uniforms, size: number): Texture {
    const cube = this.filters.borrow({ ...CAPTURE, width: size, height: size });
    FACE_AXES.forEach((screenToRay, face) => this.filters.run(layer, { ...uniforms, screenToRay }, cube, { face }));
    return cube;
  }
}

/** The shader layer and uniforms that draw the sky as a light source, if there is a skylight. */
function sourceOf({
  skylight,
  sky,
  sunDirection,
  sunColor,
  ambientColor,
}: Lighting): { layer: Layer; uniforms: Uniforms } | undefined {
  if (skylight?.cubemap) return { layer: SKIES.SKY_BOX, uniforms: { cubemap: skylight.cubemap, drawsBottom: 1 } };
  if (!skylight || !sky) return undefined;
  const groundLight = skylight.groundColor.map(
    (part, at) => part * ((sunColor[at] ?? 0) * Math.max(sunDirection[2], 0) + (ambientColor[at] ?? 0)),
  );
  return { layer: SKIES[sky.kind], uniforms: { ...sky.uniforms, sunDirection, sunColor, groundLight } };
}

/** A cache key that changes whenever the uniforms or their textures do. */
function cacheKeyOf(value: unknown): string {
  return JSON.stringify(value, (_name, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('texture' in part)) return part;
    const { id, revision } = (part.texture as Texture | undefined) ?? {};
    return [id, revision];
  });
}
