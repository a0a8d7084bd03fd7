import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { SFXDistanceModel } from './acoustics.js';
import type { SfxDevice } from './device.js';
import { Voices } from './voices.js';

/** The listener, voices and registries that an engine's sources share. Sources use this base class of `SoundSystem`. */
export abstract class Mixer<Source, Parameter, Sound extends Source = Source> {
  distanceModel = SFXDistanceModel.Linear;
  dopplerFactor = 0.5;
  rolloffFactor = 1;
  readonly listener: { position: Vec3; rotation: Quat; velocity: Readonly<Vec3> } = {
    position: [0, 0, 0],
    rotation: [0, 0, 0, 1],
    velocity: [0, 0, 0],
  };
  /** Whether something that blocks sound is between the listener and a point. */
  isOccluded: ((point: Readonly<Vec3>) => boolean) | undefined = undefined;
  readonly voices: Voices;
  readonly sources = new Set<Source>();
  /** Sounds are updated before the others, so that a playlist can start its next sound in the same frame. */
  readonly playing = { sounds: new Set<Sound>(), others: new Set<Source>() };
  /** Keyed by `internalName`, in lower case. */
  readonly parameters = new Map<string, Parameter>();

  constructor(
    protected readonly console: ScriptConsole,
    readonly device: SfxDevice,
  ) {
    this.voices = new Voices(device);
    console.provideAs<Mixer<Source, Parameter, Sound>>(Mixer, this);
  }
}
