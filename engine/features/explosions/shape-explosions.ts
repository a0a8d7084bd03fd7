/** The explosion of a destroyed shape. */
import { getBoxCenter } from '../../../console/math/geometry.js';
import type { PartOwner } from '../../game/shapes/part-owner.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import type { ExplosionData } from './explosion-data.js';
import { explode } from './explosion.js';

/** @mixin */
export class ShapeExplosion {
  /** The explosion that goes off when the shape is destroyed. @script */
  explosion: ExplosionData | undefined = undefined;
}

declare module '../../game/shapes/shape-base-data.js' {
  interface ShapeBaseData extends ShapeExplosion {}
}

export function explodeShape({ data, worldBox }: PartOwner): void {
  explode(data.explosion, getBoxCenter(worldBox));
}

/** Plays the `explosion` of the shape's datablock. The shape itself is unaffected. @script ShapeBase::blowUp */
export function blowUp(shape: ShapeBase): void {
  if (!shape.isGhost) explodeShape(shape);
}
