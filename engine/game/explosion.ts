import type { FilePath } from '../../console/files/paths.js';
import { mLerp, mSaturate } from '../../console/library/math.js';
import { Random } from '../../console/library/random.js';
import * as vec3 from '../../console/math/vec3.js';
import { repeated, type Color, type ObjectClass, type Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { toLinear } from '../../gfx/textures/color.js';
import type { Lamp } from '../../gfx/scene/lighting.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { NetMask } from '../../net/ghosts/sections.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { playOnce } from '../../sfx/playback/playback.js';
import type { SFXTrack } from '../../sfx/sources/tracks.js';
import { ShapeInstance } from '../assets/shape-instance.js';
import { Thread } from '../assets/thread.js';
import type { LightSource } from '../client/client-world.js';
import type { Drawable } from '../client/drawable.js';
import type { ParticleEmitterData } from '../features/particles/particle-data.js';
import { ParticleJet } from '../features/particles/particle-jet.js';
import { Particles } from '../features/particles/particles.js';
import { boxAround, radiusOf, UNIT_BOX } from '../math/boxes.js';
import type { Amount, FiniteVec3 } from '../math/field-types.js';
import { UP } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { TypeMask } from '../world/type-masks.js';
import { CameraShakes } from './camera-shake.js';
import { GameBase } from './game-base.js';
import { ModelData } from './shapes/model-data.js';

/** One who comes into range later than this does not hear it. */
const AUDIBLE_SECONDS = 0.5;
const LIGHT_LIFT = 0.5;
/** However short it is, it lasts long enough to be sent. */
const MIN_SECONDS = 0.25;

/** The look and sound of an `Explosion`. It does no damage: that is for scripts. @script */
export class ExplosionData extends ModelData {
  /** A model, which plays its "ambient" sequence, and fades out over the second half of its life. @script */
  explosionShape: FilePath = '';

  /** The scale of that model. @script */
  explosionScale: FiniteVec3 = [1, 1, 1];

  /** How fast the sequence plays. @script */
  playSpeed: Amount = 1;

  /** Its sound. @script */
  soundProfile: SFXTrack | undefined = undefined;

  /** How long it lasts. @script */
  lifetimeMS: Amount = 1000;

  /** How long after it is made it goes off. @script */
  delayMS: Amount = 0;

  /** By how much that varies either way. @script */
  delayVariance: Amount = 0;

  /** For one that a projectile or another explosion makes: how far off, in a random direction, it is. @script */
  offset: Amount = 0;

  /** Four moments of its life, from 0 to 1. @script */
  times: Amount[] = [0, 1, 1, 1];

  /** Its size at each of those. @script */
  sizes: FiniteVec3[] = Array.from({ length: 4 }, () => [1, 1, 1]);

  /** Others that go off with it. Theirs do not. @script */
  subExplosion: (ExplosionData | undefined)[] = repeated(5, undefined);

  /** What sends out particles for as long as it lasts. @script */
  emitter: (ParticleEmitterData | undefined)[] = repeated(4, undefined);

  /** What sends out many at its start. @script */
  particleEmitter: ParticleEmitterData | undefined = undefined;

  /** How many. @script */
  particleDensity: Amount = 10;

  /** The radius of the ball that they start in. @script */
  particleRadius: Amount = 1;

  /** How far its light reaches at its start. @script */
  lightStartRadius: Amount = 0;

  /** How far at its end. @script */
  lightEndRadius: Amount = 0;

  /** The colour of that at its start. @script */
  lightStartColor: Color = [1, 1, 1, 1];

  /** And at its end. @script */
  lightEndColor: Color = [1, 1, 1, 1];

  /** Its brightness at its start, as a `PointLight`'s. @script */
  lightStartBrightness: Amount = 1;

  /** And at its end. @script */
  lightEndBrightness: Amount = 1;

  /** Whether it shakes the cameras near it. @script */
  shakeCamera: boolean = false;

  /** How many times a second, on each of the camera's axes. @script */
  camShakeFreq: FiniteVec3 = [10, 10, 10];

  /** How far, in metres, on each of them. @script */
  camShakeAmp: FiniteVec3 = [1, 1, 1];

  /** For how many seconds. @script */
  camShakeDuration: Amount = 1.5;

  /** How far away it is felt. @script */
  camShakeRadius: Amount = 10;

  /** How fast it dies down. @script */
  camShakeFalloff: Amount = 10;

  get modelFiles(): readonly string[] {
    return [this.explosionShape];
  }

  sizeAt(progress: number): Vec3 {
    const next = Math.max(
      this.times.findIndex((time, key) => key > 0 && (time >= progress || key === this.times.length - 1)),
      1,
    );
    const start = this.times[next - 1] ?? 0;
    const end = this.times[next] ?? 1;
    const from = this.sizes[next - 1] ?? this.explosionScale;
    const to = this.sizes[next] ?? from;
    return vec3.multiply(
      vec3.lerp(from, to, end > start ? mSaturate((progress - start) / (end - start)) : 1),
      this.explosionScale,
    );
  }
}

/** A flash and a bang on every client in range. It deletes itself. @script */
export class Explosion extends GameBase implements Drawable, LightSource {
  declare data: ExplosionData;
  override typeMask = TypeMask.GameBase | TypeMask.Explosion;
  override canSave = false;
  isSubExplosion = false;
  /** Which way its emitters point. */
  normal: Readonly<Vec3> = UP;
  private hasGoneOff = false;
  private readonly instance = new ShapeInstance(this.console, () => this.refreshShape());
  private ageAtStart = 0;
  private startedAt = 0;
  private jets: ParticleJet[] | undefined = undefined;

  override get needsTick(): boolean {
    return super.needsTick || !this.isGhost || !this.hasGoneOff;
  }

  protected get dataClass(): ObjectClass<ExplosionData> {
    return ExplosionData;
  }

  /** Below 0 until it goes off. */
  private get age(): number {
    return this.isRegistered ? this.world.time - this.startedAt : 0;
  }

  override onRemove(): void {
    super.onRemove();
    this.instance.load('');
  }

  override processTick(): void {
    super.processTick();
    this.goOffIfDue();
    if (!this.isGhost && this.age >= Math.max(this.data.lifetimeMS / 1000 + TICK_SECONDS, MIN_SECONDS)) this.delete();
  }

  submit(list: RenderList): void {
    const progress = (1000 * this.age) / this.data.lifetimeMS;
    const size = vec3.multiply(this.data.sizeAt(progress), this.scale);
    if (this.hasGoneOff && progress < 1)
      this.instance.submit(list, this.renderPose, size, this.world.time, Math.min(2 * (1 - progress), 1));
  }

  shine(): Lamp | undefined {
    const { data } = this;
    const progress = (1000 * this.age) / this.data.lifetimeMS;
    const radius = mLerp(data.lightStartRadius, data.lightEndRadius, progress);
    const color = data.lightStartColor.map((part, at) => mLerp(part, data.lightEndColor[at] ?? 1, progress)) as Color;
    const brightness = mLerp(data.lightStartBrightness, data.lightEndBrightness, progress);
    // It lies on what was hit, which its light would only graze.
    const position = vec3.add(this.position, [0, 0, LIGHT_LIFT]);
    return this.hasGoneOff && progress < 1 && radius > 0
      ? { position, radius, color: toLinear(color, brightness), brightness, sourceRadius: LIGHT_LIFT }
      : undefined;
  }

  override emitParticles(seconds: number): void {
    const { data, position } = this;
    if (!this.hasGoneOff) return;
    if (!this.jets && data.particleEmitter && this.ageAtStart < AUDIBLE_SECONDS)
      this.console.service(Particles).burst(data.particleEmitter, position, data.particleRadius, data.particleDensity);
    this.jets ??= data.emitter.flatMap((emitter) => (emitter ? new ParticleJet(emitter) : []));
    if (1000 * this.age < data.lifetimeMS)
      for (const jet of this.jets) jet.run(seconds, position, this.normal, [0, 0, 0]);
  }

  protected override onStart(): void {
    const { data } = this;
    if (!this.isGhost) this.ageAtStart = -this.chooseDelay();
    this.startedAt = this.world.time - this.ageAtStart;
    this.instance.threads[0] = Object.assign(new Thread('ambient', this.startedAt), {
      speed: data.playSpeed,
      loops: false,
    });
    this.goOffIfDue();
  }

  protected override buildShape(): readonly Collider[] {
    const { instance, data } = this;
    instance.load(data.explosionShape);
    const largest = Math.max(...data.sizes.flatMap((size) => vec3.multiply(size, data.explosionScale)).map(Math.abs));
    this.objectBox = boxAround([0, 0, 0], radiusOf(instance.shape?.bounds ?? UNIT_BOX) * largest);
    return NO_COLLIDERS;
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (!wire.section(NetMask.Initial)) return;
    this.ageAtStart = wire.float(this.age);
    if (wire.flag(this.normal !== UP)) this.normal = wire.vec3([...this.normal]);
  }

  private chooseDelay(): number {
    const { delayMS, delayVariance } = this.data;
    const swing = delayVariance > 0 ? 2 * this.console.service(Random).getRandom() - 1 : 0;
    return Math.max(delayMS + swing * delayVariance, 0) / 1000;
  }

  private goOffIfDue(): void {
    const { data, position } = this;
    if (this.hasGoneOff || this.age < 0) return;
    this.hasGoneOff = true;
    if (!this.isGhost && !this.isSubExplosion)
      for (const other of data.subExplosion) explode(other, position, this.normal, true);
    if (!this.isGhost || this.ageAtStart >= AUDIBLE_SECONDS) return;
    playOnce(data.soundProfile, position);
    this.console.service(CameraShakes).add(data, position, this.world.time);
  }
}

/** For the engine's own explosions, whose datablock fields may be empty. */
export function explode(
  data: ExplosionData | undefined,
  position: Readonly<Vec3>,
  normal: Readonly<Vec3> = UP,
  isSubExplosion: boolean = false,
): void {
  if (!data?.isRegistered) return;
  const explosion = Object.assign(new Explosion(data.console), { dataBlock: data, normal, isSubExplosion });
  const away = data.offset > 0 ? vec3.normalize(data.console.service(Random).mRandomPointInSphere(1)) : normal;
  const offset = vec3.scale(away, vec3.dot(away, normal) < 0 ? -data.offset : data.offset);
  explosion.moveTo({ position: vec3.add(position, offset), rotation: [0, 0, 0, 1] }, true);
  data.console.sim.add(explosion);
}
