/** Script functions that select and describe the sound device. */
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { textEquals } from '../../console/base/value.js';
import { NULL_PROVIDER } from '../device/null-device.js';
import { SoundSystem } from './sound-system.js';
import { DEFAULT_VOICES, MAX_VOICES } from '../device/voices.js';

/** @service */
export class SoundDevices extends Subsystem {
  /** The index of the provider in `sfxGetDeviceInfo`. @script $SFX::DEVICE_INFO_PROVIDER */
  readonly providerField: Int = 0;
  /** The index of the device's name in `sfxGetDeviceInfo`. @script $SFX::DEVICE_INFO_NAME */
  readonly nameField: Int = 1;
  /** The index of the hardware mixing flag (always 0) in `sfxGetDeviceInfo`. @script $SFX::DEVICE_INFO_USEHARDWARE */
  readonly hardwareField: Int = 2;
  /** The index of the number of voices in `sfxGetDeviceInfo`. @script $SFX::DEVICE_INFO_MAXBUFFERS */
  readonly voicesField: Int = 3;
  /** The index of the capability flags in `sfxGetDeviceInfo`. @script $SFX::DEVICE_INFO_CAPS */
  readonly capabilitiesField: Int = 4;

  /** The capability flag for reverb, which Web Audio has. @script $SFX::DEVICE_CAPS_REVERB */
  readonly reverbFlag: Int = 1;
  /** The capability flag for built-in voice management. No device has it. @script $SFX::DEVICE_CAPS_VOICEMANAGEMENT */
  readonly voicesFlag: Int = 2;
  /** The capability flag for sound occlusion, which Web Audio has. @script $SFX::DEVICE_CAPS_OCCLUSION */
  readonly occlusionFlag: Int = 4;
  /** The capability flag for effect chains. No device has it. @script $SFX::DEVICE_CAPS_DSPEFFECTS */
  readonly effectsFlag: Int = 8;
  /** The capability flag for multiple listeners. No device has it. @script $SFX::DEVICE_CAPS_MULTILISTENER */
  readonly listenersFlag: Int = 16;
  /** The capability flag for FMOD Designer projects. No device has it. @script $SFX::DEVICE_CAPS_FMODDESIGNER */
  readonly designerFlag: Int = 32;

  /** Other provider names that `sfxCreateDevice` maps to the best available provider. */
  providerAliases: readonly string[] = [];
  /** Whether the null provider is listed even when a real one is available. */
  listsNullProvider = true;

  private readonly system = this.console.service(SoundSystem);

  private get providers(): string[] {
    return [...new Set([this.system.device.name, NULL_PROVIDER])];
  }

  /**
   * Returns a line for each sound device, with tab-separated fields: provider, name, 0, default voice count.
   * @script
   */
  sfxGetAvailableDevices(): string {
    const listed = this.providers.slice(0, this.listsNullProvider ? undefined : 1);
    return listed.map((provider) => [provider, nameOf(provider), 0, DEFAULT_VOICES].join('\t')).join('\n');
  }

  /**
   * Returns the current device's provider, name, 0, voice count and capability flags, separated by tabs; or "" if there
   * is no device.
   * @script
   */
  sfxGetDeviceInfo(): string {
    const { provider, limit } = this.system.voices;
    const flags = provider === NULL_PROVIDER ? 0 : this.reverbFlag | this.occlusionFlag;
    return provider && [provider, nameOf(provider), 0, limit, flags].join('\t');
  }

  /**
   * Switches to a provider's sound device, "WebAudio" or "Null", with up to 256 voices. Sounds keep playing. An unknown
   * provider leaves the engine without a device. The engine starts with the best one available.
   * @script
   */
  sfxCreateDevice(
    provider: string,
    _device: string = '',
    _useHardware: boolean = false,
    maxBuffers: Int = -1,
  ): boolean {
    const { voices } = this.system;
    this.sfxDeleteDevice();
    const isAlias = this.providerAliases.some((alias) => textEquals(alias, provider));
    voices.provider = this.providers.find((known) => isAlias || textEquals(known, provider)) ?? '';
    voices.limit = maxBuffers > 0 ? Math.min(maxBuffers, MAX_VOICES) : DEFAULT_VOICES;
    if (!voices.provider)
      this.console.reportError(`sfxCreateDevice: the providers here are ${this.providers.join(' and ')}`);
    return voices.provider !== '';
  }

  /** Removes the sound device. Sounds keep playing, silently. @script */
  sfxDeleteDevice(): void {
    this.system.voices.releaseAll();
    this.system.voices.provider = '';
  }
}

function nameOf(provider: string): string {
  return `${provider} Device`;
}
