/** Choosing the device, and asking about it. */
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { textEquals } from '../../console/base/value.js';
import { NULL_PROVIDER } from '../device/null-device.js';
import { SoundSystem } from './sound-system.js';
import { DEFAULT_VOICES, MAX_VOICES } from '../device/voices.js';

/** @service */
export class SoundDevices extends Subsystem {
  /** The field of `sfxGetDeviceInfo` that has the provider. @script $SFX::DEVICE_INFO_PROVIDER */
  readonly providerField: Int = 0;
  /** The one that has the device's name. @script $SFX::DEVICE_INFO_NAME */
  readonly nameField: Int = 1;
  /** The one that says whether it mixes in hardware, which none does. @script $SFX::DEVICE_INFO_USEHARDWARE */
  readonly hardwareField: Int = 2;
  /** The one that has the number of voices. @script $SFX::DEVICE_INFO_MAXBUFFERS */
  readonly voicesField: Int = 3;
  /** The one that has the flags of what it can do. @script $SFX::DEVICE_INFO_CAPS */
  readonly capabilitiesField: Int = 4;

  /** The flag for reverb, which Web Audio has. @script $SFX::DEVICE_CAPS_REVERB */
  readonly reverbFlag: Int = 1;
  /** The flag for a device that shares out its own voices. None does. @script $SFX::DEVICE_CAPS_VOICEMANAGEMENT */
  readonly voicesFlag: Int = 2;
  /** The flag for muffling behind walls, which Web Audio has. @script $SFX::DEVICE_CAPS_OCCLUSION */
  readonly occlusionFlag: Int = 4;
  /** The flag for chains of effects. No device has it. @script $SFX::DEVICE_CAPS_DSPEFFECTS */
  readonly effectsFlag: Int = 8;
  /** The flag for several listeners. No device has it. @script $SFX::DEVICE_CAPS_MULTILISTENER */
  readonly listenersFlag: Int = 16;
  /** The flag for FMOD's projects. No device has it. @script $SFX::DEVICE_CAPS_FMODDESIGNER */
  readonly designerFlag: Int = 32;

  /** Other names by which `sfxCreateDevice` finds the engine's best provider. */
  providerAliases: readonly string[] = [];
  /** Whether the silent provider is listed beside one that can be heard. */
  listsNullProvider = true;

  private readonly system = this.console.service(SoundSystem);

  private get providers(): string[] {
    return [...new Set([this.system.device.name, NULL_PROVIDER])];
  }

  /** A line for each device: its provider, its name, 0, and its usual number of voices, between tabs. @script */
  sfxGetAvailableDevices(): string {
    const listed = this.providers.slice(0, this.listsNullProvider ? undefined : 1);
    return listed.map((provider) => [provider, nameOf(provider), 0, DEFAULT_VOICES].join('\t')).join('\n');
  }

  /** Those fields for the device in use, and then its flags; or "" if there is none. @script */
  sfxGetDeviceInfo(): string {
    const { provider, limit } = this.system.voices;
    const flags = provider === NULL_PROVIDER ? 0 : this.reverbFlag | this.occlusionFlag;
    return provider && [provider, nameOf(provider), 0, limit, flags].join('\t');
  }

  /**
   * Changes to the device of a provider, "WebAudio" or "Null", with up to 256 voices. What is playing goes on. If there
   * is no such provider, there is no device afterwards. An engine starts with the best that it has.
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

  /** Leaves the engine without a device. What is playing goes on in silence. @script */
  sfxDeleteDevice(): void {
    this.system.voices.releaseAll();
    this.system.voices.provider = '';
  }
}

function nameOf(provider: string): string {
  return `${provider} Device`;
}
