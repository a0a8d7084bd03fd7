import { repeated } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';

const MAX_RELATED = 4;
/** States that exclude themselves, by way of others or not, would go on and off for ever. */
const MAX_CHANGES_AT_ONCE = 4;

/** What an active state has done to others, and has to undo. */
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

/** A switch that the slots of playlists depend on. Each client has its own setting of it. @script */
export class SFXState extends SimDataBlock {
  /** What is activated along with it. @script */
  includedStates: (SFXState | undefined)[] = repeated(MAX_RELATED, undefined);
  /** What is disabled while it is active. @script */
  excludedStates: (SFXState | undefined)[] = repeated(MAX_RELATED, undefined);

  private activations = 0;
  private disablings = 0;
  /** Undefined while it is not in force. */
  private effects: Effects | undefined = undefined;
  private isChanging = false;

  /** It has become active. @script */
  declare readonly onActivateCallback: () => void;
  /** It no longer is. @script */
  declare readonly onDeactivateCallback: () => void;

  override onRemove(): void {
    this.count(-Infinity, 0);
  }

  /** Whether it is activated, and not disabled. @script */
  isActive(): boolean {
    return this.activations > 0 && !this.isDisabled();
  }

  /** Whether it is kept from being active. @script */
  isDisabled(): boolean {
    return this.disablings > 0;
  }

  /** Turns it on. Calls nest. @script */
  activate(): void {
    this.count(1, 0);
  }

  /** Undoes one `activate`. @script */
  deactivate(): void {
    this.count(-1, 0);
  }

  /** Keeps it from being active. Calls nest. @script */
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
