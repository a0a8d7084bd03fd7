import { repeated } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';

const MAX_RELATED = 4;
/** Without a limit, a state that excludes itself, even indirectly, would toggle for ever. */
const MAX_CHANGES_AT_ONCE = 4;

/** The states that an active state has activated or disabled, and must restore. */
interface Effects {
  readonly included: readonly SFXState[];
  readonly excluded: readonly SFXState[];
}

/** @service */
export class SoundStates extends Subsystem {
  readonly active = new Set<SFXState>();

  /** The name of each active state, or its id, on a line of its own. @script */
  sfxGetActiveStates(): string {
    return Array.from(this.active, ({ name, id }) => name || id).join('\n');
  }
}

/** An on/off switch that playlist slots can depend on. Each client has its own value. @script */
export class SFXState extends SimDataBlock {
  /** The states that are activated together with this one. @script */
  includedStates: (SFXState | undefined)[] = repeated(MAX_RELATED, undefined);
  /** The states that are disabled while this one is active. @script */
  excludedStates: (SFXState | undefined)[] = repeated(MAX_RELATED, undefined);

  private activations = 0;
  private disablings = 0;
  /** Undefined while the state is inactive. */
  private effects: Effects | undefined = undefined;
  private isChanging = false;

  /** Called when the state becomes active. @script */
  declare readonly onActivateCallback: () => void;
  /** Called when the state stops being active. @script */
  declare readonly onDeactivateCallback: () => void;

  override onRemove(): void {
    this.count(-Infinity, 0);
  }

  /** Whether the state is activated and not disabled. @script */
  isActive(): boolean {
    return this.activations > 0 && !this.isDisabled();
  }

  /** Whether the state is disabled, which keeps it from being active. @script */
  isDisabled(): boolean {
    return this.disablings > 0;
  }

  /** Activates the state. Each call needs its own `deactivate`. @script */
  activate(): void {
    this.count(1, 0);
  }

  /** Undoes one `activate`. @script */
  deactivate(): void {
    this.count(-1, 0);
  }

  /** Keeps the state from being active. Each call needs its own `enable`. @script */
  disable(): void {
    this.count(0, 1);
  }

  /** Undoes one `disable`. @script */
  enable(): void {
    this.count(0, -1);
  }

  private count(activations: number, disablings: number): void {
    this.activations = this.isRegistered ? Math.max(this.activations + activations, 0) : 0;
    this.disablings = Math.max(this.disablings + disablings, 0);
    if (this.isChanging) return;
    this.isChanging = true;
    for (let left = MAX_CHANGES_AT_ONCE; left > 0 && this.isActive() !== (this.effects !== undefined); left--) {
      if (this.effects) this.endEffects(this.effects);
      else this.beginEffects();
    }
    this.isChanging = false;
  }

  private beginEffects(): void {
    const others = (states: readonly (SFXState | undefined)[]): SFXState[] =>
      states.flatMap((state) => (state === this ? [] : (state ?? [])));
    const effects = { included: others(this.includedStates), excluded: others(this.excludedStates) };
    this.effects = effects;
    this.console.service(SoundStates).active.add(this);
    this.onActivateCallback();
    this.passOn(effects, 1);
  }

  private endEffects(effects: Effects): void {
    this.effects = undefined;
    this.console.service(SoundStates).active.delete(this);
    this.onDeactivateCallback();
    this.passOn(effects, -1);
  }

  private passOn({ included, excluded }: Effects, step: 1 | -1): void {
    for (const state of included) state.count(step, 0);
    for (const state of excluded) state.count(0, step);
  }
}
