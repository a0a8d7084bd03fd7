import type { Random } from '../../console/library/random.js';
import { repeated, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { SFXTrack } from '../sources/tracks.js';
import type { SFXState } from './state.js';

const SLOTS = 16;

/** What a looping playlist repeats: all of its slots, or each for as long as its state lasts. @script */
export enum SFXPlayListLoopMode {
  All = 'All',
  Single = 'Single',
}

/** The order of slots: as they are, drawn at random each time, or shuffled. @script */
export enum SFXPlayListRandomMode {
  NotRandom = 'NotRandom',
  StrictRandom = 'StrictRandom',
  OrderedRandom = 'OrderedRandom',
}

/** What a slot does if what it started last time is still playing. @script */
export enum SFXPlayListReplayMode {
  IgnorePlaying = 'IgnorePlaying',
  RestartPlaying = 'RestartPlaying',
  KeepPlaying = 'KeepPlaying',
  StartNew = 'StartNew',
  SkipIfPlaying = 'SkipIfPlaying',
}

/** What becomes of a slot's sounds when its state ends. @script */
export enum SFXPlayListStateMode {
  Stop = 'StopWhenDeactivated',
  Pause = 'PauseWhenDeactivated',
  Ignore = 'IgnoreWhenDeactivated',
}

/** On the way into or out of a slot: waits for, or stops, the newest sound or all. @script */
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
 * A track of up to 16 others. In each slot it waits, makes its transition in, starts the track, waits again, and makes
 * its transition out. A variance is the least and the most that chance adds to its field.
 * @script
 */
export class SFXPlayList extends SFXTrack {
  /** The order of its slots. @script */
  random: SFXPlayListRandomMode = SFXPlayListRandomMode.NotRandom;
  /** What it repeats, if its description loops. @script */
  loopMode: SFXPlayListLoopMode = SFXPlayListLoopMode.All;
  /** How many slots one round has at most. @script */
  numSlotsToPlay: Int = SLOTS;
  /** Whether each slot that plays is printed. @script */
  trace: boolean = false;

  /** What each slot plays. @script */
  track: (SFXTrack | undefined)[] = repeated(SLOTS, undefined);
  /** What it does if that is still playing. @script */
  replay: SFXPlayListReplayMode[] = repeated(SLOTS, SFXPlayListReplayMode.IgnorePlaying);
  /** What it does before the track. @script */
  transitionIn: SFXPlayListTransitionMode[] = repeated(SLOTS, SFXPlayListTransitionMode.None);
  /** What it does after starting it. @script */
  transitionOut: SFXPlayListTransitionMode[] = repeated(SLOTS, SFXPlayListTransitionMode.Wait);
  /** How often it plays in a row. @script */
  repeatCount: Int[] = repeated(SLOTS, 0);
  /** The state without which it is skipped. @script */
  state: (SFXState | undefined)[] = repeated(SLOTS, undefined);
  /** What the end of that state does to its sounds. @script */
  stateMode: SFXPlayListStateMode[] = repeated(SLOTS, SFXPlayListStateMode.Stop);

  /** The seconds before its transition in. @script */
  delayTimeIn: number[] = repeated(SLOTS, 0);
  /** Varies that. @script */
  delayTimeInVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** The seconds before its transition out. @script */
  delayTimeOut: number[] = repeated(SLOTS, 0);
  /** Varies that. @script */
  delayTimeOutVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** In place of the track's `fadeInTime`, unless it is -1. @script */
  fadeTimeIn: number[] = repeated(SLOTS, -1);
  /** Varies that. @script */
  fadeTimeInVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** In place of its `fadeOutTime`, unless it is -1. @script */
  fadeTimeOut: number[] = repeated(SLOTS, -1);
  /** Varies that. @script */
  fadeTimeOutVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** In place of its own, unless it is -1. @script */
  referenceDistance: number[] = repeated(SLOTS, -1);
  /** Varies that. @script */
  referenceDistanceVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** In place of its own, unless it is -1. @script */
  maxDistance: number[] = repeated(SLOTS, -1);
  /** Varies that. @script */
  maxDistanceVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Multiplies its volume. @script */
  volumeScale: number[] = repeated(SLOTS, 1);
  /** Varies that. @script */
  volumeScaleVariance: Vec2[] = repeated(SLOTS, [0, 0]);
  /** Multiplies its pitch. @script */
  pitchScale: number[] = repeated(SLOTS, 1);
  /** Varies that. @script */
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

  /** The slots of one round. */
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
