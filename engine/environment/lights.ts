import { mClamp } from '../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { toLinear } from '../../gfx/textures/color.js';
import type { Lamp } from '../../gfx/scene/lighting.js';
import type { LightSource } from '../client/client-world.js';
import type { Amount, FiniteVec3, Positive } from '../math/field-types.js';
import { FORWARD } from '../math/pose.js';
import { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';

/** Normalizes constant, linear and quadratic attenuation weights, and returns the last two. */
function falloffOf([constant, linear, squared]: Readonly<Vec3>): [number, number] {
  const sum = constant + linear + squared;
  return sum > 0 ? [linear / sum, squared / sum] : [0, 0];
}

/**
 * A light that has a place. It falls with the square of the distance, and is eased out towards its reach by
 * (1 - (distance / reach)^4)^2. In a Torque game it falls as its `attenuationRatio` says.
 * @script
 */
export abstract class LightBase extends SceneObject implements LightSource {
  /** Whether the light is on. @script replicated */
  isEnabled: boolean = true;
  /** The light's colour. @script replicated */
  color: Color = [1, 1, 1, 1];
  /** The light's intensity. At 1 m, it is as bright as a sun of this `brightness`. @script replicated */
  brightness: Amount = 1;
  /** Whether the light casts shadows. Only the nearest such lights do. @script replicated */
  castShadows: boolean = false;
  /**
   * The radius of the source. A larger one gives a broader highlight. Geometry inside it casts no shadow.
   * @script replicated
   */
  sourceRadius: Amount = 0;
  /**
   * In a Torque game: the weights of its constant, linear and quadratic attenuation.
   * @script replicated
   */
  attenuationRatio: FiniteVec3 = [0, 1, 1];

  override typeMask = TypeMask.Light;
  /** A light can be seen from beyond the distance at which it would leave scope. */
  protected override isScopeAlways = true;

  /** Turns the light on or off. @script */
  setLightEnabled(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
  }

  shine(): Lamp | undefined {
    const { renderPose, brightness, sourceRadius, castShadows: castsShadows } = this;
    if (!this.isEnabled) return undefined;
    const color = toLinear(this.color, this.brightness);
    const direction = vec3.rotate(FORWARD, renderPose.rotation);
    const falloff = falloffOf(this.attenuationRatio);
    return {
      position: renderPose.position,
      color,
      brightness,
      falloff,
      direction,
      sourceRadius,
      castsShadows,
      ...this.shape(),
    };
  }

  protected abstract shape(): Pick<Lamp, 'radius' | 'cone' | 'sourceLength'>;
}

/** A light that shines all round: from a point, a ball or a tube. @script */
export class PointLight extends LightBase {
  /** The light's range. @script replicated */
  radius: Positive = 5;
  /** Makes the light a tube of this length, along its y axis. @script replicated */
  sourceLength: Amount = 0;

  protected shape(): Pick<Lamp, 'radius' | 'sourceLength'> {
    return { radius: this.radius, sourceLength: this.sourceLength };
  }
}

/** A light that shines along its y axis. @script */
export class SpotLight extends LightBase {
  /** The light's range. @script replicated */
  range: Positive = 10;
  /** The angle of the cone that has all of its light, in degrees. @script replicated */
  innerAngle: Amount = 40;
  /** The angle of the cone outside which it gives no light, in degrees. @script replicated */
  outerAngle: Amount = 45;

  protected shape(): Pick<Lamp, 'radius' | 'cone'> {
    const outer = mClamp(this.outerAngle, 1, 179);
    return {
      radius: this.range,
      cone: [(Math.min(this.innerAngle, outer) / 2) * RADIANS_PER_DEGREE, (outer / 2) * RADIANS_PER_DEGREE],
    };
  }
}

/** A point light for a datablock to name. @script */
export class LightDescription extends SimDataBlock {
  /** The light's colour. @script */
  color: Color = [1, 1, 1, 1];
  /** The light's intensity, as for a `PointLight`. @script */
  brightness: Amount = 1;
  /** The light's range. @script */
  range: Positive = 5;
  /** Whether the light casts shadows. @script */
  castShadows: boolean = false;
  /** How the light fades with distance, as for a `PointLight`. @script */
  attenuationRatio: FiniteVec3 = [0, 1, 1];

  lampAt(position: Readonly<Vec3>, share: number): Lamp {
    return {
      position,
      color: toLinear(this.color, this.brightness * share),
      brightness: this.brightness * share,
      falloff: falloffOf(this.attenuationRatio),
      radius: this.range,
      castsShadows: this.castShadows,
    };
  }
}
