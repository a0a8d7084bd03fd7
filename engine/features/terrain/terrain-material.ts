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

/** One layer of a terrain's paint, which the terrain names by its `internalName`. Clients declare it. @script */
export class TerrainMaterial extends SimObject {
  /** Its colours. @script */
  diffuseMap: FilePath = '';

  /** How many metres that picture covers. With 0, it covers the terrain. @script */
  diffuseSize: Amount = 500;

  /** Finer grain for close up: grey changes nothing. @script */
  detailMap: FilePath = '';

  /** How many metres that one covers. @script */
  detailSize: Amount = 5;

  /** Multiplies the grain. @script */
  detailStrength: Finite = 1;

  /** How far from the camera the grain ends. @script */
  detailDistance: Amount = 50;

  /** Coarser grain for the middle distance. It needs a `detailMap` too. @script */
  macroMap: FilePath = '';

  /** How many metres that one covers. @script */
  macroSize: Amount = 200;

  /** Multiplies the coarse grain. @script */
  macroStrength: Finite = 0.7;

  /** How far from the camera the coarse grain ends. @script */
  macroDistance: Amount = 500;

  /** Whether both grains are projected from the side, for cliffs, and not from above. @script */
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
