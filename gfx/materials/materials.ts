import { Subsystem } from '../../console/runtime/subsystem.js';
import { Graphics } from '../graphics.js';
import { ShaderLibrary } from '../shaders/shader-library.js';
import { Textures } from '../textures/textures.js';
import { PLAIN_SURFACE, requestTextures, surfaceOf, type Surface } from './surface.js';

/** What is needed here of a `Material`. */
export interface NamedSurface {
  readonly name: string;
  readonly mapTo: string;
  readonly surface: Surface;
}

/** Finds materials by name, as often as every frame. */
export class Materials extends Subsystem {
  /** For a material that is not there, or whose shader is broken. */
  readonly warning = surfaceOf({
    diffuseColor: [1, 1, 1, 1],
    isUnlit: true,
    maps: { diffuseMap: this.console.service(Textures).warning },
  });

  private readonly library = this.console.service(ShaderLibrary);
  private readonly graphics = this.console.service(Graphics);
  private readonly all = new Set<NamedSurface>();
  private readonly lookups = new Map<string, NamedSurface | undefined>();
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
    const key = name.toLowerCase();
    const newestFirst = name ? [...this.all].reverse() : [];
    const found =
      newestFirst.find(({ mapTo }) => mapTo.toLowerCase() === key) ??
      newestFirst.find((material) => material.name.toLowerCase() === key);
    this.lookups.set(name, found);
    return found;
  }

  prepare(name: string): void {
    const material = this.find(name);
    if (material) requestTextures(material.surface);
  }

  /** For an object's `material` field. One that does not exist is reported once. */
  surfaceOf(name: string): Surface {
    const material = this.find(name);
    if (material ?? !name) return material?.surface ?? PLAIN_SURFACE;
    this.console.log.warnOnce('gfx', `there is no material named ${name}`);
    return this.warning;
  }
}
