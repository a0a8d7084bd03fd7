import type { FilePath } from '../../console/files/paths.js';
import { mLerp, mSaturate } from '../../console/library/math.js';
import { VectorAdd, VectorLerp, VectorMul } from '../../console/library/vectors.js';
import { repeated, type Color, type ObjectClass, type Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { toLinear } from '../../gfx/color.js';
import type { Lamp } from '../../gfx/scene/lighting.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { NetMask } from '../../net/net-mask.js';
import type { UpdateWire } from '../../net/update-wire.js';
import { playOnce } from '../../sfx/playback.js';
import type { SFXTrack } from '../../sfx/tracks.js';
import { ShapeInstance } from '../assets/shape-instance.js';
import { Thread } from '../assets/thread.js';
import type { ParticleEmitterData } from '../effects/particle-data.js';
import { ParticleJet } from '../effects/particle-jet.js';
import { Particles } from '../effects/particles.js';
import { boxAround, radiusOf, UNIT_BOX } from '../math/boxes.js';
import type { Amount, FiniteVec3 } from '../math/field-types.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { TypeMask } from '../scene/type-masks.js';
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

  get modelFile(): string {
    return this.explosionShape;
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
    return VectorMul(
      VectorLerp(from, to, end > start ? mSaturate((progress - start) / (end - start)) : 1),
      this.explosionScale,
    );
  }
}

/** A flash and a bang on every client in range. It deletes itself. @script */
export class Explosion extends GameBase {
  declare data: ExplosionData;
  override typeMask = TypeMask.GameBase | TypeMask.Explosion;
  override canSave = false;
  isSubExplosion = false;
  private readonly instance = new ShapeInstance(this.console, () => this.refreshShape());
  private ageAtStart = 0;
  private startedAt = 0;
  private jets: ParticleJet[] | undefined = undefined;

  override get needsTick(): boolean {
    return super.needsTick || !this.isGhost;
  }

  protected get dataClass(): ObjectClass<ExplosionData> {
    return ExplosionData;
  }

  private get age(): number {
    return this.isRegistered ? this.world.time - this.startedAt : 0;
  }

  override onRemove(): void {
    super.onRemove();
    this.instance.load('');
  }

  override processTick(): void {
    super.processTick();
    if (!this.isGhost && this.age >= Math.max(this.data.lifetimeMS / 1000 + TICK_SECONDS, MIN_SECONDS)) this.delete();
  }

  override submit(list: RenderList): void {
    const progress = (1000 * this.age) / this.data.lifetimeMS;
    const size = VectorMul(this.data.sizeAt(progress), this.scale);
    if (progress < 1)
      this.instance.submit(list, this.renderPose, size, this.world.time, Math.min(2 * (1 - progress), 1));
  }

  override shine(): Lamp | undefined {
    const { data } = this;
    const progress = (1000 * this.age) / this.data.lifetimeMS;
    const radius = mLerp(data.lightStartRadius, data.lightEndRadius, progress);
    const color = data.lightStartColor.map((part, at) => mLerp(part, data.lightEndColor[at] ?? 1, progress)) as Color;
    const brightness = mLerp(data.lightStartBrightness, data.lightEndBrightness, progress);
    // It lies on what was hit, which its light would only graze.
    const position = VectorAdd(this.position, [0, 0, LIGHT_LIFT]);
    return progress < 1 && radius > 0
      ? { position, radius, color: toLinear(color, brightness), sourceRadius: LIGHT_LIFT }
      : undefined;
  }

  override emitParticles(seconds: number): void {
    const { data, position } = this;
    if (!this.jets && data.particleEmitter && this.ageAtStart < AUDIBLE_SECONDS)
      this.console.service(Particles).burst(data.particleEmitter, position, data.particleRadius, data.particleDensity);
    this.jets ??= data.emitter.flatMap((emitter) => (emitter ? new ParticleJet(emitter) : []));
    if (1000 * this.age < data.lifetimeMS)
      for (const jet of this.jets) jet.run(seconds, position, [0, 0, 1], [0, 0, 0]);
  }

  protected override onStart(): void {
    const { data } = this;
    this.startedAt = this.world.time - this.ageAtStart;
    this.instance.threads[0] = Object.assign(new Thread('ambient', this.startedAt), {
      speed: data.playSpeed,
      loops: false,
    });
    if (this.isGhost && this.ageAtStart < AUDIBLE_SECONDS) playOnce(data.soundProfile, this.position);
    if (!this.isGhost && !this.isSubExplosion)
      for (const other of data.subExplosion) explode(other, this.position, true);
  }

  protected override buildShape(): readonly Collider[] {
    const { instance, data } = this;
    instance.load(data.explosionShape);
    const largest = Math.max(...data.sizes.flatMap((size) => VectorMul(size, data.explosionScale)).map(Math.abs));
    this.objectBox = boxAround([0, 0, 0], radiusOf(instance.shape?.bounds ?? UNIT_BOX) * largest);
    return NO_COLLIDERS;
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (wire.section(NetMask.Initial)) this.ageAtStart = wire.float(this.age);
  }
}

/** For the engine's own explosions, whose datablock fields may be empty. */
export function explode(
  data: ExplosionData | undefined,
  position: Readonly<Vec3>,
  isSubExplosion: boolean = false,
): void {
  if (!data?.isRegistered) return;
  const explosion = Object.assign(new Explosion(data.console), { dataBlock: data, isSubExplosion });
  explosion.moveTo({ position: [...position], rotation: [0, 0, 0, 1] }, true);
  data.console.sim.add(explosion);
}
