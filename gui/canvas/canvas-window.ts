/** The methods of `GuiCanvas` that concern the window and the monitor. */
import { mClamp } from '../../console/library/math.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { GuiCanvas } from './canvas.js';
import type { GuiContext } from './context.js';
import type { Bounds } from '../base/geometry.js';

/** In a browser, a video mode is a render scale: the fraction of the native resolution that is drawn. */
const RENDER_SCALES = [0.5, 0.625, 0.75, 0.875, 1];
const MIN_RENDER_SCALE = 0.25;
const MONITOR_NAME = 'Screen';

function warnOnce(canvas: GuiCanvas, text: string): void {
  canvas.console.log.warnOnce('gui', text);
}

function sizeOfMode({ window, conventions }: GuiContext, scale: number): Vec2 {
  const { width, height, nativeRatio, desktop } = window;
  // Torque's scripts reject a window as large as the screen, and choose a smaller mode.
  const sideOf = (units: number, screen: number): number =>
    Math.min(Math.round(units * nativeRatio * scale), conventions.keepsToListedModes ? screen - 1 : Infinity);
  return [sideOf(width, desktop[0]), sideOf(height, desktop[1])];
}

function describeMode(gui: GuiContext, scale: number, isFullscreen: boolean = gui.window.isFullscreen): string {
  return [...sizeOfMode(gui, scale), isFullscreen, gui.window.desktop[2], 0, 0].join(' ');
}

function scaleOfMode(gui: GuiContext, width: number, height: number): number {
  const { window } = gui;
  if (gui.conventions.keepsToListedModes)
    return RENDER_SCALES.find((listed) => sizeOfMode(gui, listed).join() === [width, height].join()) ?? 1;
  if (width <= 0 || height <= 0) throw new ScriptError('a mode is at least 1 by 1');
  const scale = Math.min(width / window.width, height / window.height) / window.nativeRatio;
  return RENDER_SCALES.find((usual) => Math.abs(usual - scale) < 0.01) ?? mClamp(scale, MIN_RENDER_SCALE, 1);
}

/** Makes the canvas visible, by setting `displayWindow`. @script GuiCanvas::showWindow */
export function showWindow(canvas: GuiCanvas): void {
  canvas.displayWindow = true;
}

/** Blanks the canvas until `showWindow`, by clearing `displayWindow`. @script GuiCanvas::hideWindow */
export function hideWindow(canvas: GuiCanvas): void {
  canvas.displayWindow = false;
}

/** Sets the title of the page. @script GuiCanvas::setWindowTitle */
export function setWindowTitle({ gui }: GuiCanvas, title: string): void {
  gui.window.title = title;
}

/** Requests keyboard focus for the page. @script GuiCanvas::setFocus */
export function setFocus({ gui }: GuiCanvas): void {
  gui.window.focus();
}

/**
 * Returns "width height fullscreen bitDepth refreshRate antialiasing", with the size in pixels. The last two are always
 * 0, because the browser controls them.
 * @script GuiCanvas::getVideoMode
 */
export function getVideoMode({ gui }: GuiCanvas): string {
  return describeMode(gui, gui.window.renderScale);
}

/** The number of video modes. @script GuiCanvas::getModeCount */
export function getModeCount(_canvas: GuiCanvas): Int {
  return RENDER_SCALES.length;
}

/**
 * Returns a video mode by index, in the format of `getVideoMode`. The last mode is the native resolution.
 * @script GuiCanvas::getMode
 */
export function getMode({ gui }: GuiCanvas, index: Int): string {
  const scale = RENDER_SCALES[index];
  if (scale === undefined) throw new ScriptError(`there is no mode ${index}`);
  return describeMode(gui, scale);
}

/**
 * Sets the rendering resolution, and `$pref::Video::mode`. The image is stretched over the window, whose size and GUI
 * units do not change. The last three arguments are ignored, because the browser controls them.
 * @script GuiCanvas::setVideoMode
 */
export function setVideoMode(
  canvas: GuiCanvas,
  width: Int,
  height: Int,
  fullscreen: boolean = false,
  _bitDepth?: Int,
  _refreshRate?: Int,
  _antialiasLevel?: Int,
): void {
  const { gui } = canvas;
  const { window } = gui;
  window.renderScale = scaleOfMode(gui, width, height);
  window.setFullscreen(fullscreen);
  canvas.console.globals.set('$pref::Video::mode', describeMode(gui, window.renderScale, fullscreen));
}

/** Whether the page is fullscreen. @script GuiCanvas::isFullscreen */
export function isFullscreen({ gui }: GuiCanvas): boolean {
  return gui.window.isFullscreen;
}

/**
 * Enters or leaves fullscreen. The browser may delay entering until the next click or key press.
 * @script GuiCanvas::toggleFullscreen
 */
export function toggleFullscreen({ gui }: GuiCanvas): void {
  gui.window.setFullscreen(!gui.window.isFullscreen);
}

/** Whether the browser window is maximized. @script GuiCanvas::isMaximized */
export function isMaximized({ gui }: GuiCanvas): boolean {
  return gui.window.isMaximized;
}

/** Whether the page is hidden: minimized, or in a background tab. @script GuiCanvas::isMinimized */
export function isMinimized({ gui }: GuiCanvas): boolean {
  return gui.window.isHidden;
}

/**
 * Only warns, because a page cannot maximize, minimize or restore its window.
 * @script GuiCanvas::maximizeWindow GuiCanvas::minimizeWindow GuiCanvas::restoreWindow
 */
export function changeWindowState(canvas: GuiCanvas): void {
  warnOnce(canvas, 'a page cannot maximise, minimise or restore its window; toggleFullscreen fills the screen');
}

/** Only warns, because a page cannot move its window. @script GuiCanvas::setWindowPosition */
export function setWindowPosition(canvas: GuiCanvas, _position: Vec2): void {
  warnOnce(canvas, 'a page cannot move its window');
}

/** Only warns, because a page cannot draw into the front buffer. @script GuiCanvas::renderFront */
export function renderFront(canvas: GuiCanvas, enable: boolean): void {
  if (enable) warnOnce(canvas, 'a page cannot draw into the front buffer');
}

/** The screen position of the canvas's top left corner. @script GuiCanvas::getWindowPosition */
export function getWindowPosition({ gui }: GuiCanvas): Vec2 {
  return gui.window.origin;
}

/** Converts a point from canvas to screen coordinates. @script GuiCanvas::clientToScreen */
export function clientToScreen({ gui: { window } }: GuiCanvas, point: Vec2): Vec2 {
  return [point[0] + window.origin[0], point[1] + window.origin[1]];
}

/** Converts a point from screen to canvas coordinates. @script GuiCanvas::screenToClient */
export function screenToClient({ gui: { window } }: GuiCanvas, point: Vec2): Vec2 {
  return [point[0] - window.origin[0], point[1] - window.origin[1]];
}

function monitorsOf({ gui: { window } }: GuiCanvas): { readonly name: string; readonly bounds: Bounds }[] {
  return [{ name: MONITOR_NAME, bounds: [0, 0, window.desktop[0], window.desktop[1]] }];
}

function requireMonitor(canvas: GuiCanvas, index: number): ReturnType<typeof monitorsOf>[number] {
  const monitor = monitorsOf(canvas)[index];
  if (!monitor) throw new ScriptError(`there is no monitor ${index}; a page sees only the one that it is on`);
  return monitor;
}

/** The number of monitors. A page sees only the one that it is on. @script GuiCanvas::getMonitorCount */
export function getMonitorCount(canvas: GuiCanvas): Int {
  return monitorsOf(canvas).length;
}

/** The name of a monitor. @script GuiCanvas::getMonitorName */
export function getMonitorName(canvas: GuiCanvas, index: Int): string {
  return requireMonitor(canvas, index).name;
}

/** A monitor's position and size, in pixels. @script GuiCanvas::getMonitorRect */
export function getMonitorRect(canvas: GuiCanvas, index: Int): Bounds {
  return requireMonitor(canvas, index).bounds;
}

/** The index of the first monitor whose name contains the text, or -1. @script GuiCanvas::findFirstMatchingMonitor */
export function findFirstMatchingMonitor(canvas: GuiCanvas, name: string): Int {
  return monitorsOf(canvas).findIndex((monitor) => monitor.name.toLowerCase().includes(name.toLowerCase()));
}
