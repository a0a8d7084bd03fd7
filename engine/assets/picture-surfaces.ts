import { directoryOf, joinPath } from '../../console/files/paths.js';
import { Materials } from '../../gfx/materials/materials.js';
import { MaterialBlendOp, PLAIN_SURFACE, surfaceOf, type Surface } from '../../gfx/materials/surface.js';
import { IMAGE_EXTENSIONS } from '../../gfx/textures/pictures.js';
import { TextureSlot } from '../../gfx/textures/textures.js';
import type { ModelFile } from './importers.js';
import { MaterialFlag, type MaterialData } from './shape-data.js';

export type ModelLocation = Pick<ModelFile, 'console' | 'path'>;

/**
 * The alpha test threshold, from 0 to 255. It cuts out a texture's transparent parts, and has no effect on an opaque
 * one.
 */
const ALPHA_REF = 20;

/** Default surfaces for materials that no `Material` maps to. Each uses the image of the same name beside the model. */
export class PictureSurfaces {
  private readonly surfaces = new Map<string, Surface | undefined>();
  private readonly slots: TextureSlot[] = [];

  constructor(private readonly location: ModelLocation | undefined) {}

  /** A material without an image is reported once, and drawn with the warning texture. */
  of({ name, flags, surface }: MaterialData): Surface {
    const found = surface ?? this.find(name, flags);
    if (found ?? !this.location) return found ?? PLAIN_SURFACE;
    const { console, path } = this.location;
    console.log.warnOnce('assets', `${path}: no Material maps to "${name}", and no picture beside it has that name`);
    return console.service(Materials).warning;
  }

  find(name: string, flags: number = 0): Surface | undefined {
    if (!this.surfaces.has(name)) this.surfaces.set(name, this.create(name, flags));
    return this.surfaces.get(name);
  }

  release(): void {
    for (const slot of this.slots) slot.unload();
  }

  private create(name: string, flags: number): Surface | undefined {
    if (!this.location || !name) return undefined;
    const { console, path } = this.location;
    const picture = console.files.findWithExtension(joinPath(directoryOf(path), name), IMAGE_EXTENSIONS);
    if (!picture) return undefined;
    const diffuseMap = new TextureSlot(console).set(picture);
    this.slots.push(diffuseMap);
    return surfaceOf({
      maps: { diffuseMap },
      diffuseColor: [1, 1, 1, 1],
      alphaRef: ALPHA_REF,
      blendOp: flags & MaterialFlag.Translucent ? MaterialBlendOp.LerpAlpha : MaterialBlendOp.None,
    });
  }
}
