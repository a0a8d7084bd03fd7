/** The methods of `GuiControl` that only put its fields another way. */
import type { Vec2 } from '../../console/runtime/script-types.js';
import { intersect } from '../../gfx/quads/quad-list.js';
import type { GuiCanvas } from './canvas.js';
import type { GuiControl } from './control.js';
import { contains, rect } from '../base/geometry.js';
import { Gui } from './gui.js';
import type { GuiControlProfile, ProfileChoice } from './profile.js';

/** Its `visible`. @script GuiControl::isVisible */
export function isVisible(control: GuiControl): boolean {
  return control.visible;
}

/** Shows or hides it. @script GuiControl::setVisible */
export function setVisible(control: GuiControl, visible: boolean = true): void {
  if (visible !== control.visible) control.setField('visible', Number(visible));
}

/** Its `active`. @script GuiControl::isActive */
export function isActive(control: GuiControl): boolean {
  return control.active;
}

/** Lets it take input, or not. @script GuiControl::setActive */
export function setActive(control: GuiControl, active: boolean = true): void {
  if (active !== control.active) control.setField('active', Number(active));
}

/** Sets its `profile`. @script GuiControl::setProfile */
export function setProfile(control: GuiControl, profile: ProfileChoice): void {
  if (profile) control.setField('profile', profile.id);
}

/** The profile that it is drawn with, whether or not it names one. @script GuiControl::getProfile */
export function getProfile(control: GuiControl): GuiControlProfile {
  return control.look;
}

/** Its top left corner in its parent. @script GuiControl::getPosition */
export function getPosition(control: GuiControl): Vec2 {
  return control.position;
}

/** Moves it within its parent, to "x y" or to two numbers. @script GuiControl::setPosition */
export function setPosition(control: GuiControl, point: Vec2, y?: number): void {
  control.position = [point[0], y ?? point[1]];
}

/** Moves its corner to a point on the canvas. @script GuiControl::setPositionGlobal */
export function setPositionGlobal(control: GuiControl, x: number, y: number): void {
  const [left, top] = control.parent?.getGlobalPosition() ?? [0, 0];
  control.position = [x - left, y - top];
}

/** Its width and height. @script GuiControl::getExtent */
export function getExtent(control: GuiControl): Vec2 {
  return control.extent;
}

/** Changes its size, to "width height" or to two numbers. @script GuiControl::setExtent */
export function setExtent(control: GuiControl, size: Vec2, height?: number): void {
  control.resize(...control.position, size[0], height ?? size[1]);
}

/** Its `minExtent`. @script GuiControl::getMinExtent */
export function getMinExtent(control: GuiControl): Vec2 {
  return control.minExtent;
}

/** Its width over its height. @script GuiControl::getAspect */
export function getAspect({ bounds }: GuiControl): number {
  return bounds.width / (bounds.height || 1);
}

function middleFrom([x, y]: Vec2, { bounds }: GuiControl): Vec2 {
  return [x + (bounds.width >> 1), y + (bounds.height >> 1)];
}

/** Its middle in its parent. @script GuiControl::getCenter */
export function getCenter(control: GuiControl): Vec2 {
  return middleFrom(control.position, control);
}

/** Moves its middle to a point in its parent. @script GuiControl::setCenter */
export function setCenter(control: GuiControl, x: number, y: number): void {
  const [across, down] = middleFrom([0, 0], control);
  control.position = [x - across, y - down];
}

/** Its middle on the canvas. @script GuiControl::getGlobalCenter */
export function getGlobalCenter(control: GuiControl): Vec2 {
  return middleFrom(control.getGlobalPosition(), control);
}

/** Whether a point in its parent is on it. @script GuiControl::pointInControl */
export function pointInControl(control: GuiControl, x: number, y: number): boolean {
  return contains(control.bounds, [x, y]);
}

/** The ids of the visible controls inside it that a rectangle touches. @script GuiControl::findHitControls */
export function findHitControls(control: GuiControl, x: number, y: number, width: number, height: number): string {
  const found = control.children().flatMap((child) => {
    const part = intersect(child.bounds, rect(x, y, width, height));
    if (!child.visible || part.width * part.height === 0) return [];
    return [
      child.id,
      findHitControls(child, part.x - child.bounds.x, part.y - child.bounds.y, part.width, part.height),
    ];
  });
  return found.filter(Boolean).join(' ');
}

/** Whether it holds another, at any depth. @script GuiControl::controlIsChild */
export function controlIsChild(control: GuiControl, other: GuiControl): boolean {
  return other !== control && other.isWithin(control);
}

/** Makes another a member. @script GuiControl::addGuiControl */
export function addGuiControl(control: GuiControl, other: GuiControl): void {
  control.add(other);
}

/** The control that holds it. @script GuiControl::getParent */
export function getParent(control: GuiControl): GuiControl | undefined {
  return control.parent;
}

/** The canvas, if it is on it. @script GuiControl::getRoot */
export function getRoot(control: GuiControl): GuiCanvas | undefined {
  return control.isAwake() ? control.console.service(Gui).canvas : undefined;
}

/** The control that has the keyboard, if that is it or inside it. @script GuiControl::getFirstResponder */
export function getFirstResponder(control: GuiControl): GuiControl | undefined {
  const { firstResponder } = control.gui;
  return firstResponder?.isWithin(control) ? firstResponder : undefined;
}

/** Takes the keyboard from it, and from all inside it. @script GuiControl::clearFirstResponder */
export function clearFirstResponder(control: GuiControl, _ignored?: boolean): void {
  getFirstResponder(control)?.makeFirstResponder(false);
}

/** Whether a press of the mouse on it has not yet ended. @script GuiControl::isMouseLocked */
export function hasMouse(control: GuiControl): boolean {
  return control.gui.pressed === control;
}
