import type { ObjectClass } from '../../../console/runtime/script-types.js';
import type { Body } from '../../physics/body.js';
import type { Collider } from '../../physics/collider.js';
import { TypeMask } from '../../scene/type-masks.js';
import { ShapeBaseData } from './shape-base-data.js';
import { ShapeBase } from './shape-base.js';

/** The datablock of a `StaticShape`. @script */
export class StaticShapeData extends ShapeBaseData {}

/** A solid shape that only scripts move: a door, a switch, a lift. It carries what stands on it. @script */
export class StaticShape extends ShapeBase {
  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.Static | TypeMask.StaticShape;

  private isPowered = false;

  protected override get dataClass(): ObjectClass<StaticShapeData> {
    return StaticShapeData;
  }

  protected override get hasSolidBounds(): boolean {
    return this.rules.boundsAreSolid;
  }

  /** Marks it as having power or not. That is for scripts to read, and changes nothing else. @script */
  setPoweredState(isPowered: boolean): void {
    this.isPowered = isPowered;
  }

  /** What `setPoweredState` has set. @script */
  getPoweredState(): boolean {
    return this.isPowered;
  }

  override createBody(): Body | undefined {
    return this.collision.createObstacle();
  }

  protected override buildShape(): readonly Collider[] {
    const colliders = super.buildShape();
    this.world.noteLoading(this, this.instance.isLoading);
    return colliders;
  }
}
