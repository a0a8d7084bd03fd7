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

  /** In kilograms. @script */
  mass: Positive = 1;

  /** The share of its speed that it loses in a second. @script */
  drag: Amount = 0;

  /** The shape floats in a liquid that is denser than this. Water has 1, and 0 counts as 1. @script */
  density: Amount = 1;

  /** The most damage that it can have. @script */
  maxDamage: Positive = 1;

  /** The damage at which scripts usually disable it. The engine does not. @script */
  disabledLevel: Amount = 1;

  /** The damage at which scripts usually destroy it. The engine does not. @script */
  destroyedLevel: Amount = 1;

  /** How much of what `applyRepair` has promised is mended each tick. @script */
  repairRate: Amount = 0.0033;

  /** Whether `applyDamage` leaves it unharmed. @script */
  isInvincible: boolean = false;

  /** The most energy that it can have. @script */
  maxEnergy: Amount = 0;

  /** Whether it is still drawn once it is destroyed. @script */
  renderWhenDestroyed: boolean = true;

  /** How far behind it a third-person camera is. @script */
  cameraMaxDist: Amount = 0;

  /** How near to it a wall can push that camera. @script */
  cameraMinDist: Amount = 0.2;

  /** The field of view from its eye, from top to bottom, in degrees. @script */
  cameraDefaultFov: Positive = 75;

  /** The least that `setCameraFov` allows. @script */
  cameraMinFov: Positive = 5;

  /** The most that `setCameraFov` allows. @script */
  cameraMaxFov: Positive = 120;

  /** Whether it is always seen from its eye. @script */
  firstPersonOnly: boolean = false;

  /** Its damage state has become "Enabled". @script */
  declare readonly onEnabledCallback: (object: GameBase, lastState: string) => void;

  /** Its damage state has become "Disabled". @script */
  declare readonly onDisabledCallback: (object: GameBase, lastState: string) => void;

  /** Its damage state has become "Destroyed". @script */
  declare readonly onDestroyedCallback: (object: GameBase, lastState: string) => void;

  /** Its damage has risen, or for a negative `delta`, fallen. @script */
  declare readonly onDamageCallback: (object: GameBase, delta: number) => void;

  /** It has touched another shape. Both are told, and not again for a quarter of a second. @script */
  declare readonly onCollisionCallback: (object: GameBase, other: SceneObject, velocity: Vec3, speed: number) => void;

  /** It has hit something faster than `minImpactSpeed`. `velocity` is along the normal of what it hit. @script */
  declare readonly onImpactCallback: (object: GameBase, other: SceneObject, velocity: Vec3, speed: number) => void;

  /** Whoever controls it has pressed or released one of the six triggers. @script */
  declare readonly onTriggerCallback: (object: GameBase, index: Int, isDown: boolean) => void;

  /** A sequence that does not loop has ended. @script */
  declare readonly onEndSequenceCallback: (object: GameBase, slot: Int, name: string) => void;

  get modelFiles(): readonly string[] {
    return [this.shapeFile];
  }
}
