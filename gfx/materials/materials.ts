import { Subsystem } from '../../console/runtime/subsystem.js';
import { Graphics } from '../device/graphics.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { Textures, type TextureSlot } from '../textures/textures.js';
import type { BaseMaterialDefinition } from './material-fields.js';
import { layerOf, PLAIN_SURFACE, requestTextures, surfaceOf, type Layer, type Look, type Surface } from './surface.js';

/** What the registry needs of a `Material`. */
export interface NamedSurface {
  readonly name: string;
  /** The name of the material in model files that this one replaces. */
  readonly mappedName: string;
  readonly surface: Surface;
}

/** One layer of a `Material`, as it is being built. */
export interface Stage {
  readonly fields: BaseMaterialDefinition;
  readonly index: number;
  /** The fields as Flywheel interprets them. */
  readonly look: Look;
  readonly textureAt: (path: string) => TextureSlot | undefined;
}

/**
 * The registry of materials. Lookups by name are cached, and cheap enough for every frame.
 * @service
 */
export class Materials extends Subsystem {
  /** Drawn for a missing material, or one whose shader is broken. */
  readonly warning = surfaceOf({
    diffuseColor: [1, 1, 1, 1],
    isUnlit: true,
    maps: { diffuseMap: this.console.service(Textures).warning },
  });

  /** Builds a layer from a material's fields. A boot profile can replace this. */
  buildStage: (stage: Stage) => Layer = ({ look }) => layerOf(look);

  private readonly library = this.console.service(ShaderLibrary);
  private readonly graphics = this.console.service(Graphics);
  private readonly all = new Set<NamedSurface>();
  private readonly lookups = new Map<string, NamedSurface | undefined>();
  /** Set by `addMaterialMapping`. Maps lower-case names in model files to material names. */
  private readonly mappings = new Map<string, string>();
  private changes = 0;
  private shaderVersion = this.graphics.getPixelShaderVersion();

  /** Increases when something that materials depend on changes: a shader, a state block or the shader model. */
  get sharedRevision(): number {
    const version = this.graphics.getPixelShaderVersion();
    if (version !== this.shaderVersion) this.library.revision++;
    this.shaderVersion = version;
    return this.library.revision;
  }

  /** Like `sharedRevision`, but also increases when any material changes. */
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

  /** The newest material with that `mapTo`, or else with that name. */
  find(name: string): NamedSurface | undefined {
    const known = this.lookups.get(name);
    if (known ?? this.lookups.has(name)) return known;
    const found = this.findMapped(name) ?? this.findNamed(name);
    this.lookups.set(name, found);
    return found;
  }

  /** Resolves an object's `material` field. */
  findWorn(name: string): NamedSurface | undefined {
    const named = this.graphics.conventions.hasClassicMaterials ? this.console.sim.find(name) : undefined;
    return this.isMaterial(named) ? named : this.find(name);
  }

  /** Maps a material name in model files to a script material, as that material's `mapTo` would. @script */
  addMaterialMapping(nameInShapes: string, material: string): void {
    this.mappings.set(nameInShapes.toLowerCase(), material);
    this.noteChange();
  }

  /**
   * Returns the name of the script material that is mapped to a material name in model files, or "".
   * @script getMaterialMapping getMapEntry
   */
  getMaterialMapping(nameInShapes: string): string {
    return this.mappings.get(nameInShapes.toLowerCase()) ?? this.findMapped(nameInShapes)?.name ?? '';
  }

  /** Rebuilds every material from its fields. @script */
  reInitMaterials(): void {
    this.library.revision++;
    this.noteChange();
  }

  prepare(name: string): void {
    const material = this.findWorn(name);
    if (material) requestTextures(material.surface);
  }

  /** The surface for an object's `material` field. A missing material is reported once. */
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
