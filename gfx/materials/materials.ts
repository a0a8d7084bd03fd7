import { Subsystem } from '../../console/runtime/subsystem.js';
import { Graphics } from '../device/graphics.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { Textures, type TextureSlot } from '../textures/textures.js';
import type { BaseMaterialDefinition } from './material-fields.js';
import { layerOf, PLAIN_SURFACE, requestTextures, surfaceOf, type Layer, type Look, type Surface } from './surface.js';

/** What is needed here of a `Material`. */
export interface NamedSurface {
  readonly name: string;
  /** The material in shape files that it stands in for. */
  readonly mappedName: string;
  readonly surface: Surface;
}

/** One layer of a `Material`, as it is being built. */
export interface Stage {
  readonly fields: BaseMaterialDefinition;
  readonly index: number;
  /** What Flywheel makes of the fields. */
  readonly look: Look;
  readonly textureAt: (path: string) => TextureSlot | undefined;
}

/**
 * Finds materials by name, as often as every frame.
 * @service
 */
export class Materials extends Subsystem {
  /** For a material that is not there, or whose shader is broken. */
  readonly warning = surfaceOf({
    diffuseColor: [1, 1, 1, 1],
    isUnlit: true,
    maps: { diffuseMap: this.console.service(Textures).warning },
  });

  /** Makes a layer from a material's fields. A boot profile may read them differently. */
  buildStage: (stage: Stage) => Layer = ({ look }) => layerOf(look);

  private readonly library = this.console.service(ShaderLibrary);
  private readonly graphics = this.console.service(Graphics);
  private readonly all = new Set<NamedSurface>();
  private readonly lookups = new Map<string, NamedSurface | undefined>();
  /** From `addMaterialMapping`: the names of materials, by those in shape files in lower case. */
  private readonly mappings = new Map<string, string>();
  private changes = 0;
  private shaderVersion = this.graphics.getPixelShaderVersion();

  /** Rises when what any material is built from has changed: a shader, a state block, the shader model. */
  get sharedRevision(): number {
    const version = this.graphics.getPixelShaderVersion();
    if (version !== this.shaderVersion) this.library.revision++;
    this.shaderVersion = version;
    return this.library.revision;
  }

  /** Also rises when a material has. */
  get revision(): number {
    return this.sharedRevision + this.changes;
  }

  add(material: NamedSurface): void {
    this.all.add(material);
    this.mappings.delete(material.mappedName.toLowerCase());
    this.noteChange();
  }

  remove(material: NamedSurface): void {
    this.all.delete(material);
    this.noteChange();
  }

  noteChange(): void {
    this.changes++;
    this.lookups.clear();
  }

  /** The newest with that `mapTo`, or else with that name. */
  find(name: string): NamedSurface | undefined {
    const known = this.lookups.get(name);
    if (known ?? this.lookups.has(name)) return known;
    const found = this.findMapped(name) ?? this.findNamed(name);
    this.lookups.set(name, found);
    return found;
  }

  /** For an object's `material` field. */
  findWorn(name: string): NamedSurface | undefined {
    const named = this.graphics.conventions.hasClassicMaterials ? this.console.sim.find(name) : undefined;
    return this.isMaterial(named) ? named : this.find(name);
  }

  /** Has a material stand in for one of shape files, as its `mapTo` would. @script */
  addMaterialMapping(nameInShapes: string, material: string): void {
    this.mappings.set(nameInShapes.toLowerCase(), material);
    this.noteChange();
  }

  /** The name of the material that stands in for one of shape files, or "". @script getMaterialMapping getMapEntry */
  getMaterialMapping(nameInShapes: string): string {
    return this.mappings.get(nameInShapes.toLowerCase()) ?? this.findMapped(nameInShapes)?.name ?? '';
  }

  /** Builds every material again from its fields. @script */
  reInitMaterials(): void {
    this.library.revision++;
    this.noteChange();
  }

  prepare(name: string): void {
    const material = this.findWorn(name);
    if (material) requestTextures(material.surface);
  }

  /** For an object's `material` field. One that does not exist is reported once. */
  surfaceOf(name: string): Surface {
    const material = this.findWorn(name);
    if (material ?? !name) return material?.surface ?? PLAIN_SURFACE;
    this.console.log.warnOnce('gfx', `there is no material named ${name}`);
    return this.warning;
  }

  private isMaterial(object: unknown): object is NamedSurface {
    return this.all.has(object as NamedSurface);
  }

  private findMapped(name: string): NamedSurface | undefined {
    const key = name.toLowerCase();
    const mapped = this.mappings.get(key);
    if (mapped !== undefined) return this.findNamed(mapped);
    return name ? [...this.all].findLast(({ mappedName }) => mappedName.toLowerCase() === key) : undefined;
  }

  private findNamed(name: string): NamedSurface | undefined {
    const key = name.toLowerCase();
    return name ? [...this.all].findLast((material) => material.name.toLowerCase() === key) : undefined;
  }
}
