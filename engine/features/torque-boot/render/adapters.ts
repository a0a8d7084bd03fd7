/** What Torque's scripts ask about the graphics card, to choose their settings. */
import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';
import { getAdapterName, Graphics } from '../../../../gfx/device/graphics.js';
import { Textures } from '../../../../gfx/textures/textures.js';
import { getMode, getModeCount } from '../../../../gui/canvas/canvas-window.js';
import { Gui } from '../../../../gui/canvas/gui.js';

/** A browser does not tell. The stock scripts choose their normal quality for the first, and low for the second. */
const CARD_MEGABYTES = 768;
const SOFTWARE_MEGABYTES = 256;
const VENDORS = /NVIDIA|AMD|ATI|Intel|Apple|Qualcomm|ARM|Google/i;

/** What scripts have set with `setCapability`, by names in lower case. */
export class CardProfile extends Subsystem {
  readonly capabilities = new Map<string, Int>();
}

/** Scripts look for the kind of adapter that their preferences name, often Direct3D, and pass on -1 if there is none. */
function checkAdapter(graphics: Graphics, index: Int): void {
  if (index !== -1) getAdapterName(graphics, index);
}

/** The name of the screen that an adapter draws on. A page is told of only one. @script GFXInit::getAdapterOutputName */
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

/** How many video modes an adapter has: those of the canvas, once there is one. @script GFXInit::getAdapterModeCount */
export function getAdapterModeCount(graphics: Graphics, { canvas }: Gui, index: Int): Int {
  checkAdapter(graphics, index);
  return canvas ? getModeCount(canvas) : 0;
}

/** One of them, like `GuiCanvas::getMode`. @script GFXInit::getAdapterMode */
export function getAdapterMode(graphics: Graphics, { canvas }: Gui, index: Int, mode: Int): string {
  checkAdapter(graphics, index);
  return canvas ? getMode(canvas, mode) : '';
}

/** The name of the graphics card. @script GFXCardProfilerAPI::getCard */
export function getCard({ device }: Graphics): string {
  return device.capabilities.description;
}

/** Its maker, as far as its name tells. @script GFXCardProfilerAPI::getVendor */
export function getVendor({ device }: Graphics): string {
  return VENDORS.exec(device.capabilities.description)?.[0] ?? 'Unknown';
}

/** The graphics interface: "WebGL2" or "Null". @script GFXCardProfilerAPI::getRenderer GFXCardProfilerAPI::getVersion */
export function getRenderer({ device }: Graphics): string {
  return device.name;
}

/**
 * A browser does not tell, so this is 768 for a graphics card and 256 for a software renderer.
 * @script GFXCardProfilerAPI::getVideoMemoryMB
 */
export function getVideoMemoryMB({ device }: Graphics): Int {
  return device.capabilities.isAccelerated ? CARD_MEGABYTES : SOFTWARE_MEGABYTES;
}

/** The format of the picture's depths. @script GFXCardProfilerAPI::getBestDepthFormat */
export function getBestDepthFormat(): GFXFormat {
  return GFXFormat.D24S8;
}

/** Sets what `queryProfile` answers. @script GFXCardProfilerAPI::setCapability */
export function setCapability(console: ScriptConsole, name: string, value: Int): void {
  console.service(CardProfile).capabilities.set(name.toLowerCase(), value);
}

/**
 * A capability that has been set, or "maxTextureSize", "maxTextureWidth" or "maxTextureHeight".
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
