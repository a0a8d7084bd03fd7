/** The methods of `GuiCanvas` that are about its window and its screen. */
import { mClamp } from '../../console/library/math.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { GuiCanvas } from './canvas.js';
import type { GuiContext } from './context.js';
import type { Bounds } from '../base/geometry.js';

/** A video mode is the share of the screen's pixels that is drawn. */
const RENDER_SCALES = [0.5, 0.625, 0.75, 0.875, 1];
const MIN_RENDER_SCALE = 0.25;
const MONITOR_NAME = 'Screen';

function sayOnce(canvas: GuiCanvas, text: string): void {
  canvas.console.log.warnOnce('gui', text);
}

function sizeOfMode({ window, conventions }: GuiContext, scale: number): Vec2 {
  const { width, height, nativeRatio, desktop } = window;
  // Scripts written for a desktop take a window as large as the screen to be a mistake, and choose a smaller mode.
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

/** Sets `displayWindow`. @script GuiCanvas::showWindow */
export function showWindow(canvas: GuiCanvas): void {
  canvas.displayWindow = true;
}

/** Clears `displayWindow`: the page is black until `showWindow`. @script GuiCanvas::hideWindow */
export function hideWindow(canvas: GuiCanvas): void {
  canvas.displayWindow = false;
}

/** Sets the title of the page. @script GuiCanvas::setWindowTitle */
export function setWindowTitle({ gui }: GuiCanvas, title: string): void {
  gui.window.title = title;
}

/** Asks for the keyboard for the page. @script GuiCanvas::setFocus */
export function setFocus({ gui }: GuiCanvas): void {
  gui.window.focus();
}

/**
 * "width height fullscreen bitDepth refreshRate antialiasing", in pixels. The last two are the browser's own, and 0.
 * @script GuiCanvas::getVideoMode
 */
export function getVideoMode({ gui }: GuiCanvas): string {
  return describeMode(gui, gui.window.renderScale);
}

/** How many video modes there are. @script GuiCanvas::getModeCount */
export function getModeCount(_canvas: GuiCanvas): Int {
  return RENDER_SCALES.length;
}

/** One of them, like `getVideoMode`. The last has all of the window's pixels. @script GuiCanvas::getMode */
export function getMode({ gui }: GuiCanvas, index: Int): string {
  const scale = RENDER_SCALES[index];
  if (scale === undefined) throw new ScriptError(`there is no mode ${index}`);
  return describeMode(gui, scale);
}

/**
 * Draws at most that many pixels and stretches them over the window, whose shape and units stay. It sets
 * `$pref::Video::mode`. The last three arguments are for the browser to decide.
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

/** Whether it fills the screen. @script GuiCanvas::isFullscreen */
export function isFullscreen({ gui }: GuiCanvas): boolean {
  return gui.window.isFullscreen;
}

/**
 * Fills the screen, at the next click or key if the browser needs one; or stops.
 * @script GuiCanvas::toggleFullscreen
 */
export function toggleFullscreen({ gui }: GuiCanvas): void {
  gui.window.setFullscreen(!gui.window.isFullscreen);
}

/** Whether the browser's window is as large as it can be. @script GuiCanvas::isMaximized */
export function isMaximized({ gui }: GuiCanvas): boolean {
  return gui.window.isMaximized;
}

/** Whether the page is out of sight: minimised, or behind another tab. @script GuiCanvas::isMinimized */
export function isMinimized({ gui }: GuiCanvas): boolean {
  return gui.window.isHidden;
}

/**
 * A page cannot do this to its window, and says so once.
 * @script GuiCanvas::maximizeWindow GuiCanvas::minimizeWindow GuiCanvas::restoreWindow
 */
export function changeWindowState(canvas: GuiCanvas): void {
  sayOnce(canvas, 'a page cannot maximise, minimise or restore its window; toggleFullscreen fills the screen');
}

/** A page cannot move its window, and says so once. @script GuiCanvas::setWindowPosition */
export function setWindowPosition(canvas: GuiCanvas, _position: Vec2): void {
  sayOnce(canvas, 'a page cannot move its window');
}

/** A page has no front buffer to draw into. Asking for that says so once. @script GuiCanvas::renderFront */
export function renderFront(canvas: GuiCanvas, enable: boolean): void {
  if (enable) sayOnce(canvas, 'a page cannot draw into the front buffer');
}

/** Where its top left corner is on the screen. @script GuiCanvas::getWindowPosition */
export function getWindowPosition({ gui }: GuiCanvas): Vec2 {
  return gui.window.origin;
}

/** From a point on the canvas to one on the screen. @script GuiCanvas::clientToScreen */
export function clientToScreen({ gui: { window } }: GuiCanvas, point: Vec2): Vec2 {
  return [point[0] + window.origin[0], point[1] + window.origin[1]];
}

/** From a point on the screen to one on the canvas. @script GuiCanvas::screenToClient */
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

/** How many monitors it can see: a page sees the one that it is on. @script GuiCanvas::getMonitorCount */
export function getMonitorCount(canvas: GuiCanvas): Int {
  return monitorsOf(canvas).length;
}

/** The name of a monitor. @script GuiCanvas::getMonitorName */
export function getMonitorName(canvas: GuiCanvas, index: Int): string {
  return requireMonitor(canvas, index).name;
}

/** The place and the size of a monitor, in pixels. @script GuiCanvas::getMonitorRect */
export function getMonitorRect(canvas: GuiCanvas, index: Int): Bounds {
  return requireMonitor(canvas, index).bounds;
}

/** The first monitor whose name holds that text, or -1. @script GuiCanvas::findFirstMatchingMonitor */
export function findFirstMatchingMonitor(canvas: GuiCanvas, name: string): Int {
  return monitorsOf(canvas).findIndex((monitor) => monitor.name.toLowerCase().includes(name.toLowerCase()));
}
