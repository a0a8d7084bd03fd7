/** Cloaks, and the meshes and materials of a shape's model. */
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { textEquals } from '../../../console/base/value.js';
import type { Material } from '../../../gfx/materials/material.js';
import { ShapeMask } from '../../game/shapes/shape-mask.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import type { Amount } from '../../math/field-types.js';

/** @service */
export class CloakSettings extends Subsystem {
  /** The duration of the fade into and out of a cloak, in seconds. @script $SB::CloakSpeed */
  seconds: Amount = 0.5;
}

/** Fades the shape out of sight, or back in. A cloaked shape still collides. @script ShapeBase::setCloaked */
export function setCloaked(shape: ShapeBase, isHidden: boolean): void {
  if (isHidden === shape.cloak.isFadingOut) return;
  shape.cloak.start(shape.world.time, shape.console.service(CloakSettings).seconds, isHidden);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** Whether the shape is cloaked. See `setCloaked`. @script ShapeBase::isCloaked */
export function isCloaked({ cloak }: ShapeBase): boolean {
  return cloak.isFadingOut;
}

/** Always true, since any shape can be cloaked. @script ShapeBase::canCloak */
export function canCloak(_shape: ShapeBase): boolean {
  return true;
}

/** Hides or shows one mesh of the shape's model, on every client. @script ShapeBase::setMeshHidden */
export function setMeshHidden(shape: ShapeBase, name: string, isHidden: boolean): void {
  const { instance } = shape;
  const names = instance.shape?.meshNames ?? [];
  if (!names.some((other) => textEquals(other, name)))
    shape.console.dialect.tolerate(`its shape has no mesh "${name}"`);
  shape.hideOnly(names.filter((other) => (textEquals(other, name) ? isHidden : instance.isMeshHidden(other))));
}

/** Hides or shows all meshes of the shape's model. @script ShapeBase::setAllMeshesHidden */
export function setAllMeshesHidden(shape: ShapeBase, isHidden: boolean): void {
  shape.hideOnly(isHidden ? (shape.instance.shape?.meshNames ?? []) : []);
}

/** The number of materials in the shape's model. @script ShapeBase::getTargetCount */
export function getShapeTargetCount({ instance }: ShapeBase): Int {
  return instance.materialNames.length;
}

/**
 * The name of one of the model's materials, with `skin` applied, as used in a `Material`'s `mapTo`.
 * @script ShapeBase::getTargetName
 */
export function getShapeTargetName({ instance, skin }: ShapeBase, index: Int): string {
  instance.skin = skin;
  return instance.materialNames[index] ?? '';
}

/**
 * Maps `newMaterial` to one of the model's material names, and unmaps `oldMaterial`. This affects all models.
 * @script ShapeBase::changeMaterial
 */
export function changeShapeMaterial(
  { instance }: ShapeBase,
  mapTo: string,
  oldMaterial: Material | undefined,
  newMaterial: Material | undefined,
): void {
  instance.changeMaterial(mapTo, oldMaterial, newMaterial);
}

/** The tagged string id of a mounted image's skin, or 0. @script ShapeBase::getImageSkinTag */
export function getImageSkinTag({ images, console }: ShapeBase, slot: Int): AnyValue {
  const skin = images.at(slot)?.skin;
  return skin ? console.tags.add(skin).slice(1) : 0;
}
