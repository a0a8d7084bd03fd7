import { Material } from '../../gfx/materials/material.js';
import { Materials } from '../../gfx/materials/materials.js';
import type { Lighting } from '../../gfx/scene/lighting.js';
import type { Preloader } from '../client/client-world.js';
import type { SceneLighter } from '../client/drawable.js';
import type { Amount } from '../math/field-types.js';
import { TypeMask } from '../world/type-masks.js';
import { Backdrop } from './backdrop.js';

/** A sky drawn from a cubemap of six images. @script */
export class SkyBox extends Backdrop implements SceneLighter, Preloader {
  /** The name of a `Material` that has a `cubemap`. @script replicated */
  material: string = '';

  /** Whether the side below is drawn. @script replicated */
  drawBottom: boolean = true;

  /** How far up, from 0 to 1, the level's fog reaches from the horizon. @script replicated */
  fogBandHeight: Amount = 0;

  override typeMask = TypeMask.Environment;

  light(lighting: Lighting): void {
    if (!this.isRenderEnabled) return;
    const material = this.console.service(Materials).findWorn(this.material);
    const cubemap = material instanceof Material ? material.cubemapSource : undefined;
    if (cubemap)
      lighting.sky = {
        kind: 'SKY_BOX',
        uniforms: { cubemap, drawsBottom: Number(this.drawBottom), fogBandHeight: this.fogBandHeight },
      };
    else this.console.log.warnOnce('gfx', `a SkyBox has no material with a cubemap named "${this.material}"`);
  }

  prepareLook(): void {
    this.console.service(Materials).prepare(this.material);
  }
}
