import type { Int, ObjectClass } from '../../../console/runtime/script-types.js';
import type { Collider } from '../../physics/collider.js';
import { TypeMask } from '../../world/type-masks.js';
import type { SceneBody } from '../../world/world.js';
import { ShapeBaseData } from './shape-base-data.js';
import { ShapeBase } from './shape-base.js';

/** The datablock of a `StaticShape`. @script */
export class StaticShapeData extends ShapeBaseData {
  /** A sum of `$TypeMasks::` values. Searches for those types also find this datablock's shapes. @script */
  dynamicType: Int = 0;
}

const OWN_TYPES = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.Static | TypeMask.StaticShape;
/** The engine casts an object with one of these types to that type's class. */
const RESERVED_TYPES = TypeMask.Trigger | TypeMask.PhysicalZone | TypeMask.Zone;

/** A solid shape that only scripts move: a door, a switch, a lift. It carries what stands on it. @script */
export class StaticShape extends ShapeBase {
  declare data: StaticShapeData;
  override typeMask = OWN_TYPES;

  private isPowered = false;

  protected override get dataClass(): ObjectClass<StaticShapeData> {
    return StaticShapeData;
  }

  protected override get hasSolidBounds(): boolean {
    return this.rules.boundsAreSolid;
  }

  /** Marks the shape as powered or not. The engine only stores this. @script */
  setPoweredState(isPowered: boolean): void {
    this.isPowered = isPowered;
  }

  /** Returns the state that `setPoweredState` has set. @script */
  getPoweredState(): boolean {
    return this.isPowered;
  }

  override createBody(): SceneBody | undefined {
    return this.collision.createObstacle();
  }

  protected override buildShape(): readonly Collider[] {
    this.typeMask = OWN_TYPES | (this.data.dynamicType & ~RESERVED_TYPES);
    const colliders = super.buildShape();
    this.world.noteLoading(this, this.instance.isLoading);
    return colliders;
  }
}
