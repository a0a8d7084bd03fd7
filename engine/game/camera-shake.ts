import { eulerToQuat, RADIANS_PER_DEGREE } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { composePoses, type Pose } from '../math/pose.js';

/** How far the camera turns for each metre that it is moved. */
const RADIANS_PER_METRE = 10 * RADIANS_PER_DEGREE;
/** At the edge of its radius, a shake's amplitude is divided by (1 + this)². */
const DISTANCE_FALLOFF = 10;
const MAX_SHAKES = 16;

/** The fields of the datablocks that can shake the camera. */
export interface ShakeSettings {
  readonly shakeCamera: boolean;
  readonly camShakeFreq: Readonly<Vec3>;
  readonly camShakeAmp: Readonly<Vec3>;
  readonly camShakeDuration: number;
  readonly camShakeRadius: number;
  readonly camShakeFalloff: number;
}

interface Shake {
  readonly settings: ShakeSettings;
  readonly origin: Readonly<Vec3>;
  readonly startedAt: number;
}

/** On a client: the active camera shakes, from explosions and shots. They do not affect the player's aim. */
export class CameraShakes extends Subsystem {
  private shakes: Shake[] = [];

  add(settings: ShakeSettings, origin: Readonly<Vec3>, time: number): void {
    if (settings.shakeCamera)
      this.shakes = [...this.shakes.slice(1 - MAX_SHAKES), { settings, origin: [...origin], startedAt: time }];
  }

  /**
   * Returns the eye's pose with all shakes added. @param feet The point from which the distance to a shake is
   * measured.
   */
  apply(eye: Readonly<Pose>, feet: Readonly<Vec3>, time: number): Readonly<Pose> {
    if (this.shakes.length === 0) return eye;
    this.shakes = this.shakes.filter(({ settings, startedAt }) => time < startedAt + settings.camShakeDuration);
    return this.shakes.reduce((pose, shake) => {
      const position = offsetOf(shake, vec3.distance(shake.origin, feet), Math.max(time - shake.startedAt, 0));
      return composePoses(pose, { position, rotation: eulerToQuat(vec3.scale(position, RADIANS_PER_METRE)) });
    }, eye);
  }
}

function offsetOf({ settings, startedAt }: Shake, distance: number, age: number): Vec3 {
  const { camShakeAmp, camShakeFreq, camShakeDuration, camShakeFalloff, camShakeRadius } = settings;
  if (distance >= camShakeRadius) return [0, 0, 0];
  const weakening =
    (1 + (DISTANCE_FALLOFF * distance) / camShakeRadius) * (1 + (camShakeFalloff * age) / camShakeDuration);
  // Each axis starts at another phase, or the camera would move along one line.
  const swing = (axis: 0 | 1 | 2): number =>
    (camShakeAmp[axis] * Math.sin(2 * Math.PI * (age + axis * startedAt) * camShakeFreq[axis])) / weakening ** 2;
  return [swing(0), swing(1), swing(2)];
}
