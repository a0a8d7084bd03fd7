import { mClamp } from '../../console/library/math.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { DEFAULT_CONVENTIONS, type Conventions } from './conventions.js';
import type { GfxDevice } from './device.js';
import { GFXFormat, infoOf, isDepthFormat } from './formats.js';
import { ANISOTROPIC_SAMPLER } from './sampler-state.js';

/** The shader model that WebGL 2 is nearest to. */
const DEVICE_SHADER_VERSION = 4;

/** Torque's graphics adapter types. Flywheel uses "OpenGL", which means WebGL 2, and "NullDevice". @script */
export enum GFXAdapterType {
  OpenGL = 'OpenGL',
  D3D8 = 'D3D8',
  D3D9 = 'D3D9',
  NullDevice = 'NullDevice',
  Xenon = 'Xenon',
}

/**
 * An engine's graphics device, and its settings.
 * @service
 */
export class Graphics {
  /**
   * Scales the level of detail of models. Above 1, they keep more detail at a distance.
   * @script $pref::TS::detailAdjust
   */
  detailAdjust: number = 1;

  /** Whether the scene is drawn in wireframe. @script $gfx::wireframe */
  isWireframe: boolean = false;

  /** Whether to draw objects even when an `OcclusionVolume` hides them. @script $gfx::disableOcclusionQuery */
  ignoresOccluders: boolean = false;

  /** If above 0, limits the shader model. See `setPixelShaderVersion`. @script $pref::Video::forcedPixVersion */
  forcedShaderVersion: number = 0;

  readonly conventions: Conventions = { ...DEFAULT_CONVENTIONS };
  reflectFormat: GFXFormat = GFXFormat.R8G8B8A8;
  private chosenShaderVersion = DEVICE_SHADER_VERSION;
  private chosenAnisotropy = ANISOTROPIC_SAMPLER.maxAnisotropy;
  private wantsNoSync = false;

  constructor(
    private readonly console: ScriptConsole,
    readonly device: GfxDevice,
  ) {
    const { log } = console;
    device.shaderFailed.connect(({ source }, problem) => {
      if (source.onFailure) source.onFailure(problem);
      else log.error('gfx', `${problem}\n    in the shader ${source.name}`);
    });
    device.contextChanged.connect((isLost) => {
      if (isLost) log.warn('gfx', 'the browser has taken the graphics device away');
      else log.info('gfx', 'the graphics device is back');
    });
  }

  /**
   * Has no effect but a warning, because a browser always uses vertical sync.
   * @script $pref::Video::disableVerticalSync
   */
  get disablesVerticalSync(): boolean {
    return this.wantsNoSync;
  }

  set disablesVerticalSync(disables: boolean) {
    this.wantsNoSync = disables;
    if (disables)
      this.console.log.warnOnce('gfx', 'vertical sync cannot be turned off: the browser decides when a frame is shown');
  }

  /** The anisotropic filtering level of material textures, from 1 to 16. @script $pref::Video::defaultAnisotropy */
  get anisotropy(): Int {
    return this.chosenAnisotropy;
  }

  set anisotropy(level: Int) {
    this.chosenAnisotropy = level;
    this.device.materialSampler = { ...ANISOTROPIC_SAMPLER, maxAnisotropy: mClamp(level, 1, 16) };
  }

  /** The number of draw calls in the last frame. @script $GFXDeviceStatistics::drawCalls */
  get drawCalls(): Int {
    return this.device.statistics.drawCalls;
  }

  /** The number of triangles in the last frame. @script $GFXDeviceStatistics::polyCount */
  get triangles(): Int {
    return this.device.statistics.triangles;
  }

  /** The number of render target changes in the last frame. @script $GFXDeviceStatistics::renderTargetChanges */
  get passes(): Int {
    return this.device.statistics.passes;
  }

  /** The name of the graphics device: "WebGL2" or "Null". @script */
  getDisplayDeviceInformation(): string {
    return this.device.name;
  }

  /** The names of the graphics adapters, separated by tabs. A browser reports only one. @script getDisplayDeviceList */
  listAdapters(): string {
    return this.device.capabilities.description;
  }

  /** The shader model that is in use: 4, unless it has been lowered. @script */
  getPixelShaderVersion(): number {
    return Math.min(this.chosenShaderVersion, this.forcedShaderVersion > 0 ? this.forcedShaderVersion : Infinity);
  }

  /**
   * Lowers the shader model. A `CustomMaterial` with a higher `version` then uses its `fallback`. Below 2, materials
   * get simple lighting, without shadows or normal maps.
   * @script
   */
  setPixelShaderVersion(version: number): void {
    if (!(version >= 0)) throw new ScriptError('a version is 0 or more');
    this.chosenShaderVersion = Math.min(version, DEVICE_SHADER_VERSION);
  }

  /** The best format that the device supports for an HDR render target. @script */
  getBestHDRFormat(): GFXFormat {
    return this.device.capabilities.hasFloatTargets ? GFXFormat.R16G16B16A16F : GFXFormat.R10G10B10A2;
  }

  /** Sets the format of the cubemaps that a `CameraTarget` renders. @script */
  setReflectFormat(format: GFXFormat): void {
    if (isDepthFormat(format) || infoOf(format).holds === 'blocks')
      throw new ScriptError(`colours cannot be drawn in ${format}`);
    this.reflectFormat = format;
  }
}

/** The number of graphics adapters. @script GFXInit::getAdapterCount */
export function getAdapterCount(graphics: Graphics): Int {
  return graphics.listAdapters().split('\t').length;
}

/** The name of a graphics adapter. @script GFXInit::getAdapterName */
export function getAdapterName(graphics: Graphics, index: Int): string {
  const name = graphics.listAdapters().split('\t')[index];
  if (name === undefined) throw new ScriptError(`there is no adapter ${index}`);
  return name;
}

/** The type of a graphics adapter. @script GFXInit::getAdapterType */
export function getAdapterType(graphics: Graphics, index: Int): GFXAdapterType {
  getAdapterName(graphics, index);
  return graphics.device.name === 'Null' ? GFXAdapterType.NullDevice : GFXAdapterType.OpenGL;
}
