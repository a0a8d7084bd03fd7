import { mClamp } from '../../../console/library/math.js';
import type { Wire } from '../../../net/wire/wire.js';
import type { PartOwner } from './part-owner.js';
import { ShapeMask } from './shape-mask.js';

/** Whether a shape works. Only an enabled player moves and shoots. @script */
export enum DamageState {
  Enabled = 'Enabled',
  Disabled = 'Disabled',
  Destroyed = 'Destroyed',
}

const STATES = Object.values(DamageState);

export interface HealthOwner extends PartOwner {
  readonly threads: { showDamage(): void };
  onDamageChanged?(): void;
  onDamageStateChanged(): void;
}

/** A shape's damage and energy. Rates are for each tick, as in Torque. */
export class Health {
  damage = 0;
  state = DamageState.Enabled;
  /** A 32-bit float, since a client predicts it. */
  energy = 0;
  rechargeRate = 0;
  repairRate = 0;
  /** The damage that `applyRepair` has still to repair. */
  repairReserve = 0;

  constructor(private readonly owner: HealthOwner) {}

  get isEnabled(): boolean {
    return this.state === DamageState.Enabled;
  }

  get needsTick(): boolean {
    const isRepairing = this.repairRate < 0 || (this.damage > 0 && this.repairRate + this.repairReserve > 0);
    const isCharging =
      this.rechargeRate > 0
        ? this.energy < Math.fround(this.owner.data.maxEnergy)
        : this.rechargeRate < 0 && this.energy > 0;
    return this.isEnabled && (isRepairing || isCharging);
  }

  setDamage(damage: number): void {
    const delta = mClamp(damage, 0, this.owner.data.maxDamage) - this.damage;
    if (delta === 0) return;
    this.damage = mClamp(damage, 0, this.owner.data.maxDamage);
    this.changed();
    this.owner.onDamageChanged?.();
    this.owner.callbacks?.onDamageCallback(this.owner, delta);
  }

  setEnergy(energy: number): void {
    const clamped = Math.fround(mClamp(energy, 0, this.owner.data.maxEnergy));
    if (clamped === this.energy) return;
    this.energy = clamped;
    this.changed();
  }

  /** As in Torque, an enabled shape is disabled before it is destroyed. */
  setState(state: DamageState): void {
    const { owner } = this;
    if (state === DamageState.Destroyed && this.isEnabled) this.setState(DamageState.Disabled);
    const lastState = this.state;
    if (state === lastState) return;
    this.state = state;
    if (!this.isEnabled) this.repairReserve = this.energy = 0;
    this.changed();
    owner.onDamageStateChanged();
    if (state === DamageState.Enabled) owner.callbacks?.onEnabledCallback(owner, lastState);
    else if (state === DamageState.Disabled) owner.callbacks?.onDisabledCallback(owner, lastState);
    else owner.callbacks?.onDestroyedCallback(owner, lastState);
  }

  /** Resets damage and energy without a callback. */
  reset(): void {
    this.damage = this.energy = this.repairReserve = 0;
    this.state = DamageState.Enabled;
    this.changed();
    this.owner.onDamageStateChanged();
  }

  recharge(): void {
    if (this.isEnabled && this.rechargeRate !== 0) this.setEnergy(this.energy + this.rechargeRate);
  }

  repair(): void {
    if (!this.isEnabled || (this.damage === 0 && this.repairRate >= 0 && this.repairReserve === 0)) return;
    const promised = Math.min(this.repairReserve, this.owner.data.repairRate);
    this.repairReserve = this.damage > promised ? this.repairReserve - promised : 0;
    this.setDamage(this.damage - this.repairRate - promised);
  }

  changed(): void {
    this.owner.setMaskBits(ShapeMask.Health);
    this.owner.wake();
    this.owner.threads.showDamage();
  }

  replicate(wire: Wire): void {
    const lastState = this.state;
    this.damage = wire.number(this.damage);
    this.state = wire.choice(this.state, STATES);
    this.rechargeRate = wire.number(this.rechargeRate);
    const energy = wire.float(this.energy);
    if (!this.owner.replica.isPredicted) this.energy = energy;
    if (this.state !== lastState) this.owner.onDamageStateChanged();
    if (!wire.isWriting) this.owner.threads.showDamage();
  }
}
