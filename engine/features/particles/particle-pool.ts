import { mLerp, mSaturate } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { FloatList } from '../../../gfx/device/float-list.js';
import { PARTICLE_FORMAT, ParticleBlendStyle, type ParticleCloud } from './particle-cloud.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import type { View } from '../../../gfx/scene/view.js';
import type { ParticleData, ParticleEmitterData } from './particle-data.js';

/** The offsets in a particle's record. Times are in seconds. */
const POSITION = 0;
const VELOCITY = 3;
const THRUST = 6;
const HEADING = 9;
const AGE = 12;
const LIFETIME = 13;
const SPIN = 14;
const FLOATS = 15;
const INSTANCE_FLOATS = PARTICLE_FORMAT.stride / 4;
const GRAVITY = 9.81;

export interface Birth {
  readonly position: Readonly<Vec3>;
  readonly velocity: Readonly<Vec3>;
  readonly heading: Readonly<Vec3>;
  readonly lifetime: number;
  /** In radians a second. */
  readonly spin: number;
  /** The seconds since the particle was due, which may be anywhere in the last frame. */
  readonly age: number;
}

/** The particles of one `ParticleData` and one `ParticleEmitterData`, oldest first. They outlive their emitters. */
export class ParticlePool {
  /** The particles' mean distance along the view direction, as of the last `describe`. Pools are sorted by it. */
  depth = 0;
  private readonly records = new FloatList();
  private readonly instances = new FloatList();
  private readonly slot: TextureSlot;

  constructor(
    private readonly emitter: ParticleEmitterData,
    private readonly kind: ParticleData,
  ) {
    this.slot = new TextureSlot(kind.console);
  }

  get count(): number {
    return this.records.length / FLOATS;
  }

  add({ position, velocity, heading, lifetime, spin, age }: Birth): void {
    const thrust = velocity.map((part) => part * this.kind.constantAcceleration);
    this.records.append([...position, ...velocity, ...thrust, ...heading, 0, lifetime, spin]);
    this.move(this.records.length - FLOATS, age);
  }

  advance(seconds: number): void {
    const { records } = this;
    const { data } = records;
    let kept = 0;
    for (let at = 0; at < records.length; at += FLOATS) {
      if ((data[at + AGE] ?? 0) + seconds >= (data[at + LIFETIME] ?? 0)) continue;
      this.move(at, seconds);
      if (kept < at) data.copyWithin(kept, at, at + FLOATS);
      kept += FLOATS;
    }
    records.length = kept;
  }

  describe({ position: eye, forward }: View): ParticleCloud {
    const { emitter, kind, instances, count } = this;
    const { data } = this.records;
    const depthOf = (at: number): number =>
      ((data[at] ?? 0) - eye[0]) * forward[0] +
      ((data[at + 1] ?? 0) - eye[1]) * forward[1] +
      ((data[at + 2] ?? 0) - eye[2]) * forward[2];
    const order = Uint32Array.from({ length: count }, (_, index) => index * FLOATS);
    if (emitter.sortParticles) order.sort((a, b) => depthOf(b) - depthOf(a));
    if (emitter.reverseOrder) order.reverse();
    this.depth = order.reduce((sum, at) => sum + depthOf(at), 0) / count;

    const frames = kind.animateTexture ? kind.frames : [];
    const alignment = emitter.alignParticles ? vec3.normalize(emitter.alignDirection) : undefined;
    instances.length = 0;
    instances.extend(count * INSTANCE_FLOATS);
    order.forEach((at, index) => this.writeInstance(at, index * INSTANCE_FLOATS, frames, alignment));
    const path = emitter.textureName || kind.textureName;
    const usual = kind.useInvAlpha ? ParticleBlendStyle.Normal : ParticleBlendStyle.Additive;
    return {
      instances,
      texture: path ? this.slot.set(path) : undefined,
      blendStyle: emitter.blendStyle === ParticleBlendStyle.Undefined ? usual : emitter.blendStyle,
      facesAxis: emitter.alignParticles,
      softness: emitter.softnessDistance,
      litShare: mSaturate(emitter.ambientFactor),
    };
  }

  dispose(): void {
    this.slot.set('');
  }

  /** Integrates drag and constant forces exactly, so a path does not depend on the frame rate. */
  private move(at: number, seconds: number): void {
    const { data } = this.records;
    const { dragCoefficient: drag, gravityCoefficient } = this.kind;
    const kept = Math.exp(-drag * seconds);
    const glide = Math.abs(drag) < 1e-4 ? seconds : (1 - kept) / drag;
    const drift = Math.abs(drag) < 1e-4 ? (seconds * seconds) / 2 : (seconds - glide) / drag;
    for (let axis = 0; axis < 3; axis++) {
      const speed = data[at + VELOCITY + axis] ?? 0;
      const force = (data[at + THRUST + axis] ?? 0) - (axis === 2 ? GRAVITY * gravityCoefficient : 0);
      data[at + POSITION + axis] = (data[at + POSITION + axis] ?? 0) + speed * glide + force * drift;
      data[at + VELOCITY + axis] = speed * kept + force * glide;
    }
    data[at + AGE] = (data[at + AGE] ?? 0) + seconds;
  }

  private writeInstance(
    at: number,
    to: number,
    frames: readonly number[],
    alignment: Readonly<Vec3> | undefined,
  ): void {
    const { data } = this.records;
    const out = this.instances.data;
    const { emitter, kind } = this;
    const { times, colors, sizes } = kind;
    const age = data[at + AGE] ?? 0;
    const progress = age / (data[at + LIFETIME] ?? 1);
    let key = 1;
    while (key < times.length - 1 && (times[key] ?? 0) < progress) key++;
    const share = mSaturate(
      (progress - (times[key - 1] ?? 0)) / Math.max((times[key] ?? 0) - (times[key - 1] ?? 0), 1e-6),
    );
    const axis = at + (emitter.orientOnVelocity ? VELOCITY : HEADING);
    const isOriented = emitter.orientParticles && !alignment;
    const axisScale = isOriented ? 1 / (Math.hypot(data[axis] ?? 0, data[axis + 1] ?? 0, data[axis + 2] ?? 0) || 1) : 0;
    for (let part = 0; part < 4; part++) {
      out[to + part] =
        part < 3 ? (data[at + POSITION + part] ?? 0) : mLerp(sizes[key - 1] ?? 1, sizes[key] ?? 1, share);
      out[to + 4 + part] = mLerp(colors[key - 1]?.[part] ?? 1, colors[key]?.[part] ?? 1, share);
      out[to + 8 + part] =
        part < 3
          ? (alignment?.[part] ?? (data[axis + part] ?? 0) * axisScale)
          : isOriented
            ? 0
            : age * (data[at + SPIN] ?? 0);
    }
    const frame = frames[Math.floor(age * kind.framesPerSec) % frames.length];
    if (frame === undefined) {
      out.set(kind.textureCoords[0] ?? [], to + 12);
      out.set(kind.textureCoords[2] ?? [], to + 14);
      return;
    }
    const across = Math.max(kind.animTexTiling[0], 1);
    const down = Math.max(kind.animTexTiling[1], 1);
    out[to + 12] = (frame % across) / across;
    out[to + 13] = Math.floor(frame / across) / down;
    out[to + 14] = (out[to + 12] ?? 0) + 1 / across;
    out[to + 15] = (out[to + 13] ?? 0) + 1 / down;
  }
}
