import type { FilePath } from '../../../console/files/paths.js';
import { mSaturate } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, ObjectClass, Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_MS, TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { Lamp } from '../../../gfx/scene/lighting.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { NetMask } from '../../../net/ghosts/sections.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import { Thread } from '../../assets/thread.js';
import type { LightSource } from '../../client/client-world.js';
import type { Drawable } from '../../client/drawable.js';
import type { ParticleEmitterData } from '../particles/particle-data.js';
import { ParticleJet } from '../particles/particle-jet.js';
import type { LightDescription } from '../../environment/lights.js';
import { lookRotation, toSteps } from '../../math/angles.js';
import { boxAround, radiusOf } from '../../math/boxes.js';
import type { Amount, Finite, FiniteVec3 } from '../../math/field-types.js';
import { anglesOf } from '../../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../../physics/collider.js';
import { isPushable, type Movable } from '../../world/movable.js';
import type { SceneObject } from '../../world/scene-object.js';
import { SOLID_TYPES, TypeMask } from '../../world/type-masks.js';
import type { RayHit } from '../../world/world.js';
import type { ExplosionData } from '../explosions/explosion-data.js';
import { explode } from '../explosions/explosion.js';
import type { ParticleSource } from '../particles/particles.js';
import { GameBase } from '../../game/game-base.js';
import { GameRules } from '../../game/rules.js';
import { ModelData } from '../../game/shapes/model-data.js';
import { AttachedSounds } from '../sound/attached-sounds.js';

/** As in Torque, projectiles use this gravity and not the level's. */
const PROJECTILE_GRAVITY = 9.81;
/** For this long, a projectile passes through the object that fired it. */
const SOURCE_TIMEOUT_MS = 7 * TICK_MS;
/** A bounce or an explosion starts this far from the surface, so that it is not inside what was hit. */
const SURFACE_GAP = 0.01;

/** The datablock of a `Projectile`. Times are in milliseconds. @script */
export class ProjectileData extends ModelData {
  /** A model, which points along its y axis. @script */
  projectileShapeName: FilePath = '';

  /** The scale of the model. @script */
  scale: FiniteVec3 = [1, 1, 1];

  /** The speed at which scripts fire it. @script */
  muzzleVelocity: Amount = 50;

  /** The fraction of the shooter's velocity that scripts add. @script */
  velInheritFactor: Finite = 1;

  /** How long the projectile flies, in milliseconds. @script */
  lifetime: Amount = 20_000;

  /** The time after launch, in milliseconds, during which the projectile bounces instead of exploding. @script */
  armingDelay: Amount = 0;

  /** The age at which it starts to fade out. @script */
  fadeDelay: Amount = 20_000;

  /** Whether gravity acts on the projectile. @script */
  isBallistic: boolean = false;

  /** Scales the projectile's gravity of 9.81 m/s². @script */
  gravityMod: Finite = 1;

  /** The fraction of its speed that it keeps in a bounce. @script */
  bounceElasticity: Amount = 0.999;

  /** The fraction of its speed along a surface that it loses in a bounce. @script */
  bounceFriction: Amount = 0.3;

  /** The impulse that it applies to the object that it hits. @script */
  impactForce: Finite = 0;

  /** The explosion that it creates. @script */
  explosion: ExplosionData | undefined = undefined;

  /** The sound that the projectile makes in flight. @script */
  sound: SFXTrack | undefined = undefined;

  /** The emitter of its trail. @script */
  particleEmitter: ParticleEmitterData | undefined = undefined;

  /** The light that the projectile gives off. @script */
  lightDesc: LightDescription | undefined = undefined;

  /**
   * Called when the projectile hits something, whether or not it is armed. `fade` falls from 1 to 0 as it fades out.
   * @script
   */
  declare readonly onCollisionCallback: (
    projectile: Projectile,
    other: SceneObject,
    fade: number,
    point: Vec3,
    normal: Vec3,
  ) => void;

  /** Called when the projectile explodes, just before it is deleted. @script */
  declare readonly onExplodeCallback: (projectile: Projectile, point: Vec3, fade: number) => void;

  get modelFiles(): readonly string[] {
    return [this.projectileShapeName];
  }
}

/** A shot. Each tick it casts a ray along its path, so it never passes through a thin wall. @script */
export class Projectile extends GameBase implements Drawable, LightSource, Movable, ParticleSource {
  /** The object that fired it. @script */
  sourceObject: SceneObject | undefined = undefined;

  /** The slot of the image that fired it. @script */
  sourceSlot: Int = -1;

  declare data: ProjectileData;
  override typeMask = TypeMask.GameBase | TypeMask.Projectile;
  override canSave = false;
  override readonly ticksAfterPhysics = true;
  private readonly instance = new ShapeInstance(this.console, () => this.refreshShape());
  private launch: { position: Vec3; velocity: Vec3 } = { position: [0, 0, 0], velocity: [0, 0, 0] };
  private flight: Vec3 = [0, 0, 0];
  private ageMs = 0;
  private trail: ParticleJet | undefined = undefined;

  /** The projectile's position at launch. @script */
  get initialPosition(): FiniteVec3 {
    return this.launch.position;
  }

  set initialPosition(position: FiniteVec3) {
    this.position = this.launch.position = position;
  }

  /** The projectile's velocity at launch. @script */
  get initialVelocity(): FiniteVec3 {
    return this.launch.velocity;
  }

  set initialVelocity(velocity: FiniteVec3) {
    this.setVelocity((this.launch.velocity = velocity));
  }

  override get velocity(): Readonly<Vec3> {
    return this.flight;
  }

  override get needsTick(): boolean {
    return this.isRegistered;
  }

  protected get dataClass(): ObjectClass<ProjectileData> {
    return ProjectileData;
  }

  private get fade(): number {
    const { lifetime, fadeDelay } = this.data;
    return lifetime > fadeDelay ? mSaturate((lifetime - this.ageMs) / (lifetime - fadeDelay)) : 1;
  }

  override onRemove(): void {
    super.onRemove();
    this.instance.load('');
  }

  setVelocity(velocity: Readonly<Vec3>): void {
    this.flight = [...velocity];
    this.flyTo(this.position);
  }

  override processTick(): void {
    super.processTick();
    const { data } = this;
    this.ageMs += TICK_MS;
    if (this.isGhost) return;
    if (this.ageMs > data.lifetime) {
      this.delete();
      return;
    }
    this.presimulate(TICK_SECONDS);
  }

  /** On the server: moves it ahead by this many seconds of straight flight. Its age does not change. @script */
  presimulate(seconds: Amount = 1): void {
    const { data } = this;
    if (!this.isInScene || this.isMounted || this.isGhost) return;
    if (data.isBallistic) this.flight[2] -= PROJECTILE_GRAVITY * data.gravityMod * seconds;
    if (vec3.length(this.flight) === 0) return;
    const end = vec3.addScaled(this.position, this.flight, seconds);
    const hit = this.world.castRay(this.position, end, SOLID_TYPES, {
      exempt: this.ageMs <= SOURCE_TIMEOUT_MS ? this.sourceObject : undefined,
    });
    this.flyTo(hit ? vec3.addScaled(hit.point, hit.normal, SURFACE_GAP) : end);
    if (hit) this.strike(hit);
  }

  submit(list: RenderList): void {
    this.instance.submit(list, this.renderPose, vec3.multiply(this.data.scale, this.scale), this.world.time, this.fade);
  }

  shine(): Lamp | undefined {
    return this.data.lightDesc?.lampAt(this.renderPose.position, this.fade);
  }

  emitParticles(seconds: number): void {
    const { particleEmitter } = this.data;
    const { position, rotation } = this.renderPose;
    if (particleEmitter !== this.trail?.data) this.trail = particleEmitter && new ParticleJet(particleEmitter);
    const backwards = vec3.rotate([0, -1, 0], rotation);
    this.trail?.run(seconds, position, backwards, vec3.scale(backwards, -this.data.muzzleVelocity));
  }

  protected override onStart(): void {
    this.instance.threads[0] = new Thread('activate', this.world.time);
    this.instance.threads[1] = new Thread('maintain', this.world.time);
    if (this.isGhost) this.console.service(AttachedSounds).play(this, 0, this.data.sound);
  }

  protected override buildShape(): readonly Collider[] {
    const { instance, data } = this;
    instance.load(data.projectileShapeName);
    this.objectBox = boxAround(
      [0, 0, 0],
      instance.shape ? radiusOf(instance.shape.bounds) * Math.max(...data.scale.map(Math.abs)) : 0,
    );
    return NO_COLLIDERS;
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (wire.section(NetMask.Initial)) this.ageMs = wire.count(this.ageMs);
  }

  private flyTo(position: Vec3): void {
    const [yaw, pitch] = anglesOf(this.flight);
    this.moveTo(
      {
        position,
        rotation: vec3.length(this.flight) > 0 ? lookRotation(toSteps(yaw), toSteps(pitch)) : this.pose.rotation,
      },
      false,
    );
  }

  private strike({ object, point, normal }: RayHit): void {
    const { data, flight } = this;
    if (data.impactForce !== 0 && isPushable(object))
      object.applyImpulse(point, vec3.scale(vec3.normalize(flight), data.impactForce));
    this.callbacks?.onCollisionCallback(this, object, this.fade, point, normal);
    if (!this.isRegistered) return;
    if (this.ageMs > data.armingDelay || data.armingDelay === 0) {
      explode(
        data.explosion,
        this.position,
        this.console.service(GameRules).explosionsFaceSurfaces ? normal : undefined,
      );
      this.callbacks?.onExplodeCallback(this, point, this.fade);
      this.delete();
      return;
    }
    const inward = vec3.scale(normal, vec3.dot(flight, normal));
    const along = vec3.scale(vec3.subtract(flight, inward), 1 - Math.min(data.bounceFriction, 1));
    this.setVelocity(vec3.scale(vec3.subtract(along, inward), Math.min(data.bounceElasticity, 1)));
  }
}
