import { Gaps } from '../../../../console/checker/gaps.js';
import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { SoundDevices } from '../../../../sfx/sources/devices.js';
import { SoundFiles } from '../../../../sfx/sources/sound-files.js';
import { SoundSystem } from '../../../../sfx/sources/sound-system.js';
import { SoundPreloader } from './sound-preloader.js';

/** A game's preferences may name one of these. */
const TORQUE_PROVIDERS = ['OpenAL', 'FMOD', 'XAudio', 'DirectSound'];

export function setUpSound(console: ScriptConsole): void {
  const devices = console.service(SoundDevices);
  // Torque starts without a device. Scripts that find one would save its volumes over the player's preferences.
  devices.sfxDeleteDevice();
  devices.providerAliases = TORQUE_PROVIDERS;
  // The stock scripts rank the providers that they know, and would choose arbitrarily among the others.
  devices.listsNullProvider = false;
  const files = console.service(SoundFiles);
  files.preloadsOnDeclaration = false;
  if (files.isWorthPreloading) console.ticker.add(new SoundPreloader(console));
  describeGaps(console.service(Gaps));
}

function describeGaps(gaps: Gaps): void {
  gaps.ignoreFields('SFXDescription', 'useHardware', 'Web Audio mixes every sound itself.');
  gaps.ignoreFields('SFXDescription', 'streamPacketSize streamReadAhead', 'The browser buffers a streamed sound.');
  gaps.ignoreFields(
    'SFXEnvironment',
    'reflectionsPan reverbPan modulationTime modulationDepth airAbsorptionHF roomRolloffFactor diffusion density flags',
    'Reverb is one fixed impulse for each environment, made from its levels, times, size and envDiffusion.',
  );
  gaps.ignoreFields('SFXParameter', 'description', "It is a note for Torque's editors.");
}

/**
 * What the stock metrics show of the sound device.
 * @service
 */
export class SoundMetrics extends Subsystem {
  /** How many sound files are loaded. @script $SFX::Device::numBuffers */
  get bufferCount(): Int {
    return this.console.service(SoundFiles).loadedPaths().length;
  }

  /** The total size of the loaded sound files, in bytes. @script $SFX::Device::numBufferBytes */
  get bufferBytes(): Int {
    const paths = this.console.service(SoundFiles).loadedPaths();
    return paths.reduce((sum, path) => sum + (this.console.files.stat(path)?.size ?? 0), 0);
  }

  /** The same as `$SFX::numVoices`. @script $SFX::Device::numVoices */
  get voiceCount(): Int {
    return this.console.service(SoundSystem).voiceCount;
  }
}
