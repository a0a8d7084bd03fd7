import { mLerp } from '../../../console/library/math.js';
import { Random } from '../../../console/library/random.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Color, ObjectClass, Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import { toLinear } from '../../../gfx/textures/color.js';
import type { Lamp } from '../../../gfx/scene/lighting.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { NetMask } from '../../../net/ghosts/sections.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import { playOnce } from '../../../sfx/playback/playback.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import { Thread } from '../../assets/thread.js';
import type { LightSource } from '../../client/client-world.js';
import type { Drawable } from '../../client/drawable.js';
import { ParticleJet } from '../particles/particle-jet.js';
import { Particles, type ParticleSource } from '../particles/particles.js';
import { boxAround, radiusOf, UNIT_BOX } from '../../math/boxes.js';
import { UP } from '../../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../../physics/collider.js';
import { TypeMask } from '../../world/type-masks.js';
import { CameraShakes } from '../../game/camera-shake.js';
import { GameBase } from '../../game/game-base.js';
import { ExplosionData } from './explosion-data.js';

/** A client that gets the ghost of an older explosion has no sound, burst or camera shake from it. */
const AUDIBLE_SECONDS = 0.5;
/** An explosion lies on the surface that was hit, so its light is raised by this much to shine on that surface. */
const LIGHT_LIFT = 0.5;
/** The server keeps even the shortest explosion this long, so that it reaches the clients. */
const MIN_SECONDS = 0.25;

/** Shows an `ExplosionData` on every client in range, and then deletes itself. @script */
export class Explosion extends GameBase implements Drawable, LightSource, ParticleSource {
  declare data: ExplosionData;
  override typeMask = TypeMask.GameBase | TypeMask.Explosion;
  override canSave = false;
  isSubExplosion = false;
  /** The direction of its emitters. */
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

  /** In seconds. It is negative during the delay. */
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
    const position = vec3.add(this.position, [0, 0, LIGHT_LIFT]);
    return this.hasGoneOff && progress < 1 && radius > 0
      ? { position, radius, color: toLinear(color, brightness), brightness, sourceRadius: LIGHT_LIFT }
      : undefined;
  }

  emitParticles(seconds: number): void {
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

/** Creates an explosion on the server. Does nothing without a datablock, so a caller can pass a field that is empty. */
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
