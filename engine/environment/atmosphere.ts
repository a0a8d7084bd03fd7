import { mLerp } from '../../console/library/math.js';
import { RADIANS_PER_DEGREE } from '../../console/math/rotations.js';
import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import type { Lighting } from '../../gfx/scene/lighting.js';
import { toLinear } from '../../gfx/textures/color.js';
import type { Field } from '../../console/sim/classes.js';
import { SFXDistanceModel } from '../../sfx/device/acoustics.js';
import { SoundSystem } from '../../sfx/sources/sound-system.js';
import type { SceneLighter } from '../client/drawable.js';
import type { Amount, Finite, Positive } from '../math/field-types.js';
import { TypeMask } from '../world/type-masks.js';
import { DEFAULT_LEVEL } from '../world/world.js';
import { Backdrop } from './backdrop.js';

const ANIMATION_STEP_MS = 32;

/** The settings of a level. If there are several, the newest applies. @script */
export class LevelInfo extends Backdrop implements SceneLighter {
  /** How far clients see, and how far from their cameras objects are sent to them. @script replicated */
  visibleDistance: Positive = DEFAULT_LEVEL.visibleDistance;

  /** Nothing nearer to the camera than this is drawn. @script replicated */
  nearClip: Positive = DEFAULT_LEVEL.nearClip;

  /** The acceleration along z, in metres a second squared. @script replicated */
  gravity: Finite = DEFAULT_LEVEL.gravity;

  /** The colour that things fade to with distance. @script replicated */
  fogColor: Color = [0.6, 0.6, 0.7, 1];

  /** The share of light that each metre of fog takes. @script replicated */
  fogDensity: Amount = 0;

  /** How far from the camera the fog starts. @script replicated */
  fogDensityOffset: Finite = 0;

  /**
   * The fog has `fogDensity` at height 0, and thins by a factor of e over this many metres. 0 keeps it uniform.
   * @script replicated
   */
  fogAtmosphereHeight: Finite = 0;

  /** The background colour, with channels from 0 to 255. @script replicated */
  canvasClearColor: Color = [0, 0, 0, 255];

  /** The name of the `SFXAmbience` that is heard everywhere. @script replicated */
  soundAmbience: string = '';

  /** The model that clients pass to `sfxSetDistanceModel` when they join. @script replicated */
  soundDistanceModel: SFXDistanceModel = SFXDistanceModel.Linear;

  override onAdd(): void {
    this.world.levels.push(this);
    this.applyDistanceModel();
    super.onAdd();
  }

  override onRemove(): void {
    const { levels } = this.world;
    levels.splice(levels.indexOf(this), 1);
    super.onRemove();
  }

  light(lighting: Lighting): void {
    const [red, green, blue] = this.canvasClearColor;
    lighting.clearColor = [red / 255, green / 255, blue / 255, 1];
    lighting.fogColor = toLinear(this.fogColor);
    lighting.fogDensity = this.fogDensity;
    lighting.fogOffset = this.fogDensityOffset;
    lighting.fogHeight = this.fogAtmosphereHeight;
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'soundDistanceModel') this.applyDistanceModel();
  }

  private applyDistanceModel(): void {
    if (this.isGhost) this.console.service(SoundSystem).distanceModel = this.soundDistanceModel;
  }
}

/** The unit vector for an azimuth, clockwise from north, and an elevation, both in degrees. */
export function directionAt(azimuth: number, elevation: number): Vec3 {
  const around = azimuth * RADIANS_PER_DEGREE;
  const up = elevation * RADIANS_PER_DEGREE;
  return [Math.sin(around) * Math.cos(up), Math.cos(around) * Math.cos(up), Math.sin(up)];
}

/** The light that comes from one direction, and the light of the sky. @script */
export class Sun extends Backdrop implements SceneLighter {
  /** The sun's direction, in degrees clockwise from north. @script replicated */
  azimuth: Finite = 0;

  /** The sun's angle above the horizon, in degrees. @script replicated */
  elevation: Finite = 35;

  /** The colour of its light. @script replicated */
  color: Color = [0.7, 0.7, 0.7, 1];

  /** Multiplies the sun's light. @script replicated */
  brightness: Amount = 1;

  /** The light in its shadows. @script replicated */
  ambient: Color = [0.3, 0.3, 0.3, 1];

  /** Whether the sun casts shadows. @script replicated */
  castShadows: boolean = true;

  /** How far from the camera there are shadows. They are sharper when this is less. @script replicated */
  shadowDistance: Amount = 80;

  override typeMask = TypeMask.Environment | TypeMask.Light;
  /** The scheduled event of the next step of `animate`. */
  private nextStep = 0;

  /** Moves the sun steadily from one position in the sky to another, over a time in seconds. @script */
  animate(seconds: Amount, fromAzimuth: Finite, toAzimuth: Finite, fromElevation: Finite, toElevation: Finite): void {
    const { scheduler } = this.console;
    const start = scheduler.now;
    const step = (): void => {
      const share = seconds > 0 ? Math.min((scheduler.now - start) / (1000 * seconds), 1) : 1;
      this.azimuth = mLerp(fromAzimuth, toAzimuth, share);
      this.elevation = mLerp(fromElevation, toElevation, share);
      if (share < 1) this.nextStep = scheduler.post(ANIMATION_STEP_MS, this, step);
    };
    scheduler.cancel(this.nextStep);
    step();
  }

  light(lighting: Lighting): void {
    lighting.sunDirection = directionAt(this.azimuth, this.elevation);
    lighting.sunColor = toLinear(this.color, this.brightness);
    lighting.sunBrightness = this.brightness;
    lighting.ambientColor = toLinear(this.ambient);
    lighting.shadowDistance = this.castShadows ? this.shadowDistance : 0;
  }
}

/** A sky that blends between two colours, with the sun in it. @script */
export class GradientSky extends Backdrop implements SceneLighter {
  /** The colour straight up. @script replicated */
  zenithColor: Color = [0.25, 0.45, 0.85, 1];

  /** The colour at the horizon. It looks best as the level's `fogColor`. @script replicated */
  horizonColor: Color = [0.75, 0.85, 0.95, 1];

  override typeMask = TypeMask.Environment;

  light(lighting: Lighting): void {
    if (this.isRenderEnabled)
      lighting.sky = {
        kind: 'SKY_GRADIENT',
        uniforms: { zenith: toLinear(this.zenithColor), horizon: toLinear(this.horizonColor) },
      };
  }
}
