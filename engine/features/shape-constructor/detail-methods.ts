/** `TSShapeConstructor`'s methods for detail levels and imposters. */
import { ScriptError } from '../../../console/base/errors.js';
import type { Finite } from '../../math/field-types.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { toText } from '../../../console/base/value.js';
import type { DetailData, ShapeData } from '../../assets/shape-data.js';
import { addDetail, splitSize } from '../../assets/shape-editing.js';
import { dropIfEmpty } from './mesh-methods.js';
import { rename, requireAt, requireDetail } from './names.js';
import type { TSShapeConstructor } from './shape-constructor.js';

/** The number of detail levels, including collision levels. @script TSShapeConstructor::getDetailLevelCount */
export function getDetailLevelCount({ shape }: TSShapeConstructor): Int {
  return shape.details.length;
}

/**
 * The name of a detail level. Levels are sorted by size, largest first.
 * @script TSShapeConstructor::getDetailLevelName
 */
export function getDetailLevelName({ shape }: TSShapeConstructor, index: Int): string {
  return requireAt(shape.details, index, 'detail level').name;
}

/** The size of a detail level. @script TSShapeConstructor::getDetailLevelSize */
export function getDetailLevelSize({ shape }: TSShapeConstructor, index: Int): Int {
  return Math.trunc(requireAt(shape.details, index, 'detail level').size);
}

/** The index of the detail level with that size, or -1. @script TSShapeConstructor::getDetailLevelIndex */
export function getDetailLevelIndex({ shape }: TSShapeConstructor, size: Int): Int {
  return shape.details.findIndex((detail) => detail.size === size);
}

/**
 * Renames a detail level. Names that start with "Collision" or "LOS" mark levels for collision or ray casts.
 * @script TSShapeConstructor::renameDetailLevel
 */
export function renameDetailLevel(owner: TSShapeConstructor, oldName: string, newName: string): boolean {
  return owner.edit('renameDetailLevel', [oldName, newName], ({ details }) =>
    rename(details, oldName, newName, 'detail level'),
  );
}

/**
 * Removes the detail level with that size, and any objects that are left without a mesh.
 * @script TSShapeConstructor::removeDetailLevel
 */
export function removeDetailLevel(owner: TSShapeConstructor, size: Int): boolean {
  return owner.edit('removeDetailLevel', [size], (shape) => remove(shape, requireDetail(shape, size)));
}

/**
 * Changes a detail level's size. Returns its new index, or -1 on failure.
 * @script TSShapeConstructor::setDetailLevelSize
 */
export function setDetailLevelSize(owner: TSShapeConstructor, size: Int, newSize: Int): Int {
  let index = -1;
  owner.edit('setDetailLevelSize', [size, newSize], (shape) => {
    index = resize(shape, requireDetail(shape, size), newSize);
  });
  return index;
}

/** The index of the imposter detail level, or -1. @script TSShapeConstructor::getImposterDetailLevel */
export function getImposterDetailLevel({ shape }: TSShapeConstructor): Int {
  return shape.details.findIndex(({ imposter }) => imposter);
}

/**
 * Returns tab-separated fields: whether the level is an imposter, then the arguments of `addImposter` after the size.
 * @script TSShapeConstructor::getImposterSettings
 */
export function getImposterSettings({ shape }: TSShapeConstructor, index: Int): string {
  const { imposter } = requireAt(shape.details, index, 'detail level');
  const { equatorSteps, polarSteps, detailLevel, dimension, includePoles, polarAngle } = imposter ?? {};
  return [imposter !== undefined, equatorSteps, polarSteps, detailLevel, dimension, includePoles, polarAngle]
    .map((value) => toText(Number(value ?? 0)))
    .join('\t');
}

/**
 * Adds or changes the imposter level, which is drawn as billboard images of another. Returns its index, or -1.
 * @script TSShapeConstructor::addImposter
 */
export function addImposter(
  owner: TSShapeConstructor,
  size: Int,
  equatorSteps: Int,
  polarSteps: Int,
  detailLevel: Int,
  dimension: Int,
  includePoles: boolean,
  polarAngle: Finite,
): Int {
  let index = -1;
  const args = [size, equatorSteps, polarSteps, detailLevel, dimension, includePoles, polarAngle];
  owner.edit('addImposter', args, (shape) => {
    const { details } = shape;
    if (details.some((detail) => detail.size === size && !detail.imposter))
      throw new ScriptError(`a level with meshes has the size ${size} already`);
    const detail = details.find(({ imposter }) => imposter) ?? addDetail(details, 'bbDetail', size);
    index = resize(shape, detail, size);
    detail.imposter = { equatorSteps, polarSteps, detailLevel, dimension, includePoles, polarAngle };
  });
  return index;
}

/** Removes the imposter detail level. @script TSShapeConstructor::removeImposter */
export function removeImposter(owner: TSShapeConstructor): boolean {
  return owner.edit('removeImposter', [], (shape) => {
    const detail = shape.details.find(({ imposter }) => imposter);
    if (!detail) throw new ScriptError('the shape has no imposter');
    remove(shape, detail);
  });
}

function remove(shape: ShapeData, detail: DetailData): void {
  shape.details = shape.details.filter((each) => each !== detail);
  for (const object of detail.meshes.keys()) dropIfEmpty(shape, object);
}

/** Returns the level's new index. An imposter keeps referring to the same level. */
function resize(shape: ShapeData, detail: DetailData, size: number): number {
  const before = shape.details;
  detail.size = size;
  detail.name = `${splitSize(detail.name)[0]}${size}`;
  shape.details = [...before.filter((each) => each !== detail), detail].sort((a, b) => b.size - a.size);
  for (const { imposter } of before) {
    const pictured = imposter && before[imposter.detailLevel];
    if (pictured) imposter.detailLevel = shape.details.indexOf(pictured);
  }
  return shape.details.indexOf(detail);
}
