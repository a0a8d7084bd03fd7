import type { FilePath } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { textEquals } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { Materials } from '../../../gfx/materials/materials.js';
import { besideDeclaration } from '../../../gfx/textures/cubemap-data.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { TerrainSettings } from './settings.js';

export class TerrainMaterials extends Subsystem {
  readonly all = new Set<TerrainMaterial>();

  /** By `internalName`, or by name. */
  find(name: string): TerrainMaterial | undefined {
    const found = [...this.all].filter((each) => textEquals(each.internalName, name) || textEquals(each.name, name));
    return found.at(this.console.service(TerrainSettings).followsTorque ? 0 : -1);
  }
}

/** One texture layer of a terrain, which refers to it by `internalName`. Each client declares its own. @script */
export class TerrainMaterial extends SimObject {
  /** The layer's colour texture. @script */
  diffuseMap: FilePath = '';

  /** The size of `diffuseMap` in metres. 0 stretches it over the whole terrain. @script */
  diffuseSize: Amount = 500;

  /** A texture that adds fine detail near the camera. Middle grey has no effect. @script */
  detailMap: FilePath = '';

  /** The size of `detailMap` in metres. @script */
  detailSize: Amount = 5;

  /** The strength of `detailMap`. @script */
  detailStrength: Finite = 1;

  /** The camera distance at which `detailMap` has faded out. @script */
  detailDistance: Amount = 50;

  /** A texture that adds coarser detail at middle distances. It requires a `detailMap`. @script */
  macroMap: FilePath = '';

  /** The size of `macroMap` in metres. @script */
  macroSize: Amount = 200;

  /** The strength of `macroMap`. @script */
  macroStrength: Finite = 0.7;

  /** The camera distance at which `macroMap` has faded out. @script */
  macroDistance: Amount = 500;

  /** Whether `detailMap` and `macroMap` are projected from the side instead of from above, for cliffs. @script */
  useSideProjection: boolean = false;

  readonly diffuse = new TextureSlot(this.console);
  readonly detail = new TextureSlot(this.console);
  readonly macro = new TextureSlot(this.console);

  override onAdd(): void {
    this.console.service(TerrainMaterials).all.add(this);
    this.onFieldChanged();
  }

  override onRemove(): void {
    this.console.service(TerrainMaterials).all.delete(this);
    for (const slot of [this.diffuse, this.detail, this.macro]) slot.set('');
    this.console.service(Materials).noteChange();
  }

  protected override onFieldChanged(): void {
    this.diffuse.set(besideDeclaration(this, this.diffuseMap));
    this.detail.set(besideDeclaration(this, this.detailMap));
    this.macro.set(besideDeclaration(this, this.macroMap));
    this.console.service(Materials).noteChange();
  }
}
