import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';

/** The kinds that an object belongs to. The values are Torque's. */
export enum TypeMask {
  Static = 1 << 0,
  Environment = 1 << 1,
  Terrain = 1 << 2,
  Water = 1 << 3,
  Trigger = 1 << 4,
  Marker = 1 << 5,
  Light = 1 << 6,
  Zone = 1 << 7,
  StaticShape = 1 << 8,
  DynamicShape = 1 << 9,
  GameBase = 1 << 10,
  ShapeBase = 1 << 12,
  Camera = 1 << 13,
  Player = 1 << 14,
  Item = 1 << 15,
  Vehicle = 1 << 16,
  VehicleBlocker = 1 << 17,
  Projectile = 1 << 18,
  Explosion = 1 << 19,
  Corpse = 1 << 20,
  Debris = 1 << 21,
  PhysicalZone = 1 << 22,
}

/** Matches every object, even one of no kind. */
export const ALL_TYPES = -1;
/** The kinds that block a camera, a blast or a line of sight. */
export const SCENERY_TYPES = TypeMask.Terrain | TypeMask.StaticShape;
/** The kinds that stop a projectile. */
export const SOLID_TYPES = SCENERY_TYPES | TypeMask.Player | TypeMask.Vehicle;

export function matchesMask(typeMask: number | undefined, mask: number): boolean {
  return mask === ALL_TYPES || ((typeMask ?? 0) & mask) !== 0;
}

/** @service */
export class TypeMaskVariables extends Subsystem {
  /** Objects that are part of the level. @script $TypeMasks::StaticObjectType */
  readonly static: Int = TypeMask.Static;

  /** The type mask of the sky and the sun. @script $TypeMasks::EnvironmentObjectType */
  readonly environment: Int = TypeMask.Environment;

  /** Terrain and ground planes. @script $TypeMasks::TerrainObjectType */
  readonly terrain: Int = TypeMask.Terrain;

  /** Torque's value, for masks that name it. No object is of this kind. @script $TypeMasks::WaterObjectType */
  readonly water: Int = TypeMask.Water;

  /** The type mask of triggers. @script $TypeMasks::TriggerObjectType */
  readonly trigger: Int = TypeMask.Trigger;

  /** Markers and spawn spheres. @script $TypeMasks::MarkerObjectType */
  readonly marker: Int = TypeMask.Marker;

  /** The type mask of lights. @script $TypeMasks::LightObjectType */
  readonly light: Int = TypeMask.Light;

  /** The type mask of solid scenery. @script $TypeMasks::StaticShapeObjectType */
  readonly staticShape: Int = TypeMask.StaticShape;

  /** Shapes that move by themselves. @script $TypeMasks::DynamicShapeObjectType */
  readonly dynamicShape: Int = TypeMask.DynamicShape;

  /** Objects that have a datablock. @script $TypeMasks::GameBaseObjectType */
  readonly gameBase: Int = TypeMask.GameBase;

  /** Objects that have a shape, damage and energy. @script $TypeMasks::ShapeBaseObjectType */
  readonly shapeBase: Int = TypeMask.ShapeBase;

  /** The type mask of cameras. @script $TypeMasks::CameraObjectType */
  readonly camera: Int = TypeMask.Camera;

  /** The type mask of living players. @script $TypeMasks::PlayerObjectType */
  readonly player: Int = TypeMask.Player;

  /** The type mask of items. @script $TypeMasks::ItemObjectType */
  readonly item: Int = TypeMask.Item;

  /** The type mask of rigid shapes. @script $TypeMasks::VehicleObjectType */
  readonly vehicle: Int = TypeMask.Vehicle;

  /** Torque's value, for masks that name it. No object is of this kind. @script $TypeMasks::VehicleBlockerObjectType */
  readonly vehicleBlocker: Int = TypeMask.VehicleBlocker;

  /** The type mask of projectiles. @script $TypeMasks::ProjectileObjectType */
  readonly projectile: Int = TypeMask.Projectile;

  /** The type mask of explosions. @script $TypeMasks::ExplosionObjectType */
  readonly explosion: Int = TypeMask.Explosion;

  /** The type mask of dead players. @script $TypeMasks::CorpseObjectType */
  readonly corpse: Int = TypeMask.Corpse;

  /** Torque's value, for masks that name it. No object is of this kind. @script $TypeMasks::DebrisObjectType */
  readonly debris: Int = TypeMask.Debris;

  /** The type mask of physical zones. @script $TypeMasks::PhysicalZoneObjectType */
  readonly physicalZone: Int = TypeMask.PhysicalZone;
}
