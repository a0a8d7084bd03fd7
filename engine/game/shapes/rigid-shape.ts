import * as vec3 from '../../../console/math/vec3.js';
import type { ObjectClass, Vec3 } from '../../../console/runtime/script-types.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';
import type { Dynamics } from '../../physics/body.js';
import { TypeMask } from '../../world/type-masks.js';
import type { SceneBody, SceneContact, SceneContactListener } from '../../world/world.js';
import { emitSound } from '../sound-events.js';
import { ShapeBaseData } from './shape-base-data.js';
import { SimulatedShape } from './simulated-shape.js';

/** The datablock of a `RigidShape`. @script */
export class RigidShapeData extends ShapeBaseData {
  override density = 4;

  /** The body's coefficient of friction. @script */
  bodyFriction: Amount = 0.6;

  /** How much the body bounces, from 0 to 1. @script */
  bodyRestitution: Amount = 0.1;

  /** The centre of mass. At "0 0 0", it is computed from the body's shape. @script */
  massCenter: FiniteVec3 = [0, 0, 0];

  /** A collision faster than this calls `onImpact`. @script */
  minImpactSpeed: Amount = 25;

  /** A collision faster than this plays `softImpactSound`. @script */
  softImpactSpeed: Amount = 25;

  /** A collision faster than this plays `hardImpactSound` instead. @script */
  hardImpactSpeed: Amount = 50;

  /** The sound of a light hit. @script */
  softImpactSound: SFXTrack | undefined = undefined;

  /** The sound of a heavy hit. @script */
  hardImpactSound: SFXTrack | undefined = undefined;
}

/** A body that tumbles, stacks and is pushed about. It collides by the hulls of its collision meshes. @script */
export class RigidShape extends SimulatedShape implements SceneContactListener {
  declare data: RigidShapeData;
  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.DynamicShape | TypeMask.Vehicle;
  private isFrozen = false;

  protected override get dataClass(): ObjectClass<RigidShapeData> {
    return RigidShapeData;
  }

  protected get dynamics(): Dynamics | undefined {
    const { mass, drag, bodyFriction, bodyRestitution, massCenter } = this.data;
    if (this.isFrozen) return undefined;
    const center = massCenter.some((part) => part !== 0) ? vec3.multiply(massCenter, this.scale) : undefined;
    return {
      mass,
      drag,
      friction: bodyFriction,
      restitution: Math.min(bodyRestitution, 1),
      massCenter: center,
      isLoose: false,
    };
  }

  /** Stops the body's simulation, or starts it again. @script */
  freezeSim(isFrozen: boolean): void {
    this.isFrozen = isFrozen;
    this.reset();
    this.collision.rebuildBody();
  }

  /** Sets the body's linear and angular velocity to zero. @script */
  reset(): void {
    vec3.zero(this.angularVelocity);
    this.setVelocity([0, 0, 0]);
  }

  /** Returns whether the body is asleep. It then costs no time until something touches it. @script */
  isAtRest(): boolean {
    return this.dynamicBody?.isAsleep ?? true;
  }

  /** Returns the angular velocity: the axis of spin, whose length is in radians a second. @script */
  getAngularVelocity(): Vec3 {
    return this.angularVelocity;
  }

  /** Sets the angular velocity, anticlockwise about its axis. @script */
  setAngularVelocity(velocity: FiniteVec3): void {
    vec3.copy(this.angularVelocity, velocity);
    this.setVelocity(this.linearVelocity);
  }

  onContact({ other, point, normal }: SceneContact): void {
    const { data } = this;
    const speed = -vec3.dot(vec3.subtract(this.velocity, other.velocity), normal);
    if (speed > data.softImpactSpeed)
      emitSound(this, (speed > data.hardImpactSpeed ? data.hardImpactSound : undefined) ?? data.softImpactSound, point);
    if (speed > data.minImpactSpeed && other.isRegistered)
      this.callbacks?.onImpactCallback(this, other, vec3.scale(normal, speed), speed);
    this.collideWith(other);
  }

  protected createRestingBody(): SceneBody | undefined {
    return this.collision.createObstacle();
  }
}
