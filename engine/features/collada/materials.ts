/** The materials of a COLLADA file, as Torque makes them from its effects. */
import { nameOf, forwardSlashes } from '../../../console/files/paths.js';
import { mClamp } from '../../../console/library/math.js';
import type { Value } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { Material } from '../../../gfx/materials/material.js';
import { MaterialBlendOp } from '../../../gfx/materials/surface.js';
import { IMAGE_EXTENSIONS } from '../../../gfx/textures/pictures.js';
import { MaterialFlag, type MaterialData } from '../../assets/shape-data.js';
import { decodeUrl, type Element } from './document.js';
import { flagOf, numbersOf, settingOf } from './sources.js';

const SHADERS = new Set(['constant', 'lambert', 'phong', 'blinn']);
/** These exporters use 0 for opaque, without declaring that. */
const INVERTS_TRANSPARENCY = /FBX COLLADA exporter|Google SketchUp|Illusoft Collada Exporter|FCollada/;
const WRAPS = MaterialFlag.WrapU | MaterialFlag.WrapV;

/** Changes texture coordinates in place. */
export type UvTransform = (uvs: Float32Array) => void;

export interface BoundMaterial {
  readonly data: MaterialData;
  readonly transformUvs?: UvTransform | undefined;
}

export class MaterialList {
  private readonly known = new Map<Element | string, BoundMaterial>();
  /** Default materials. They have no name or id, so a script's `Material` with the same `mapTo` always wins. */
  private readonly definitions: Material[] = [];

  constructor(
    private readonly console: ScriptConsole,
    private readonly prefix: string,
  ) {}

  /** In the order of their first use. */
  get all(): MaterialData[] {
    return Array.from(this.known.values(), ({ data }) => data);
  }

  /** The material that a geometry instance binds to a symbol. */
  bind(instance: Element, symbol: string | undefined, isDoubleSided: boolean): BoundMaterial | undefined {
    if (symbol === undefined) return undefined;
    const bindings = instance.all('bind_material', 'technique_common', 'instance_material');
    instance.document.budget.spend('steps', 10 * bindings.length);
    const key = bindings.find(({ attributes }) => attributes.symbol === symbol)?.follow('target') ?? symbol;
    const bound =
      this.known.get(key) ??
      (typeof key === 'string' ? { data: { name: key, flags: WRAPS } } : this.read(key, isDoubleSided));
    this.known.set(key, bound);
    return bound;
  }

  release(): void {
    for (const definition of this.definitions) definition.onRemove();
  }

  private read(material: Element, isDoubleSided: boolean): BoundMaterial {
    const effect = material.find('instance_effect')?.follow('url');
    const profile = effect?.find('profile_COMMON');
    const technique = profile?.find('technique');
    const shader = technique?.children.find(({ tag }) => SHADERS.has(tag));
    const name = this.prefix + material.name;
    if (!effect || !shader) return { data: { name, flags: WRAPS } };

    const isShiny = shader.tag === 'phong' || shader.tag === 'blinn';
    const power = settingOf(shader.find(isShiny ? 'shininess' : 'reflectivity', 'float')?.text, 8);
    const transparency = transparencyOf(shader);
    const [blendFlag, blendOp, alpha] = blendingOf(transparency);
    const texture = shader.find('diffuse', 'texture');
    const doubleSided = profile?.extra('double_sided', 'GOOGLEEARTH') ?? effect.extra('double_sided', 'MAX3D');
    const fields: Record<string, Value> = {
      diffuseMap: this.findPicture(effect, texture),
      normalMap: this.findPicture(effect, technique?.extra('bump', 'FCOLLADA')?.find('texture')),
      specularMap: this.findPicture(effect, shader.find('specular', 'texture')),
      diffuseColor: [...colorOf(shader.find('diffuse')).slice(0, 3), alpha],
      specular: colorOf(shader.find(isShiny ? 'specular' : 'reflective')),
      specularPower: mClamp(power <= 1 ? 128 * power : power, 1, 128),
      doubleSided: Number(flagOf(doubleSided) === true || isDoubleSided),
      translucent: Number(transparency !== 0),
      translucentBlendOp: blendOp,
    };
    const definition = new Material(this.console);
    for (const [field, value] of Object.entries(fields)) definition.setField(field, value);
    this.definitions.push(definition);
    return {
      data: { name, flags: WRAPS | blendFlag, surface: definition.surface },
      transformUvs: texture && mayaPlacementOf(texture),
    };
  }

  /** Exporters write image paths from the artist's disk, often in a format that the game does not ship. */
  private findPicture(effect: Element, texture: Element | undefined): string {
    const image = texture && findImage(effect, texture.attributes.texture ?? '');
    const source = image?.find('init_from');
    const url = forwardSlashes((source?.find('ref') ?? source)?.text ?? '').replace(/\.\w+$/, '');
    if (!image || !url) return '';
    const { document } = image;
    const besideModel = document.beside(nameOf(url));
    const relative = url.replace(/^file:\/\/(?!\/)/, '');
    const folders = decodeUrl(url).split('/').slice(-16);
    const inGame = folders.slice(0, -1).map((_, first) => folders.slice(first).join('/'));
    const found = [document.beside(relative), ...inGame, besideModel].find((path) =>
      IMAGE_EXTENSIONS.some((extension) => this.console.files.isFile(path + extension)),
    );
    return found ?? besideModel;
  }
}

/** A texture names a sampler, which names a surface, which names the image. Exporters skip any of these steps. */
function findImage(effect: Element, name: string): Element | undefined {
  const sampler = effect.findScoped(name)?.find('sampler2D');
  const surface = effect.findScoped(sampler?.find('source')?.text ?? name)?.find('surface');
  const image =
    sampler?.find('instance_image')?.follow('url') ?? effect.document.resolve(surface?.find('init_from')?.text ?? name);
  return image?.tag === 'image' ? image : undefined;
}

function colorOf(owner: Element | undefined): number[] {
  const given = numbersOf(owner?.find('color'));
  return [0, 1, 2, 3].map((channel) => given[channel] ?? 1);
}

/** 0 is opaque. */
function transparencyOf(shader: Element): number {
  const transparent = shader.find('transparent');
  const amount = settingOf(shader.find('transparency', 'float')?.text, 1);
  const [red = 1, green = 1, blue = 1, alpha = 1] = colorOf(transparent);
  const tool = shader.document.root.find('asset', 'contributor', 'authoring_tool')?.text ?? '';
  const mode =
    transparent?.attributes.opaque ?? (transparent && INVERTS_TRANSPARENCY.test(tool) ? 'RGB_ZERO' : 'A_ONE');
  return mode === 'A_ONE' ? 1 - amount * alpha : (amount * (red + green + blue)) / 3;
}

/** Torque treats a transparency above 1 as additive, and below 0 as subtractive. The remainder gives the alpha. */
function blendingOf(transparency: number): [flags: number, blendOp: MaterialBlendOp, alpha: number] {
  const { Translucent, Additive, Subtractive } = MaterialFlag;
  if (transparency === 0) return [0, MaterialBlendOp.None, 1];
  if (transparency > 1) return [Translucent | Additive, MaterialBlendOp.Add, transparency - 1];
  if (transparency < 0) return [Translucent | Subtractive, MaterialBlendOp.Sub, -transparency];
  return [Translucent, MaterialBlendOp.LerpAlpha, transparency];
}

/** Maya's texture placement: repeat, rotation and offset. */
function mayaPlacementOf(texture: Element): UvTransform | undefined {
  if (!texture.find('extra')) return undefined;
  const read = (name: string, fallback: number): number => settingOf(texture.extra(name, 'MAYA')?.text, fallback);
  const repeatU = read('repeatU', 1);
  const repeatV = read('repeatV', 1);
  const offsetU = read('offsetU', 0);
  const offsetV = read('offsetV', 0);
  const angle = read('rotateUV', 0);
  return (uvs) => {
    for (let at = 0; at < uvs.length; at += 2) {
      const u = repeatU * (uvs[at] ?? 0);
      const v = repeatV * (uvs[at + 1] ?? 0);
      uvs[at] = offsetU + u * Math.cos(angle) + v * Math.sin(angle);
      uvs[at + 1] = offsetV - u * Math.sin(angle) + v * Math.cos(angle);
    }
  };
}
