import type { FilePath } from '../../../console/files/paths.js';
import type { AxisAngle } from '../../../console/math/rotations.js';
import { ScriptError } from '../../../console/runtime/errors.js';
import { repeated, type Int } from '../../../console/runtime/script-types.js';
import { textEquals } from '../../../console/runtime/value.js';
import type { SFXTrack } from '../../../sfx/tracks.js';
import type { Amount, Finite, FiniteVec3 } from '../../math/field-types.js';
import { ModelData } from '../shapes/model-data.js';

export const MAX_STATES = 31;

/** What entering a state does to an image's "loaded" flag. @script */
export enum ImageLoadedState {
  Ignore = 'Ignore',
  Loaded = 'Loaded',
  Empty = 'Empty',
}

export type ImageInput =
  | 'loaded'
  | 'generic0'
  | 'generic1'
  | 'generic2'
  | 'generic3'
  | 'ammo'
  | 'target'
  | 'motion'
  | 'trigger'
  | 'altTrigger';

/** Where each state goes when an input is off, and when it is on. */
type Transitions = readonly [input: ImageInput, whenOff: readonly string[], whenOn: readonly string[]];

/**
 * Something that a shape holds, usually a weapon, and its state machine. Each `state…` field has an element for each of
 * up to 31 states, and a transition is the name of the state to go to. The image starts in state 0. `onMount` and
 * `onUnmount` are called with the shape and the slot.
 * @script
 */
export class ShapeBaseImageData extends ModelData {
  /** Its model. The node "mountPoint" is where it is held, and "muzzlePoint" is where it fires from. @script */
  shapeFile: FilePath = '';

  /** The mount node of the shape that holds it. @script */
  mountPoint: Int = 0;

  /** How far it is from that node. @script */
  offset: FiniteVec3 = [0, 0, 0];

  /** How it is turned from that node: an axis, and a clockwise angle in degrees. @script */
  rotation: AxisAngle = [1, 0, 0, 0];

  /** Where it is from the eye, in first person. At "0 0 0" it stays on its node. @script */
  eyeOffset: FiniteVec3 = [0, 0, 0];

  /** How it is turned from the eye, in first person. @script */
  eyeRotation: AxisAngle = [1, 0, 0, 0];

  /** Whether it is drawn in first person. @script */
  firstPerson: boolean = true;

  /** Whether `getMuzzleVector` points at what the eye looks at. @script */
  correctMuzzleVector: boolean = true;

  /** Whether it has ammunition for as long as its holder has more than `minEnergy`. @script */
  usesEnergy: boolean = false;

  /** See `usesEnergy`. @script */
  minEnergy: Amount = 2;

  /** The name of each state. @script */
  stateName: string[] = repeated(MAX_STATES, '');

  /** The seconds after which `stateTransitionOnTimeout` is taken. @script */
  stateTimeoutValue: Amount[] = repeated(MAX_STATES, 0);

  /** Whether no other transition is taken before then either. @script */
  stateWaitForTimeout: boolean[] = repeated(MAX_STATES, true);

  /** A method of this datablock that is called with the shape and the slot as the state is entered. @script */
  stateScript: string[] = repeated(MAX_STATES, '');

  /** A sound that starts as the state is entered. One that loops stops as it is left. @script */
  stateSound: (SFXTrack | undefined)[] = repeated(MAX_STATES, undefined);

  /** A sequence of the image's model that starts as the state is entered. @script */
  stateSequence: string[] = repeated(MAX_STATES, '');

  /** Whether that sequence is stretched to last until the timeout. @script */
  stateScaleAnimation: boolean[] = repeated(MAX_STATES, true);

  /** Whether that sequence plays forwards. @script */
  stateDirection: boolean[] = repeated(MAX_STATES, true);

  /** Whether `isImageFiring` is true in the state. @script */
  stateFire: boolean[] = repeated(MAX_STATES, false);

  /** Whether another image can take the slot in the state. If not, that waits for a state that allows it. @script */
  stateAllowImageChange: boolean[] = repeated(MAX_STATES, true);

  /** The energy that the state takes each second. @script */
  stateEnergyDrain: Finite[] = repeated(MAX_STATES, 0);

  /** What entering the state does to the "loaded" flag. @script */
  stateLoadedFlag: ImageLoadedState[] = repeated(MAX_STATES, ImageLoadedState.Ignore);

  /** Taken when the timeout has passed, and no other transition applies. @script */
  stateTransitionOnTimeout: string[] = repeated(MAX_STATES, '');

  /** Taken while `setImageLoaded` is on. @script */
  stateTransitionOnLoaded: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionOnNotLoaded: string[] = repeated(MAX_STATES, '');

  /** Taken while generic trigger 0 is on. @script */
  stateTransitionGeneric0In: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionGeneric0Out: string[] = repeated(MAX_STATES, '');

  /** Taken while generic trigger 1 is on. @script */
  stateTransitionGeneric1In: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionGeneric1Out: string[] = repeated(MAX_STATES, '');

  /** Taken while generic trigger 2 is on. @script */
  stateTransitionGeneric2In: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionGeneric2Out: string[] = repeated(MAX_STATES, '');

  /** Taken while generic trigger 3 is on. @script */
  stateTransitionGeneric3In: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionGeneric3Out: string[] = repeated(MAX_STATES, '');

  /** Taken while `setImageAmmo` is on. @script */
  stateTransitionOnAmmo: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionOnNoAmmo: string[] = repeated(MAX_STATES, '');

  /** Taken while `setImageTarget` is on. @script */
  stateTransitionOnTarget: string[] = repeated(MAX_STATES, '');

  /** Taken while it is off. @script */
  stateTransitionOnNoTarget: string[] = repeated(MAX_STATES, '');

  /** Taken while its holder moves. @script */
  stateTransitionOnMotion: string[] = repeated(MAX_STATES, '');

  /** Taken while its holder is still. @script */
  stateTransitionOnNoMotion: string[] = repeated(MAX_STATES, '');

  /** Taken while its trigger is held. @script */
  stateTransitionOnTriggerDown: string[] = repeated(MAX_STATES, '');

  /** Taken while it is not. @script */
  stateTransitionOnTriggerUp: string[] = repeated(MAX_STATES, '');

  /** Taken while its second trigger is held. @script */
  stateTransitionOnAltTriggerDown: string[] = repeated(MAX_STATES, '');

  /** Taken while it is not. @script */
  stateTransitionOnAltTriggerUp: string[] = repeated(MAX_STATES, '');

  /** In the order in which Torque tries them. */
  private readonly transitions: readonly Transitions[] = [
    ['loaded', this.stateTransitionOnNotLoaded, this.stateTransitionOnLoaded],
    ['generic0', this.stateTransitionGeneric0Out, this.stateTransitionGeneric0In],
    ['generic1', this.stateTransitionGeneric1Out, this.stateTransitionGeneric1In],
    ['generic2', this.stateTransitionGeneric2Out, this.stateTransitionGeneric2In],
    ['generic3', this.stateTransitionGeneric3Out, this.stateTransitionGeneric3In],
    ['ammo', this.stateTransitionOnNoAmmo, this.stateTransitionOnAmmo],
    ['target', this.stateTransitionOnNoTarget, this.stateTransitionOnTarget],
    ['motion', this.stateTransitionOnNoMotion, this.stateTransitionOnMotion],
    ['trigger', this.stateTransitionOnTriggerUp, this.stateTransitionOnTriggerDown],
    ['altTrigger', this.stateTransitionOnAltTriggerUp, this.stateTransitionOnAltTriggerDown],
  ];

  get modelFile(): string {
    return this.shapeFile;
  }

  /** -1 if there is none. */
  findState(name: string | undefined): number {
    return name ? this.stateName.findIndex((other) => textEquals(other, name)) : -1;
  }

  /** The state that the inputs lead to from another, or -1. */
  follow(state: number, inputs: ReadonlySet<ImageInput>): number {
    for (const [input, whenOff, whenOn] of this.transitions) {
      const next = this.findState((inputs.has(input) ? whenOn : whenOff)[state]);
      if (next >= 0) return next;
    }
    return -1;
  }

  /** As in Torque, a transition that leads nowhere is reported, and the rest of the machine works. */
  protected override validate(): void {
    const targets = [
      this.stateTransitionOnTimeout,
      ...this.transitions.flatMap(([, whenOff, whenOn]) => [whenOff, whenOn]),
    ].flat();
    for (const name of new Set(targets))
      if (name && this.findState(name) < 0) this.console.reportError(`${this.describe()} has no state "${name}"`);
    if (![...this.rotation, ...this.eyeRotation].every(Number.isFinite))
      throw new ScriptError('its rotations must be finite');
  }
}
