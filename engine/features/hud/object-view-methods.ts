/** Accessor methods for the fields of `GuiObjectView`. */
import type { FilePath } from '../../../console/files/paths.js';
import type { Color } from '../../../console/runtime/script-types.js';
import type { Finite, FiniteVec3 } from '../../math/field-types.js';
import type { GuiObjectView } from './object-view.js';

/** The path of the model. @script GuiObjectView::getModel */
export function getViewModel(view: GuiObjectView): string {
  return view.shapeFile;
}

/** Sets the path of the model. @script GuiObjectView::setModel */
export function setViewModel(view: GuiObjectView, value: FilePath): void {
  view.shapeFile = value;
}

/** The path of the mounted model. @script GuiObjectView::getMountedModel */
export function getViewMountedModel(view: GuiObjectView): string {
  return view.mountedShapeFile;
}

/** Sets the path of the mounted model. @script GuiObjectView::setMountedModel */
export function setViewMountedModel(view: GuiObjectView, value: FilePath): void {
  view.mountedShapeFile = value;
}

/** The model's skin. @script GuiObjectView::getSkin */
export function getViewSkin(view: GuiObjectView): string {
  return view.skin;
}

/** Sets the model's skin. @script GuiObjectView::setSkin */
export function setViewSkin(view: GuiObjectView, value: string): void {
  view.skin = value;
}

/** The mounted model's skin. @script GuiObjectView::getMountSkin */
export function getViewMountSkin(view: GuiObjectView): string {
  return view.mountedSkin;
}

/** Sets the mounted model's skin. @script GuiObjectView::setMountSkin */
export function setViewMountSkin(view: GuiObjectView, value: string): void {
  view.mountedSkin = value;
}

/** How fast dragging moves the camera. See `cameraSpeed`. @script GuiObjectView::getCameraSpeed */
export function getViewCameraSpeed(view: GuiObjectView): number {
  return view.cameraSpeed;
}

/** Sets how fast dragging moves the camera. See `cameraSpeed`. @script GuiObjectView::setCameraSpeed */
export function setViewCameraSpeed(view: GuiObjectView, value: Finite): void {
  view.cameraSpeed = value;
}

/** Plays an animation sequence, by name or index. @script GuiObjectView::setSeq */
export function setViewSeq(view: GuiObjectView, value: string): void {
  view.animSequence = value;
}

/** Sets the colour of the directional light. @script GuiObjectView::setLightColor */
export function setViewLightColor(view: GuiObjectView, value: Color): void {
  view.lightColor = value;
}

/** Sets the colour of the ambient light. @script GuiObjectView::setLightAmbient */
export function setViewLightAmbient(view: GuiObjectView, value: Color): void {
  view.lightAmbient = value;
}

/** Sets the direction of the light. @script GuiObjectView::setLightDirection */
export function setViewLightDirection(view: GuiObjectView, value: FiniteVec3): void {
  view.lightDirection = value;
}

/** How far the camera is from the model. @script GuiObjectView::getOrbitDistance */
export function getViewOrbitDistance(view: GuiObjectView): number {
  return view.orbitDistance;
}

/** Mounts a second model on a node, given by name or by mount point number. @script GuiObjectView::setMount */
export function setViewMount(view: GuiObjectView, file: FilePath, node: string): void {
  view.mountedShapeFile = file;
  view.mountedNode = /^\d/.test(node) ? `mount${node}` : node;
}
