import { mSaturate } from '../../console/library/math.js';
import { Random } from '../../console/library/random.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { SFXDescription } from '../sources/description.js';
import {
  SFXPlayListLoopMode as LoopMode,
  SFXPlayListReplayMode as Replay,
  SFXPlayListStateMode as StateMode,
  SFXPlayListTransitionMode as Transition,
  type SFXPlayList,
} from './playlist.js';
import type { SFXTrack } from '../sources/tracks.js';
import { SFXSource, SFXStatus } from '../sources/source.js';

/** Without a limit, a playlist of endless tracks that never waits would keep adding sources. */
const MAX_SOURCES = 64;
const MAX_NESTING = 16;

/** A coroutine. It yields to wait for the next frame, and receives that frame's duration in seconds. */
type Coroutine = Generator<undefined, void, number>;

interface Started {
  readonly source: SFXSource;
  readonly slot: number;
}

/** A source that plays an `SFXPlayList`. The sources that it starts are its members. @script */
export class SFXController extends SFXSource {
  /** Whether to print each slot as it plays. @script */
  trace: boolean = false;

  playlist: SFXPlayList | undefined = undefined;
  createMember: ((track: SFXTrack, group: SFXSource) => SFXSource | undefined) | undefined = undefined;
  private readonly random = this.console.service(Random);
  private coroutine: Coroutine | undefined = undefined;
  /** Newest last. */
  private started: Started[] = [];
  private slot = -1;
  private chosenSlot: number | undefined = undefined;
  /** Counts frames, to detect a pass over the playlist that never waited. */
  private frame = 0;

  override onAdd(): void {
    if (!this.playlist) throw new ScriptError('make controllers with sfxCreateSource');
    super.onAdd();
  }

  /** The index of the playlist's current slot, or -1 before the first. @script */
  getCurrentSlot(): Int {
    return this.chosenSlot ?? this.slot;
  }

  /**
   * Jumps to another slot of the playlist. That slot's transition decides what happens to sounds still playing.
   * @script setCurrentSlot
   */
  override seek(slot: Int): void {
    this.chosenSlot = Math.floor(slot);
    this.coroutine = undefined;
  }

  /** The controller itself is never 3D. Its members attenuate according to their own descriptions. */
  override adopt(description: SFXDescription): void {
    super.adopt(description);
    this.settings.is3D = false;
  }

  protected override progress(seconds: number): void {
    const { playlist } = this;
    super.progress(seconds);
    if (!playlist?.isRegistered) return this.stop(0);
    this.frame++;
    this.started = this.started.filter(({ source }) => source.isRegistered);
    this.followStates(playlist);
    const coroutine = (this.coroutine ??= this.run(playlist));
    if (coroutine.next(seconds).done && coroutine === this.coroutine) this.stop(0);
    for (const member of this) Object.assign((member as SFXSource).placement, this.placement);
  }

  protected override onStatusSet(status: SFXStatus): void {
    super.onStatusSet(status);
    if (status === SFXStatus.Stopped) {
      this.coroutine = undefined;
      this.slot = -1;
    }
  }

  private *run(list: SFXPlayList): Coroutine {
    const { isLooping } = this.settings;
    let order = list.chooseOrder(this.random);
    order = order.slice(Math.max(order.indexOf(this.chosenSlot ?? -1), 0));
    this.chosenSlot = undefined;
    do {
      const { frame } = this;
      for (const slot of order) {
        const isEndless = isLooping && list.loopMode === LoopMode.Single;
        for (
          let left = isEndless ? Infinity : Math.max(list.repeatCount[slot] ?? 1, 1);
          left > 0 && list.allows(slot);
          left--
        ) {
          const before = this.frame;
          yield* this.runSlot(list, slot);
          if (left > 1 && before === this.frame) yield;
        }
      }
      if (isLooping && frame === this.frame) yield;
      order = list.chooseOrder(this.random);
    } while (isLooping);
    while (this.getCount() > 0) yield;
  }

  /** Leaves the slot as soon as its state is deactivated, even during a delay or transition. */
  private *runSlot(list: SFXPlayList, slot: number): Coroutine {
    this.slot = slot;
    const stages = [
      this.delay(list.vary('delayTimeIn', slot, this.random)),
      this.transition(list.transitionIn[slot]),
      undefined,
      this.delay(list.vary('delayTimeOut', slot, this.random)),
      this.transition(list.transitionOut[slot]),
    ];
    for (const stage of stages) {
      if (!stage && this.isPlaying()) this.playSlot(list, slot);
      for (let step = stage?.next(0); step && !step.done; step = stage?.next(yield)) if (!list.allows(slot)) return;
    }
  }

  private *delay(seconds: number): Coroutine {
    for (let left = seconds; left > 1e-6;) left -= yield;
  }

  private *transition(mode: Transition | undefined): Coroutine {
    const concerned = mode === Transition.Wait || mode === Transition.Stop ? this.started.slice(-1) : this.started;
    if (mode === Transition.Stop || mode === Transition.StopAll) this.stopSources(concerned);
    else if (mode !== Transition.None) while (concerned.some(({ source }) => source.isPlaying())) yield;
  }

  private playSlot(list: SFXPlayList, slot: number): void {
    const own = this.started.filter((each) => each.slot === slot);
    const mode = list.replay[slot];
    const track = list.track[slot];
    if (this.trace || list.trace) this.console.log.info('sfx', `${list.describe()} plays slot ${slot}`);
    if (own.length > 0 && mode === Replay.SkipIfPlaying) return;
    if (mode === Replay.StartNew) this.stopSources(own);
    if (own.length > 0 && (mode === Replay.KeepPlaying || mode === Replay.RestartPlaying)) {
      this.started = [...this.started.filter((each) => each.slot !== slot), ...own];
      for (const { source } of mode === Replay.RestartPlaying ? own : []) source.seek?.(0);
      return;
    }
    if (this.getCount() >= MAX_SOURCES || this.lineage().length > MAX_NESTING)
      return this.console.log.warnOnce(
        'sfx',
        `${list.describe()} starts sounds without end; give its slots a transition`,
      );
    const source = track && this.createMember?.(track, this);
    if (!source) return;
    const { settings } = source;
    settings.volume *= mSaturate(list.vary('volumeScale', slot, this.random));
    settings.pitch *= list.vary('pitchScale', slot, this.random);
    const overrides = {
      fadeInTime: 'fadeTimeIn',
      fadeOutTime: 'fadeTimeOut',
      referenceDistance: 'referenceDistance',
      maxDistance: 'maxDistance',
    } as const;
    for (const [setting, field] of Object.entries(overrides))
      if ((list[field][slot] ?? -1) >= 0)
        Object.assign(settings, { [setting]: Math.max(list.vary(field, slot, this.random), 0) });
    this.started = [...this.started, { source, slot }];
    source.deletesWhenStopped = true;
    source.play();
  }

  private stopSources(leaving: readonly Started[]): void {
    this.started = this.started.filter((each) => !leaving.includes(each));
    for (const { source } of leaving) source.stop();
  }

  private followStates(list: SFXPlayList): void {
    for (const each of this.started) {
      const mode = list.stateMode[each.slot];
      const isAllowed = list.allows(each.slot);
      if (mode === StateMode.Pause) {
        if (isAllowed) each.source.play();
        else each.source.pause();
      } else if (mode === StateMode.Stop && !isAllowed) this.stopSources([each]);
    }
  }
}
