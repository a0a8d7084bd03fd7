import type { FilePath } from '../../../console/files/paths.js';
import { eulerToQuat, RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { TSMeshType } from '../../environment/ts-static.js';
import type { FiniteVec3 } from '../../math/field-types.js';
import { fxShapeReplicatedStatic } from './replicated-static.js';
import { Replicator, Replicators, type RandomRange } from './replicator.js';

const MAX_SHAPES = 20_000;

/** Scatters copies of a model over the surrounding ground. @script */
export class fxShapeReplicator extends Replicator {
  /** The path of the model. @script replicated */
  shapeFile: FilePath = '';

  /** The number of copies, up to 20,000. @script replicated */
  shapeCount: Int = 10;

  /** How many positions are tried for each copy. @script replicated */
  shapeRetries: Int = 100;

  /** The minimum scale of a copy. @script replicated */
  shapeScaleMin: FiniteVec3 = [1, 1, 1];

  /** The maximum scale of a copy. @script replicated */
  shapeScaleMax: FiniteVec3 = [1, 1, 1];

  /** The minimum rotation of a copy about each axis, in degrees. @script replicated */
  shapeRotateMin: FiniteVec3 = [0, 0, 0];

  /** The maximum rotation of a copy about each axis, in degrees. @script replicated */
  shapeRotateMax: FiniteVec3 = [0, 0, 0];

  /** Whether each copy's rotation comes from the ground's normal instead of being random. @script replicated */
  alignToTerrain: boolean = false;

  /**
   * With `alignToTerrain`: multiplies each component of the normal to give the rotation about that axis, in radians.
   * @script replicated
   */
  terrainAlignment: FiniteVec3 = [1, 1, 1];

  /** Whether the copies are solid. If not, the server has none. @script replicated */
  interactions: boolean = true;

  /** Whether the copies are removed. @script replicated */
  hideReplications: boolean = false;

  private readonly copies: fxShapeReplicatedStatic[] = [];

  protected scatter(randomIn: RandomRange): void {
    if (this.hideReplications || !this.shapeFile || !(this.isGhost || this.interactions)) return;
    const between = (low: Vec3, high: Vec3): Vec3 => low.map((part, axis) => randomIn(part, high[axis] ?? 0)) as Vec3;
    this.forEachPlace(randomIn, this.shapeCount, MAX_SHAPES, this.shapeRetries, ({ point, normal }) => {
      const angles = this.alignToTerrain
        ? vec3.multiply(normal, this.terrainAlignment)
        : vec3.scale(between(this.shapeRotateMin, this.shapeRotateMax), RADIANS_PER_DEGREE);
      const copy = new fxShapeReplicatedStatic(this.console);
      if (this.source) copy.becomeGhost(this.source, -1);
      copy.shapeName = this.shapeFile;
      if (!this.interactions) copy.collisionType = TSMeshType.None;
      copy.moveTo({ position: point, rotation: eulerToQuat(angles) }, true);
      copy.setField('scale', between(this.shapeScaleMin, this.shapeScaleMax));
      this.console.sim.register(copy);
      this.copies.push(copy);
    });
  }

  protected clear(): void {
    for (const copy of this.copies.splice(0)) if (copy.isRegistered) copy.delete();
  }
}

/** On a client: makes every `fxShapeReplicator` scatter its copies again, over the current ground. @script */
export function StartClientReplication(console: ScriptConsole): void {
  for (const each of console.service(Replicators).all)
    if (each instanceof fxShapeReplicator && each.isGhost) each.renew();
}
