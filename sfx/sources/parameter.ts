import { mClamp } from '../../console/library/math.js';
import { eulerToQuat, RADIANS_PER_DEGREE } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { Mixer } from '../device/mixer.js';
import type { Placement, Settings } from './settings.js';

/**
 * The property that an `SFXParameter` controls. For `Status`, 1 plays, 2 stops and 3 pauses. `User0` to `User3` only
 * trigger script callbacks.
 * @script
 */
export enum SFXChannel {
  Volume = 'Volume',
  Pitch = 'Pitch',
  Priority = 'Priority',
  PositionX = 'PositionX',
  PositionY = 'PositionY',
  PositionZ = 'PositionZ',
  RotationX = 'RotationX',
  RotationY = 'RotationY',
  RotationZ = 'RotationZ',
  VelocityX = 'VelocityX',
  VelocityY = 'VelocityY',
  VelocityZ = 'VelocityZ',
  ReferenceDistance = 'ReferenceDistance',
  MaxDistance = 'MaxDistance',
  ConeInsideAngle = 'ConeInsideAngle',
  ConeOutsideAngle = 'ConeOutsideAngle',
  ConeOutsideVolume = 'ConeOutsideVolume',
  Cursor = 'Cursor',
  Status = 'Status',
  User0 = 'User0',
  User1 = 'User1',
  User2 = 'User2',
  User3 = 'User3',
}

/** What a parameter needs of the `SFXSource` that it controls. */
export interface ParameterTarget {
  readonly settings: Settings;
  readonly placement: Placement;
  readonly parameters: Set<SFXParameter>;
  readonly onParameterValueChangeCallback: (parameter: SFXParameter) => void;
  play(): void;
  pause(): void;
  stop(): void;
  seek?(position: number): void;
}

const VECTORS = { Position: 'position', Rotation: 'angles', Velocity: 'velocity' } as const;

function drive(source: ParameterTarget, channel: SFXChannel, value: number): void {
  const { settings, placement } = source;
  const vector = VECTORS[channel.slice(0, -1) as keyof typeof VECTORS] as
    (typeof VECTORS)[keyof typeof VECTORS] | undefined;
  // The other channels are named after their settings.
  const setting = channel.charAt(0).toLowerCase() + channel.slice(1);
  if (vector) placement[vector] = placement[vector].with('XYZ'.indexOf(channel.slice(-1)), value) as Vec3;
  else if (setting in settings) Object.assign(settings, { [setting]: value });
  else if (channel === SFXChannel.Cursor) source.seek?.(value);
  else if (channel === SFXChannel.Status) {
    const action = (['play', 'stop', 'pause'] as const)[Math.floor(value) - 1];
    if (action) source[action]();
  }
  if (vector === 'angles')
    placement.facing = vec3.rotate([0, 1, 0], eulerToQuat(vec3.scale(placement.angles, RADIANS_PER_DEGREE)));
}

/**
 * A value that controls one property of many sources. Descriptions and tracks refer to it by `internalName`.
 * @script
 */
export class SFXParameter extends SimObject {
  /** The property of the sources that this parameter controls. @script */
  channel: SFXChannel = SFXChannel.Volume;
  /** The minimum and maximum of `value`. @script */
  range: Vec2 = [0, 1];
  /** The initial value, which `reset` restores. @script */
  defaultValue: number = 1;

  private current: number | undefined = undefined;
  private key = '';
  private readonly sources = new Set<ParameterTarget>();
  private isNotifying = false;

  /** Called ten times a second, so that a script can update `value`. @script */
  declare readonly onUpdateCallback: () => void;

  /** The current value. Setting it updates every source that uses the parameter. @script */
  get value(): number {
    return mClamp(this.current ?? this.defaultValue, ...this.range);
  }

  set value(value: number) {
    if (!Number.isFinite(value)) throw new ScriptError('it is not finite');
    const before = this.value;
    this.current = value;
    if (this.value !== before) this.notify();
  }

  override onAdd(): void {
    const { parameters } = this.console.service(Mixer<ParameterTarget, SFXParameter>);
    const key = this.internalName.toLowerCase();
    if (!key || parameters.has(key)) throw new ScriptError('it needs an internalName that no other parameter has');
    parameters.set((this.key = key), this);
  }

  override onRemove(): void {
    this.console.service(Mixer<ParameterTarget, SFXParameter>).parameters.delete(this.key);
    for (const source of this.sources) this.detach(source);
  }

  /** Returns the parameter's `internalName`. @script */
  getParameterName(): string {
    return this.internalName;
  }

  /** Resets `value` to `defaultValue`. @script */
  reset(): void {
    this.value = this.defaultValue;
  }

  attach(source: ParameterTarget): void {
    if (this.sources.has(source)) return;
    this.sources.add(source);
    source.parameters.add(this);
    drive(source, this.channel, this.value);
  }

  detach(source: ParameterTarget): void {
    this.sources.delete(source);
    source.parameters.delete(this);
  }

  protected override onFieldChanged({ name }: Field): void {
    if (name === 'channel' || name === 'range') this.notify();
  }

  /** Applies the value to every source. If a callback sets the value, no further callbacks are made for that. */
  private notify(): void {
    const { isNotifying } = this;
    this.isNotifying = true;
    for (const source of [...this.sources]) {
      drive(source, this.channel, this.value);
      if (!isNotifying) source.onParameterValueChangeCallback(this);
    }
    this.isNotifying = isNotifying;
  }
}
