/** What Torque's scripts ask about the graphics card, to choose their settings. */
import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';
import { getAdapterName, Graphics } from '../../../../gfx/device/graphics.js';
import { Textures } from '../../../../gfx/textures/textures.js';
import { getMode, getModeCount } from '../../../../gui/canvas/canvas-window.js';
import { Gui } from '../../../../gui/canvas/gui.js';

/**
 * A browser does not report video memory. The stock scripts choose normal quality for the first value, and low for the
 * second.
 */
const CARD_MEGABYTES = 768;
const SOFTWARE_MEGABYTES = 256;
const VENDORS = /NVIDIA|AMD|ATI|Intel|Apple|Qualcomm|ARM|Google/i;

/** What scripts have set with `setCapability`, by names in lower case. */
export class CardProfile extends Subsystem {
  readonly capabilities = new Map<string, Int>();
}

/** Scripts look for the adapter type in their preferences, often Direct3D, and pass -1 if there is none. */
function checkAdapter(graphics: Graphics, index: Int): void {
  if (index !== -1) getAdapterName(graphics, index);
}

/** The name of an adapter's display. A page knows of only one. @script GFXInit::getAdapterOutputName */
export function getAdapterOutputName(graphics: Graphics, index: Int): string {
  getAdapterName(graphics, index);
  return 'Screen';
}

/** The shader model of an adapter. @script GFXInit::getAdapterShaderModel */
export function getAdapterShaderModel(graphics: Graphics, index: Int): number {
  getAdapterName(graphics, index);
  return graphics.getPixelShaderVersion();
}

/** The adapter in use, which is the only one. @script GFXInit::getDefaultAdapterIndex */
export function getDefaultAdapterIndex(): Int {
  return 0;
}

/**
 * The number of an adapter's video modes. These are the canvas's, so it is 0 until there is a canvas.
 * @script GFXInit::getAdapterModeCount
 */
export function getAdapterModeCount(graphics: Graphics, { canvas }: Gui, index: Int): Int {
  checkAdapter(graphics, index);
  return canvas ? getModeCount(canvas) : 0;
}

/** One of an adapter's video modes, in the format of `GuiCanvas::getMode`. @script GFXInit::getAdapterMode */
export function getAdapterMode(graphics: Graphics, { canvas }: Gui, index: Int, mode: Int): string {
  checkAdapter(graphics, index);
  return canvas ? getMode(canvas, mode) : '';
}

/** The name of the graphics card. @script GFXCardProfilerAPI::getCard */
export function getCard({ device }: Graphics): string {
  return device.capabilities.description;
}

/** The graphics card's vendor, guessed from its name. @script GFXCardProfilerAPI::getVendor */
export function getVendor({ device }: Graphics): string {
  return VENDORS.exec(device.capabilities.description)?.[0] ?? 'Unknown';
}

/** The graphics API: "WebGL2" or "Null". @script GFXCardProfilerAPI::getRenderer GFXCardProfilerAPI::getVersion */
export function getRenderer({ device }: Graphics): string {
  return device.name;
}

/**
 * The video memory in megabytes. A browser does not report it, so this is 768 for a GPU and 256 for a software
 * renderer.
 * @script GFXCardProfilerAPI::getVideoMemoryMB
 */
export function getVideoMemoryMB({ device }: Graphics): Int {
  return device.capabilities.isAccelerated ? CARD_MEGABYTES : SOFTWARE_MEGABYTES;
}

/** The format of the scene's depth buffer. @script GFXCardProfilerAPI::getBestDepthFormat */
export function getBestDepthFormat(): GFXFormat {
  return GFXFormat.D24S8;
}

/** Sets a capability for `queryProfile` to return. @script GFXCardProfilerAPI::setCapability */
export function setCapability(console: ScriptConsole, name: string, value: Int): void {
  console.service(CardProfile).capabilities.set(name.toLowerCase(), value);
}

/**
 * Returns a capability set by `setCapability`, or the device's "maxTextureSize", "maxTextureWidth" or
 * "maxTextureHeight".
 * @script GFXCardProfilerAPI::queryProfile
 */
export function queryProfile(console: ScriptConsole, name: string, otherwise: Int = 0): Int {
  const { maxTextureSize } = console.service(Graphics).device.capabilities;
  const known = /^maxTexture(Size|Width|Height)$/i.test(name) ? maxTextureSize : otherwise;
  return console.service(CardProfile).capabilities.get(name.toLowerCase()) ?? known;
}

/** Frees every texture on the device, as a reset of the device would. @script ResetGFX */
export function resetGraphics(textures: Textures): void {
  textures.flushTextureCache();
}
