import { besideDeclaration } from '../../../gfx/textures/cubemap-data.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { Material } from '../../../gfx/materials/material.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { GuiContainer } from '../../../gui/controls/containers/container.js';
import type { Painter } from '../../../gui/drawing/painter.js';

/** Shows the `diffuseMap` of a material, flat and unlit. @script */
export class GuiMaterialCtrl extends GuiContainer {
  /** The name of the material to show. @script */
  materialName: string = '';

  private readonly slot = new TextureSlot(this.console, 'gui');

  override onRemove(): void {
    super.onRemove();
    this.slot.set('');
  }

  /** Sets the material to show. Returns whether it exists. @script */
  setMaterial(name: string): boolean {
    this.materialName = name;
    return this.console.sim.findAs(Material, name) !== undefined;
  }

  protected override render(painter: Painter, area: Rect): void {
    const material = this.console.sim.findAs(Material, this.materialName);
    const { texture } = this.slot.set(material ? besideDeclaration(material, material.diffuseMap[0] ?? '') : '');
    super.render(painter, area);
    if (texture) painter.picture(area, texture);
  }
}
