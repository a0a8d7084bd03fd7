import type { FilePath } from '../../console/files/paths.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { textEquals } from '../../console/runtime/value.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { Materials } from '../../gfx/materials/materials.js';
import { besideDeclaration } from '../../gfx/textures/cubemap-data.js';
import { TextureSlot } from '../../gfx/textures/textures.js';
import type { Amount, Positive } from '../math/field-types.js';

export class TerrainMaterials extends Subsystem {
  readonly all = new Set<TerrainMaterial>();

  /** The newest of that `internalName`, or of that name. */
  find(name: string): TerrainMaterial | undefined {
    return [...this.all].findLast((each) => textEquals(each.internalName, name) || textEquals(each.name, name));
  }
}

/** One layer of a terrain's paint, which the terrain names by its `internalName`. Clients declare it. @script */
export class TerrainMaterial extends SimObject {
  /** Its colours. @script */
  diffuseMap: FilePath = '';

  /** How many metres that picture covers. @script */
  diffuseSize: Positive = 500;

  /** Finer grain for close up: grey changes nothing. @script */
  detailMap: FilePath = '';

  /** How many metres that one covers. @script */
  detailSize: Positive = 5;

  /** Multiplies the grain. @script */
  detailStrength: Amount = 1;

  /** How far from the camera the grain ends. @script */
  detailDistance: Positive = 50;

  readonly diffuse = new TextureSlot(this.console);
  readonly detail = new TextureSlot(this.console);

  override onAdd(): void {
    this.console.service(TerrainMaterials).all.add(this);
    this.onFieldChanged();
  }

  override onRemove(): void {
    this.console.service(TerrainMaterials).all.delete(this);
    for (const slot of [this.diffuse, this.detail]) slot.set('');
    this.console.service(Materials).noteChange();
  }

  protected override onFieldChanged(): void {
    this.diffuse.set(besideDeclaration(this, this.diffuseMap));
    this.detail.set(besideDeclaration(this, this.detailMap));
    this.console.service(Materials).noteChange();
  }
}
