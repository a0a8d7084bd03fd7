import type { FilePath } from '../../../console/files/paths.js';
import type { AxisAngle } from '../../../console/math/rotations.js';
import { ScriptError } from '../../../console/base/errors.js';
import { repeated, type Color, type Int } from '../../../console/runtime/script-types.js';
import { textEquals } from '../../../console/base/value.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { Amount, Finite, FiniteVec3 } from '../../math/field-types.js';
import { GameRules } from '../rules.js';
import { ModelData } from '../shapes/model-data.js';
import { ShapeLightType } from '../shapes/shape-light.js';

export const MAX_STATES = 31;

/** What entering a state does to an image's "loaded" flag. @script */
export enum ImageLoadedState {
  Ignore = 'Ignore',
  Loaded = 'Loaded',
  Empty = 'Empty',
}

/** What a state does to the speed of an image's "spin" sequence. @script */
export enum ImageSpinState {
  Ignore = 'Ignore',
  Stop = 'Stop',
  SpinUp = 'SpinUp',
  SpinDown = 'SpinDown',
  FullSpeed = 'FullSpeed',
}

/** Which of a player's sequences "light_recoil", "medium_recoil" and "heavy_recoil" a state plays. @script */
export enum ImageRecoilState {
  NoRecoil = 'NoRecoil',
  LightRecoil = 'LightRecoil',
  MediumRecoil = 'MediumRecoil',
  HeavyRecoil = 'HeavyRecoil',
}

export type ImageInput =
  | 'loaded'
  | 'generic0'
  | 'generic1'
  | 'generic2'
  | 'generic3'
  | 'ammo'
  | 'target'
  | 'wet'
  | 'motion'
  | 'trigger'
  | 'altTrigger';

/** For one input: the next state of each state when the input is off, and when it is on. */
type Transitions = readonly [input: ImageInput, whenOff: readonly string[], whenOn: readonly string[]];

/**
 * Something that a shape holds, usually a weapon, and its state machine. Each `state…` field has an element for each of
 * up to 31 states, and a transition is the name of the state to go to. The image starts in state 0. `onMount` and
 * `onUnmount` are called with the shape and the slot. The fields from `shapeFileFP` on act only in a Torque game.
 * @script
 */
export class ShapeBaseImageData extends ModelData {
  /** The image's model. It is held at its node "mountPoint", and fires from "muzzlePoint". @script */
  shapeFile: FilePath = '';

  /** The mount node of the shape that holds it. @script */
  mountPoint: Int = 0;

  /** The image's offset from the mount node. @script */
  offset: FiniteVec3 = [0, 0, 0];

  /** The image's rotation relative to the mount node: an axis, and a clockwise angle in degrees. @script */
  rotation: AxisAngle = [1, 0, 0, 0];

  /** The image's offset from the eye, in first person. With "0 0 0", it stays on the mount node. @script */
  eyeOffset: FiniteVec3 = [0, 0, 0];

  /** The image's rotation relative to the eye, in first person. @script */
  eyeRotation: AxisAngle = [1, 0, 0, 0];

  /** Whether the image is drawn in first person. @script */
  firstPerson: boolean = true;

  /** Whether `getMuzzleVector` aims at the point that the eye looks at. @script */
  correctMuzzleVector: boolean = true;

  /** Whether the image counts as having ammunition while its holder has more than `minEnergy`. @script */
  usesEnergy: boolean = false;

  /** The energy that its holder must exceed for `usesEnergy` to count as ammunition. @script */
  minEnergy: Amount = 2;

  /** The name of each state. @script */
  stateName: string[] = repeated(MAX_STATES, '');

  /** The seconds after which `stateTransitionOnTimeout` is taken. @script */
  stateTimeoutValue: Amount[] = repeated(MAX_STATES, 0);

  /** Whether the other transitions also wait until the timeout has passed. @script */
  stateWaitForTimeout: boolean[] = repeated(MAX_STATES, true);

  /** A method of this datablock that is called with the shape and the slot as the state is entered. @script */
  stateScript: string[] = repeated(MAX_STATES, '');

  /** A sound that starts as the state is entered. One that loops stops as it is left. @script */
  stateSound: (SFXTrack | undefined)[] = repeated(MAX_STATES, undefined);

  /** A sequence of the image's model that starts as the state is entered. @script */
  stateSequence: string[] = repeated(MAX_STATES, '');

  /** Whether `stateSequence` is stretched to last until the timeout. @script */
  stateScaleAnimation: boolean[] = repeated(MAX_STATES, true);

  /** Whether `stateSequence` plays forwards. @script */
  stateDirection: boolean[] = repeated(MAX_STATES, true);

  /** Whether `isImageFiring` is true in the state. @script */
  stateFire: boolean[] = repeated(MAX_STATES, false);

  /**
   * Whether another image can replace this one in the state. If not, the change waits for a state that allows it.
   * @script
   */
  stateAllowImageChange: boolean[] = repeated(MAX_STATES, true);

  /** The energy that the state drains from the holder each second. @script */
  stateEnergyDrain: Finite[] = repeated(MAX_STATES, 0);

  /** What entering the state does to the "loaded" flag. @script */
  stateLoadedFlag: ImageLoadedState[] = repeated(MAX_STATES, ImageLoadedState.Ignore);

  /** The next state when the timeout has passed and no other transition applies. @script */
  stateTransitionOnTimeout: string[] = repeated(MAX_STATES, '');

  /** The next state if the image is loaded (`setImageLoaded`). @script */
  stateTransitionOnLoaded: string[] = repeated(MAX_STATES, '');

  /** The next state if the image is not loaded. @script */
  stateTransitionOnNotLoaded: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 0 is on. @script */
  stateTransitionGeneric0In: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 0 is off. @script */
  stateTransitionGeneric0Out: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 1 is on. @script */
  stateTransitionGeneric1In: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 1 is off. @script */
  stateTransitionGeneric1Out: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 2 is on. @script */
  stateTransitionGeneric2In: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 2 is off. @script */
  stateTransitionGeneric2Out: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 3 is on. @script */
  stateTransitionGeneric3In: string[] = repeated(MAX_STATES, '');

  /** The next state if generic trigger 3 is off. @script */
  stateTransitionGeneric3Out: string[] = repeated(MAX_STATES, '');

  /** The next state if the image has ammunition (`setImageAmmo`). @script */
  stateTransitionOnAmmo: string[] = repeated(MAX_STATES, '');

  /** The next state if the image has no ammunition. @script */
  stateTransitionOnNoAmmo: string[] = repeated(MAX_STATES, '');

  /** The next state if the image has a target (`setImageTarget`). @script */
  stateTransitionOnTarget: string[] = repeated(MAX_STATES, '');

  /** The next state if the image has no target. @script */
  stateTransitionOnNoTarget: string[] = repeated(MAX_STATES, '');

  /** The next state if the holder is out of water. The engine has no water, so it always is. @script */
  stateTransitionOnNotWet: string[] = repeated(MAX_STATES, '');

  /** The next state if the holder is moving. @script */
  stateTransitionOnMotion: string[] = repeated(MAX_STATES, '');

  /** The next state if the holder is still. @script */
  stateTransitionOnNoMotion: string[] = repeated(MAX_STATES, '');

  /** The next state if the trigger is held. @script */
  stateTransitionOnTriggerDown: string[] = repeated(MAX_STATES, '');

  /** The next state if the trigger is released. @script */
  stateTransitionOnTriggerUp: string[] = repeated(MAX_STATES, '');

  /** The next state if the second trigger is held. @script */
  stateTransitionOnAltTriggerDown: string[] = repeated(MAX_STATES, '');

  /** The next state if the second trigger is released. @script */
  stateTransitionOnAltTriggerUp: string[] = repeated(MAX_STATES, '');

  /** The model that is seen in first person. It needs `useEyeNode` or an `eyeOffset`. @script */
  shapeFileFP: FilePath = '';

  /** Whether, in first person, the model is placed so that its node "eyeMount" is at the eye. @script */
  useEyeNode: boolean = false;

  /** `correctMuzzleVector`, for a client in third person. @script */
  correctMuzzleVectorTP: boolean = true;

  /** While the image is mounted, a player prefers sequences named "prefix_run" to "run", and so on. @script */
  imageAnimPrefix: string = '';

  /** Like `imageAnimPrefix`, for the player's first-person arms. @script */
  imageAnimPrefixFP: string = '';

  /** In kilograms. A player who holds it speeds up and jumps as if it were that much heavier. @script */
  mass: Amount = 0;

  /** Whether the server also plays its sequences, so that they move its muzzle. @script */
  animateOnServer: boolean = false;

  /** The seconds over which sequences cross-fade after `setImageScriptAnimPrefix`. @script */
  scriptAnimTransitionTime: Amount = 0.25;

  /** Whether the rest of the tick in which a state times out counts towards the next state's timeout. @script */
  useRemainderDT: boolean = false;

  /** The most sounds of its states that play at once, or 0 for no limit. @script */
  maxConcurrentSounds: Int = 0;

  /** The kind of light that it casts. @script */
  lightType: ShapeLightType = ShapeLightType.NoLight;

  /** The colour of its light. @script */
  lightColor: Color = [1, 1, 1, 1];

  /** The radius of its light. @script */
  lightRadius: Amount = 10;

  /** The milliseconds that the light of a shot lasts, or that half of a pulse takes. @script */
  lightDuration: Amount = 1000;

  /** The brightness of the light of a shot. @script */
  lightBrightness: Amount = 1;

  /** Whether a state with `stateFire` shakes the cameras near it. @script */
  shakeCamera: boolean = false;

  /** The frequency of the shake on each of the camera's axes, in hertz. @script */
  camShakeFreq: FiniteVec3 = [0, 0, 0];

  /** The amplitude of the shake on each of the camera's axes, in metres. @script */
  camShakeAmp: FiniteVec3 = [0, 0, 0];

  /** How many seconds the shake lasts. @script */
  camShakeDuration: Amount = 1.5;

  /** The greatest distance at which a camera is shaken. @script */
  camShakeRadius: Amount = 3;

  /** How fast the shake weakens over time. @script */
  camShakeFalloff: Amount = 10;

  /** `stateScaleAnimation`, for the first-person model. @script */
  stateScaleAnimationFP: boolean[] = repeated(MAX_STATES, true);

  /** Whether the state's sequence fades in from the one before. @script */
  stateSequenceTransitionIn: boolean[] = repeated(MAX_STATES, false);

  /** Whether the next state's sequence fades in from this one's. @script */
  stateSequenceTransitionOut: boolean[] = repeated(MAX_STATES, false);

  /** Whether the state's sequence never fades in. @script */
  stateSequenceNeverTransition: boolean[] = repeated(MAX_STATES, false);

  /** The seconds over which the state's sequence fades in. @script */
  stateSequenceTransitionTime: Amount[] = repeated(MAX_STATES, 0.25);

  /**
   * For a muzzle flash: the state's sequence is held at a random position, and the sequence named like it plus "_vis"
   * plays.
   * @script
   */
  stateSequenceRandomFlash: boolean[] = repeated(MAX_STATES, false);

  /** A sequence that the player who holds it plays, if its datablock has `allowImageStateAnimation`. @script */
  stateShapeSequence: string[] = repeated(MAX_STATES, '');

  /** Whether `stateShapeSequence` is stretched to last until the timeout. @script */
  stateScaleShapeSequence: boolean[] = repeated(MAX_STATES, false);

  /** The recoil of the player who holds it. @script */
  stateRecoil: ImageRecoilState[] = repeated(MAX_STATES, ImageRecoilState.NoRecoil);

  /** How the image's "spin" sequence plays in each state. @script */
  stateSpinThread: ImageSpinState[] = repeated(MAX_STATES, ImageSpinState.Ignore);

  /** In the order in which Torque tries them. */
  private readonly transitions: readonly Transitions[] = [
    ['loaded', this.stateTransitionOnNotLoaded, this.stateTransitionOnLoaded],
    ['generic0', this.stateTransitionGeneric0Out, this.stateTransitionGeneric0In],
    ['generic1', this.stateTransitionGeneric1Out, this.stateTransitionGeneric1In],
    ['generic2', this.stateTransitionGeneric2Out, this.stateTransitionGeneric2In],
    ['generic3', this.stateTransitionGeneric3Out, this.stateTransitionGeneric3In],
    ['ammo', this.stateTransitionOnNoAmmo, this.stateTransitionOnAmmo],
    ['target', this.stateTransitionOnNoTarget, this.stateTransitionOnTarget],
    ['wet', this.stateTransitionOnNotWet, []],
    ['motion', this.stateTransitionOnNoMotion, this.stateTransitionOnMotion],
    ['trigger', this.stateTransitionOnTriggerUp, this.stateTransitionOnTriggerDown],
    ['altTrigger', this.stateTransitionOnAltTriggerUp, this.stateTransitionOnAltTriggerDown],
  ];

  /** The first-person model, or "" if there is none, or no `useEyeNode` or `eyeOffset` to place it. */
  get firstPersonFile(): string {
    return this.useEyeNode || this.hasEyeOffset ? this.shapeFileFP : '';
  }

  get hasEyeOffset(): boolean {
    return this.eyeOffset.some((part) => part !== 0) || this.eyeRotation[3] !== 0;
  }

  get modelFiles(): readonly string[] {
    const isDrawn = this.console.service(GameRules).hasFirstPersonModels;
    return [this.shapeFile, isDrawn ? this.firstPersonFile : ''];
  }

  /** The index of the state with that name, or -1. */
  findState(name: string | undefined): number {
    return name ? this.stateName.findIndex((other) => textEquals(other, name)) : -1;
  }

  /**
   * Returns the next state for these inputs, or -1 if no transition applies.
   * @param find Turns the name in a transition into a state.
   */
  follow(
    state: number,
    inputs: ReadonlySet<ImageInput>,
    find: (name: string) => number = (name) => this.findState(name),
  ): number {
    for (const [input, whenOff, whenOn] of this.transitions) {
      const name = (inputs.has(input) ? whenOn : whenOff)[state];
      const next = name ? find(name) : -1;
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
