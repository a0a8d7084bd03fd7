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

/** The kinds of device that Torque has. Flywheel's are "OpenGL", which is WebGL 2, and "NullDevice". @script */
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
  /** Above 1, models keep their finer levels of detail further off. @script $pref::TS::detailAdjust */
  detailAdjust: number = 1;

  /** Whether the scene is drawn as the edges of its triangles. @script $gfx::wireframe */
  isWireframe: boolean = false;

  /** Whether what is behind an `OcclusionVolume` is drawn all the same. @script $gfx::disableOcclusionQuery */
  ignoresOccluders: boolean = false;

  /**
   * A shader model to keep to, if it is above 0. See `setPixelShaderVersion`.
   * @script $pref::Video::forcedPixVersion
   */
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

  /** A page always waits for the screen, and says so once. @script $pref::Video::disableVerticalSync */
  get disablesVerticalSync(): boolean {
    return this.wantsNoSync;
  }

  set disablesVerticalSync(disables: boolean) {
    this.wantsNoSync = disables;
    if (disables)
      this.console.log.warnOnce('gfx', 'vertical sync cannot be turned off: the browser decides when a frame is shown');
  }

  /**
   * How sharp the pictures of materials stay when seen at a slant, from 1 to 16.
   * @script $pref::Video::defaultAnisotropy
   */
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

  /** How often the last frame began to draw into a target. @script $GFXDeviceStatistics::renderTargetChanges */
  get passes(): Int {
    return this.device.statistics.passes;
  }

  /** The name of the graphics device: "WebGL2" or "Null". @script */
  getDisplayDeviceInformation(): string {
    return this.device.name;
  }

  /** The adapters, separated by tabs. A browser shows one. @script getDisplayDeviceList */
  listAdapters(): string {
    return this.device.capabilities.description;
  }

  /** The shader model that is in use: 4, unless it has been lowered. @script */
  getPixelShaderVersion(): number {
    return Math.min(this.chosenShaderVersion, this.forcedShaderVersion > 0 ? this.forcedShaderVersion : Infinity);
  }

  /**
   * Keeps to a lower shader model. A `CustomMaterial` of a higher `version` uses its `fallback`; and below 2, materials
   * have plain light, with no shadows or normal maps.
   * @script
   */
  setPixelShaderVersion(version: number): void {
    if (!(version >= 0)) throw new ScriptError('a version is 0 or more');
    this.chosenShaderVersion = Math.min(version, DEVICE_SHADER_VERSION);
  }

  /** The best format that can be drawn into for light above 1. @script */
  getBestHDRFormat(): GFXFormat {
    return this.device.capabilities.hasFloatTargets ? GFXFormat.R16G16B16A16F : GFXFormat.R10G10B10A2;
  }

  /** Sets the format of the cubemaps that a `CameraTarget` draws. @script */
  setReflectFormat(format: GFXFormat): void {
    if (isDepthFormat(format) || infoOf(format).holds === 'blocks')
      throw new ScriptError(`colours cannot be drawn in ${format}`);
    this.reflectFormat = format;
  }
}

/** How many adapters there are. @script GFXInit::getAdapterCount */
export function getAdapterCount(graphics: Graphics): Int {
  return graphics.listAdapters().split('\t').length;
}

/** The name of an adapter. @script GFXInit::getAdapterName */
export function getAdapterName(graphics: Graphics, index: Int): string {
  const name = graphics.listAdapters().split('\t')[index];
  if (name === undefined) throw new ScriptError(`there is no adapter ${index}`);
  return name;
}

/** The kind of an adapter. @script GFXInit::getAdapterType */
export function getAdapterType(graphics: Graphics, index: Int): GFXAdapterType {
  getAdapterName(graphics, index);
  return graphics.device.name === 'Null' ? GFXAdapterType.NullDevice : GFXAdapterType.OpenGL;
}
