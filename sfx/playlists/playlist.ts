import type { Random } from '../../console/library/random.js';
import { repeated, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { SFXTrack } from '../sources/tracks.js';
import type { SFXState } from './state.js';

const SLOTS = 16;

/** Whether a looping playlist repeats all of its slots, or each slot for as long as its state is active. @script */
export enum SFXPlayListLoopMode {
  All = 'All',
  Single = 'Single',
}

/** The order in which slots play: as listed, picked at random with repeats, or shuffled. @script */
export enum SFXPlayListRandomMode {
  NotRandom = 'NotRandom',
  StrictRandom = 'StrictRandom',
  OrderedRandom = 'OrderedRandom',
}

/** What a slot does if its previous sound is still playing. @script */
export enum SFXPlayListReplayMode {
  IgnorePlaying = 'IgnorePlaying',
  RestartPlaying = 'RestartPlaying',
  KeepPlaying = 'KeepPlaying',
  StartNew = 'StartNew',
  SkipIfPlaying = 'SkipIfPlaying',
}

/** What happens to a slot's sounds when its state is deactivated. @script */
export enum SFXPlayListStateMode {
  Stop = 'StopWhenDeactivated',
  Pause = 'PauseWhenDeactivated',
  Ignore = 'IgnoreWhenDeactivated',
}

/** What a playlist does on entering or leaving a slot: wait for, or stop, the latest sound or all sounds. @script */
export enum SFXPlayListTransitionMode {
  None = 'None',
  Wait = 'Wait',
  WaitAll = 'WaitAll',
  Stop = 'Stop',
  StopAll = 'StopAll',
}

type Varied =
  `${'delay' | 'fade'}Time${'In' | 'Out'}` | `${'reference' | 'max'}Distance` | `${'volume' | 'pitch'}Scale`;

/**
 * A sequence of up to 16 tracks. For each slot, the playlist waits, does the transition in, starts the track, waits
 * again, and does the transition out. Each variance field is the range of a random offset to its base field.
 * @script
 */
export class SFXPlayList extends SFXTrack {
  /** The order in which the slots play. @script */
  random: SFXPlayListRandomMode = SFXPlayListRandomMode.NotRandom;
  /** Whether the whole list or each slot repeats, if the description loops. @script */
  loopMode: SFXPlayListLoopMode = SFXPlayListLoopMode.All;
  /** The maximum number of slots in one pass over the list. @script */
  numSlotsToPlay: Int = SLOTS;
  /** Whether to print each slot as it plays. @script */
  trace: boolean = false;

  /** The track that each slot plays. @script */
  track: (SFXTrack | undefined)[] = repeated(SLOTS, undefined);
  /** What each slot does if its previous sound is still playing. @script */
  replay: SFXPlayListReplayMode[] = repeated(SLOTS, SFXPlayListReplayMode.IgnorePlaying);
  /** The transition before each slot's track starts. @script */
  transitionIn: SFXPlayListTransitionMode[] = repeated(SLOTS, SFXPlayListTransitionMode.None);
  /** The transition after each slot's track has started. @script */
  transitionOut: SFXPlayListTransitionMode[] = repeated(SLOTS, SFXPlayListTransitionMode.Wait);
  /** How many times in a row each slot plays. @script */
  repeatCount: Int[] = repeated(SLOTS, 0);
  /** The `SFXState` that each slot requires. The slot is skipped while that state is inactive. @script */
  state: (SFXState | undefined)[] = repeated(SLOTS, undefined);
  /** What happens to each slot's sounds when its state is deactivated. @script */
  stateMode: SFXPlayListStateMode[] = repeated(SLOTS, SFXPlayListStateMode.Stop);

  /** The delay before each slot's transition in, in seconds. @script */
  delayTimeIn: number[] = repeated(SLOTS, 0);
  /** The minimum and maximum random offset to `delayTimeIn`. @script */
  delayTimeInVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** The delay before each slot's transition out, in seconds. @script */
  delayTimeOut: number[] = repeated(SLOTS, 0);
  /** The minimum and maximum random offset to `delayTimeOut`. @script */
  delayTimeOutVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Overrides the `fadeInTime` of each slot's track, unless it is -1. @script */
  fadeTimeIn: number[] = repeated(SLOTS, -1);
  /** The minimum and maximum random offset to `fadeTimeIn`. @script */
  fadeTimeInVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Overrides the `fadeOutTime` of each slot's track, unless it is -1. @script */
  fadeTimeOut: number[] = repeated(SLOTS, -1);
  /** The minimum and maximum random offset to `fadeTimeOut`. @script */
  fadeTimeOutVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Overrides the `referenceDistance` of each slot's track, unless it is -1. @script */
  referenceDistance: number[] = repeated(SLOTS, -1);
  /** The minimum and maximum random offset to `referenceDistance`. @script */
  referenceDistanceVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Overrides the `maxDistance` of each slot's track, unless it is -1. @script */
  maxDistance: number[] = repeated(SLOTS, -1);
  /** The minimum and maximum random offset to `maxDistance`. @script */
  maxDistanceVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Multiplies the volume of each slot's track. @script */
  volumeScale: number[] = repeated(SLOTS, 1);
  /** The minimum and maximum random offset to `volumeScale`. @script */
  volumeScaleVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Multiplies the pitch of each slot's track. @script */
  pitchScale: number[] = repeated(SLOTS, 1);
  /** The minimum and maximum random offset to `pitchScale`. @script */
  pitchScaleVariance: Vec2[] = repeated(SLOTS, [0, 0]);

  /** Whether a slot's state, if it has one, is active. */
  allows(slot: number): boolean {
    const state = this.state[slot];
    return !state?.isRegistered || state.isActive();
  }

  vary(field: Varied, slot: number, random: Random): number {
    const [least, most] = this[`${field}Variance`][slot] ?? [0, 0];
    return (this[field][slot] ?? 0) + least + (most === least ? 0 : (most - least) * random.getRandom());
  }

  /** Chooses the slots for one pass over the list. */
  chooseOrder(random: Random): number[] {
    const filled = this.track.flatMap((track, slot) => (track?.isRegistered ? slot : []));
    const left = [...filled];
    return filled.slice(0, Math.max(this.numSlotsToPlay, 0)).map((slot) => {
      if (this.random === SFXPlayListRandomMode.NotRandom) return slot;
      const index = random.getRandom(0, left.length - 1);
      return (this.random === SFXPlayListRandomMode.StrictRandom ? left[index] : left.splice(index, 1)[0]) ?? slot;
    });
  }
}
