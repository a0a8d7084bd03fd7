import type { ScriptConsole } from '../../console/script-console.js';
import type { Uniform } from '../../gfx/device/device.js';
import { GFXFormat } from '../../gfx/device/formats.js';
import { ALPHA_BLENDING } from '../../gfx/device/state-block.js';
import { PROFILES, type Texture } from '../../gfx/device/texture.js';
import { Materials } from '../../gfx/materials/materials.js';
import type { Layer, Surface } from '../../gfx/materials/surface.js';
import { LIT_FRAGMENT_FILE, MESH_VERTEX_FILE } from '../../gfx/shaders/built-in.js';
import { TERRAIN_LAYERS_PER_PASS as PER_PASS } from '../../gfx/shaders/glsl/lit.js';
import { Textures } from '../../gfx/textures/textures.js';
import type { Paint } from '../assets/height-maps.js';
import type { HeightField } from '../physics/height-field.js';
import { TerrainMaterials } from './terrain-material.js';

/** The surface of a terrain that is painted in layers. Four are drawn at a time. */
export class TerrainPaint {
  private readonly weights: readonly Texture[];
  private built: { readonly surface: Surface; readonly revision: number } | undefined = undefined;

  constructor(
    private readonly console: ScriptConsole,
    private readonly field: HeightField,
    private readonly paint: Paint,
    /** Repeats of the mesh's texture coordinates in a metre. */
    private readonly textureScale: number,
  ) {
    const { columns: width, rows: height, names } = paint;
    this.weights = Array.from({ length: Math.ceil(names.length / PER_PASS) }, (_, pass) => {
      const image = { width, height, format: GFXFormat.R8G8B8A8, faces: [[paint.weightsOf(pass)]] } as const;
      return console.service(Textures).device.createTexture('(terrain layers)', PROFILES.data, image);
    });
  }

  get surface(): Surface {
    const { revision } = this.console.service(Materials);
    if (this.built?.revision !== revision) {
      const layers = this.weights.map((weights, pass) => this.layerOf(weights, pass));
      this.built = { revision, surface: { layers, isTranslucent: false, castsShadows: true } };
    }
    return this.built.surface;
  }

  dispose(): void {
    for (const texture of this.weights) texture.dispose();
  }

  private layerOf(layerWeights: Texture, pass: number): Layer {
    const { console, field, paint, textureScale } = this;
    const names = paint.names.slice(pass * PER_PASS, (pass + 1) * PER_PASS);
    const maps: Record<string, Uniform> = {};
    const layerSizes = names.flatMap((name, index) => {
      const material = console.service(TerrainMaterials).find(name);
      if (!material) console.log.warnOnce('gfx', `there is no TerrainMaterial named ${name}`);
      maps[`layerDiffuse${index}`] = material?.diffuse ?? console.service(Textures).warning;
      if (material) maps[`layerDetail${index}`] = material.detail;
      const {
        diffuseSize = 8,
        detailSize = 1,
        detailStrength = 0,
        detailDistance = 1,
        detailMap = '',
      } = material ?? {};
      return [diffuseSize, detailSize, detailMap ? detailStrength : 0, detailDistance];
    });
    // The middles of the outermost texels lie on the terrain's edges.
    const scaleOf = (texels: number, samples: number): number => (1 - 1 / texels) / ((samples - 1) * field.squareSize);
    const weightPlacement = [
      scaleOf(paint.columns, field.map.columns),
      -scaleOf(paint.rows, field.map.rows),
      0.5 / paint.columns,
      0.5 / paint.rows,
    ];
    const textureMatrix = [1 / textureScale, 0, 0, 0, 1 / textureScale, 0, 0, 0, 1];
    return {
      recipe: {
        name: 'terrain',
        vertex: MESH_VERTEX_FILE,
        fragment: LIT_FRAGMENT_FILE,
        mixinFile: 'flywheel/terrain.glsl',
        defines: [`LAYERS=${names.length}`],
      },
      state: pass === 0 ? {} : { ...ALPHA_BLENDING, zWriteEnable: false },
      uniforms: [{ ...maps, layerWeights, layerSizes, weightPlacement, textureMatrix }],
    };
  }
}
