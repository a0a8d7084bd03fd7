import { AssetSlot } from '../console/files/asset-cache.js';
import { directoryOf, joinPath, type FilePath } from '../console/files/paths.js';
import type { Color, Int } from '../console/runtime/script-types.js';
import { Subsystem } from '../console/runtime/subsystem.js';
import { textEquals } from '../console/runtime/value.js';
import { SimObject } from '../console/sim/sim-object.js';
import type { Texture } from './device.js';
import { Graphics } from './graphics.js';
import { PLAIN_SURFACE, toLinear, WARNING_SURFACE, type Surface } from './surface.js';

/**
 * How a surface looks. Materials are not sent over the network: clients declare their own, and objects name them.
 * @script
 */
export class Material extends SimObject {
  /** The material in shape files that this one stands in for. @script */
  mapTo: string = '';

  /** Its colour, which multiplies `diffuseMap`. @script */
  diffuseColor: Color = [1, 1, 1, 1];

  /** A PNG or JPEG picture. A bare name is looked for beside the script that declares the material. @script */
  diffuseMap: FilePath = '';

  /** From 0 for polished to 1 for dull. @script */
  roughness: number = PLAIN_SURFACE.roughness;

  /** 1 for metal, and 0 for anything else. @script */
  metalness: number = 0;

  /** Whether it shows its colour whatever the light. @script */
  emissive: boolean = false;

  /** Whether what is behind shows through, by its alpha. @script */
  translucent: boolean = false;

  /** Whether the backs of its triangles are drawn too. @script */
  doubleSided: boolean = false;

  /** Whether texels with less alpha than `alphaRef` are cut away. @script */
  alphaTest: boolean = false;

  /** From 0 to 255. @script */
  alphaRef: Int = 1;

  private readonly graphics = this.console.service(Graphics);
  private readonly textureSlot = new AssetSlot<Texture>(() => this.onFieldChanged());
  private cachedSurface: Surface | undefined;

  get surface(): Surface {
    return (this.cachedSurface ??= {
      color: toLinear(this.diffuseColor),
      texture: this.loadTexture(),
      roughness: this.roughness,
      metalness: this.metalness,
      glow: Number(this.emissive),
      isTranslucent: this.translucent,
      isDoubleSided: this.doubleSided,
      alphaCutoff: this.alphaTest ? this.alphaRef / 255 : 0,
    });
  }

  override onAdd(): void {
    this.console.service(Materials).add(this);
    if (!this.graphics.device.isHeadless) this.loadTexture();
  }

  override onRemove(): void {
    this.console.service(Materials).remove(this);
    this.textureSlot.clear();
  }

  protected override onFieldChanged(): void {
    this.cachedSurface = undefined;
    this.console.service(Materials).forgetLookups();
  }

  private loadTexture(): Texture | undefined {
    const isBare = this.diffuseMap !== '' && !this.diffuseMap.includes('/');
    const folder = isBare ? directoryOf(this.declaredIn?.path ?? '') : '';
    return this.graphics.textureOf(this.textureSlot, joinPath(folder, this.diffuseMap));
  }
}

/** Finds materials by name, as often as every frame. */
export class Materials extends Subsystem {
  private readonly all = new Set<Material>();
  private readonly lookups = new Map<string, Material | undefined>();

  add(material: Material): void {
    this.all.add(material);
    this.forgetLookups();
  }

  remove(material: Material): void {
    this.all.delete(material);
    this.forgetLookups();
  }

  forgetLookups(): void {
    this.lookups.clear();
  }

  /** The newest with that `mapTo`, or else with that name. */
  find(name: string): Material | undefined {
    if (!this.lookups.has(name)) {
      const newestFirst = name ? [...this.all].reverse() : [];
      const mapped = newestFirst.find(({ mapTo }) => textEquals(mapTo, name));
      this.lookups.set(name, mapped ?? newestFirst.find((material) => textEquals(material.name, name)));
    }
    return this.lookups.get(name);
  }

  /** For an object's `material` field. One that does not exist is reported once, and drawn in magenta. */
  surfaceOf(name: string): Surface {
    const material = this.find(name);
    if (material ?? !name) return material?.surface ?? PLAIN_SURFACE;
    this.console.log.warnOnce('gfx', `there is no material named ${name}`);
    return WARNING_SURFACE;
  }
}
