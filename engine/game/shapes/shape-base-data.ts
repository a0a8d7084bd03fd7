import type { FilePath } from '../../../console/files/paths.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { Amount, Positive } from '../../math/field-types.js';
import type { SceneObject } from '../../world/scene-object.js';
import type { GameBase } from '../game-base.js';
import { ModelData } from './model-data.js';

/** The model, health and camera of a `ShapeBase`. @script */
export class ShapeBaseData extends ModelData {
  /** A glTF, GLB, COLLADA, FBX or OBJ file. Without one, a plain box is drawn. @script */
  shapeFile: FilePath = '';

  /** The mass in kilograms. @script */
  mass: Positive = 1;

  /** The share of its speed that the shape loses in a second. @script */
  drag: Amount = 0;

  /** The shape floats in a liquid that is denser than this. Water has 1, and 0 counts as 1. @script */
  density: Amount = 1;

  /** The most damage that the shape can have. @script */
  maxDamage: Positive = 1;

  /** The damage at which scripts usually disable the shape. The engine only stores this. @script */
  disabledLevel: Amount = 1;

  /** The damage at which scripts usually destroy the shape. The engine only stores this. @script */
  destroyedLevel: Amount = 1;

  /** The damage that `applyRepair` repairs in each tick. @script */
  repairRate: Amount = 0.0033;

  /** Whether `applyDamage` has no effect on the shape. @script */
  isInvincible: boolean = false;

  /** The most energy that the shape can have. @script */
  maxEnergy: Amount = 0;

  /** Whether the shape is still drawn once it is destroyed. @script */
  renderWhenDestroyed: boolean = true;

  /** The distance of a third-person camera behind the shape. @script */
  cameraMaxDist: Amount = 0;

  /** The least distance to which a wall can push a third-person camera. @script */
  cameraMinDist: Amount = 0.2;

  /** The vertical field of view from the shape's eye, in degrees. @script */
  cameraDefaultFov: Positive = 75;

  /** The narrowest field of view that `setCameraFov` allows. @script */
  cameraMinFov: Positive = 5;

  /** The widest field of view that `setCameraFov` allows. @script */
  cameraMaxFov: Positive = 120;

  /** Whether the view from the shape is always in first person. @script */
  firstPersonOnly: boolean = false;

  /** A shape's damage state has become "Enabled". @script */
  declare readonly onEnabledCallback: (object: GameBase, lastState: string) => void;

  /** A shape's damage state has become "Disabled". @script */
  declare readonly onDisabledCallback: (object: GameBase, lastState: string) => void;

  /** A shape's damage state has become "Destroyed". @script */
  declare readonly onDestroyedCallback: (object: GameBase, lastState: string) => void;

  /** A shape's damage has changed by `delta`, which is negative for a repair. @script */
  declare readonly onDamageCallback: (object: GameBase, delta: number) => void;

  /** A shape has touched another. It is called for both, and not again for a quarter of a second. @script */
  declare readonly onCollisionCallback: (object: GameBase, other: SceneObject, velocity: Vec3, speed: number) => void;

  /** A shape has hit something faster than `minImpactSpeed`. `velocity` is along the normal of the surface. @script */
  declare readonly onImpactCallback: (object: GameBase, other: SceneObject, velocity: Vec3, speed: number) => void;

  /** A shape's controller has pressed or released one of the six triggers. @script */
  declare readonly onTriggerCallback: (object: GameBase, index: Int, isDown: boolean) => void;

  /** A sequence that does not loop has ended. @script */
  declare readonly onEndSequenceCallback: (object: GameBase, slot: Int, name: string) => void;

  get modelFiles(): readonly string[] {
    return [this.shapeFile];
  }
}
