/** The methods of `GuiControl` that are thin wrappers around its fields. */
import type { Vec2 } from '../../console/runtime/script-types.js';
import { intersect } from '../../gfx/quads/quad-list.js';
import type { GuiCanvas } from './canvas.js';
import type { GuiControl } from './control.js';
import { contains, rect } from '../base/geometry.js';
import { Gui } from './gui.js';
import type { GuiControlProfile, ProfileChoice } from './profile.js';

/** Whether the control's `visible` field is set. @script GuiControl::isVisible */
export function isVisible(control: GuiControl): boolean {
  return control.visible;
}

/** Shows or hides the control. @script GuiControl::setVisible */
export function setVisible(control: GuiControl, visible: boolean = true): void {
  if (visible !== control.visible) control.setField('visible', Number(visible));
}

/** Whether the control accepts input. See `active`. @script GuiControl::isActive */
export function isActive(control: GuiControl): boolean {
  return control.active;
}

/** Enables or disables input to the control. @script GuiControl::setActive */
export function setActive(control: GuiControl, active: boolean = true): void {
  if (active !== control.active) control.setField('active', Number(active));
}

/** Sets the control's `profile`. @script GuiControl::setProfile */
export function setProfile(control: GuiControl, profile: ProfileChoice): void {
  if (profile) control.setField('profile', profile.id);
}

/**
 * The profile that the control is drawn with: its `profile`, or else the default for its class.
 * @script GuiControl::getProfile
 */
export function getProfile(control: GuiControl): GuiControlProfile {
  return control.look;
}

/** The position of the control's top left corner in its parent. @script GuiControl::getPosition */
export function getPosition(control: GuiControl): Vec2 {
  return control.position;
}

/** Moves the control within its parent. Takes "x y" or two numbers. @script GuiControl::setPosition */
export function setPosition(control: GuiControl, point: Vec2, y?: number): void {
  control.position = [point[0], y ?? point[1]];
}

/** Moves the control's top left corner to a point on the canvas. @script GuiControl::setPositionGlobal */
export function setPositionGlobal(control: GuiControl, x: number, y: number): void {
  const [left, top] = control.parent?.getGlobalPosition() ?? [0, 0];
  control.position = [x - left, y - top];
}

/** The control's width and height. @script GuiControl::getExtent */
export function getExtent(control: GuiControl): Vec2 {
  return control.extent;
}

/** Resizes the control. Takes "width height" or two numbers. @script GuiControl::setExtent */
export function setExtent(control: GuiControl, size: Vec2, height?: number): void {
  control.resize(...control.position, size[0], height ?? size[1]);
}

/** The control's minimum size. @script GuiControl::getMinExtent */
export function getMinExtent(control: GuiControl): Vec2 {
  return control.minExtent;
}

/** The control's aspect ratio: width over height. @script GuiControl::getAspect */
export function getAspect({ bounds }: GuiControl): number {
  return bounds.width / (bounds.height || 1);
}

function middleFrom([x, y]: Vec2, { bounds }: GuiControl): Vec2 {
  return [x + (bounds.width >> 1), y + (bounds.height >> 1)];
}

/** The position of the control's centre in its parent. @script GuiControl::getCenter */
export function getCenter(control: GuiControl): Vec2 {
  return middleFrom(control.position, control);
}

/** Moves the control's centre to a point in its parent. @script GuiControl::setCenter */
export function setCenter(control: GuiControl, x: number, y: number): void {
  const [across, down] = middleFrom([0, 0], control);
  control.position = [x - across, y - down];
}

/** The position of the control's centre on the canvas. @script GuiControl::getGlobalCenter */
export function getGlobalCenter(control: GuiControl): Vec2 {
  return middleFrom(control.getGlobalPosition(), control);
}

/** Whether a point, in the parent's coordinates, is inside the control. @script GuiControl::pointInControl */
export function pointInControl(control: GuiControl, x: number, y: number): boolean {
  return contains(control.bounds, [x, y]);
}

/**
 * The ids of the visible descendants that overlap a rectangle, separated by spaces.
 * @script GuiControl::findHitControls
 */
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

/** Whether another control is a descendant of this one. @script GuiControl::controlIsChild */
export function controlIsChild(control: GuiControl, other: GuiControl): boolean {
  return other !== control && other.isWithin(control);
}

/** Adds a child control. @script GuiControl::addGuiControl */
export function addGuiControl(control: GuiControl, other: GuiControl): void {
  control.add(other);
}

/** The control's parent control. @script GuiControl::getParent */
export function getParent(control: GuiControl): GuiControl | undefined {
  return control.parent;
}

/** The canvas, if the control is on it. @script GuiControl::getRoot */
export function getRoot(control: GuiControl): GuiCanvas | undefined {
  return control.isAwake() ? control.console.service(Gui).canvas : undefined;
}

/** The control that has keyboard focus, if that is this one or a descendant. @script GuiControl::getFirstResponder */
export function getFirstResponder(control: GuiControl): GuiControl | undefined {
  const { firstResponder } = control.gui;
  return firstResponder?.isWithin(control) ? firstResponder : undefined;
}

/** Removes keyboard focus from the control and its descendants. @script GuiControl::clearFirstResponder */
export function clearFirstResponder(control: GuiControl, _ignored?: boolean): void {
  getFirstResponder(control)?.makeFirstResponder(false);
}

/** Whether the control has captured the mouse, from a press until the release. @script GuiControl::isMouseLocked */
export function hasMouse(control: GuiControl): boolean {
  return control.gui.pressed === control;
}
