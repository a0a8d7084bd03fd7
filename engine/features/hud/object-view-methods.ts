/** The fields of a `GuiObjectView`, as methods. */
import type { FilePath } from '../../../console/files/paths.js';
import type { Color } from '../../../console/runtime/script-types.js';
import type { Finite, FiniteVec3 } from '../../math/field-types.js';
import type { GuiObjectView } from './object-view.js';

/** Its `shapeFile`. @script GuiObjectView::getModel */
export function getViewModel(view: GuiObjectView): string {
  return view.shapeFile;
}

/** Sets its `shapeFile`. @script GuiObjectView::setModel */
export function setViewModel(view: GuiObjectView, value: FilePath): void {
  view.shapeFile = value;
}

/** Its `mountedShapeFile`. @script GuiObjectView::getMountedModel */
export function getViewMountedModel(view: GuiObjectView): string {
  return view.mountedShapeFile;
}

/** Sets its `mountedShapeFile`. @script GuiObjectView::setMountedModel */
export function setViewMountedModel(view: GuiObjectView, value: FilePath): void {
  view.mountedShapeFile = value;
}

/** Its `skin`. @script GuiObjectView::getSkin */
export function getViewSkin(view: GuiObjectView): string {
  return view.skin;
}

/** Sets its `skin`. @script GuiObjectView::setSkin */
export function setViewSkin(view: GuiObjectView, value: string): void {
  view.skin = value;
}

/** Its `mountedSkin`. @script GuiObjectView::getMountSkin */
export function getViewMountSkin(view: GuiObjectView): string {
  return view.mountedSkin;
}

/** Sets its `mountedSkin`. @script GuiObjectView::setMountSkin */
export function setViewMountSkin(view: GuiObjectView, value: string): void {
  view.mountedSkin = value;
}

/** Its `cameraSpeed`. @script GuiObjectView::getCameraSpeed */
export function getViewCameraSpeed(view: GuiObjectView): number {
  return view.cameraSpeed;
}

/** Sets its `cameraSpeed`. @script GuiObjectView::setCameraSpeed */
export function setViewCameraSpeed(view: GuiObjectView, value: Finite): void {
  view.cameraSpeed = value;
}

/** Sets its `animSequence`. @script GuiObjectView::setSeq */
export function setViewSeq(view: GuiObjectView, value: string): void {
  view.animSequence = value;
}

/** Sets its `lightColor`. @script GuiObjectView::setLightColor */
export function setViewLightColor(view: GuiObjectView, value: Color): void {
  view.lightColor = value;
}

/** Sets its `lightAmbient`. @script GuiObjectView::setLightAmbient */
export function setViewLightAmbient(view: GuiObjectView, value: Color): void {
  view.lightAmbient = value;
}

/** Sets its `lightDirection`. @script GuiObjectView::setLightDirection */
export function setViewLightDirection(view: GuiObjectView, value: FiniteVec3): void {
  view.lightDirection = value;
}

/** How far the camera is from the model. @script GuiObjectView::getOrbitDistance */
export function getViewOrbitDistance(view: GuiObjectView): number {
  return view.orbitDistance;
}

/** Has the model hold another, on a node or on the mount node with a number. @script GuiObjectView::setMount */
export function setViewMount(view: GuiObjectView, file: FilePath, node: string): void {
  view.mountedShapeFile = file;
  view.mountedNode = /^\d/.test(node) ? `mount${node}` : node;
}
