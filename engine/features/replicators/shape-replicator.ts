import type { FilePath } from '../../../console/files/paths.js';
import { eulerToQuat, RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { TSMeshType } from '../../environment/ts-static.js';
import type { FiniteVec3 } from '../../math/field-types.js';
import { fxShapeReplicatedStatic } from './replicated-static.js';
import { Replicator, Replicators, type Dice } from './replicator.js';

const MAX_SHAPES = 20_000;

/** Scatters copies of a model over the ground around it. @script */
export class fxShapeReplicator extends Replicator {
  /** The model. @script replicated */
  shapeFile: FilePath = '';

  /** How many copies there are, up to 20,000. @script replicated */
  shapeCount: Int = 10;

  /** How many places are tried for each. @script replicated */
  shapeRetries: Int = 100;

  /** The smallest scale of a copy. @script replicated */
  shapeScaleMin: FiniteVec3 = [1, 1, 1];

  /** The largest. @script replicated */
  shapeScaleMax: FiniteVec3 = [1, 1, 1];

  /** The least that a copy is turned about each axis, in degrees. @script replicated */
  shapeRotateMin: FiniteVec3 = [0, 0, 0];

  /** The most. @script replicated */
  shapeRotateMax: FiniteVec3 = [0, 0, 0];

  /** Whether the ground's normal turns each copy, in place of chance. @script replicated */
  alignToTerrain: boolean = false;

  /** The radians about each axis for a 1 in that part of the normal. @script replicated */
  terrainAlignment: FiniteVec3 = [1, 1, 1];

  /** Whether the copies are solid. If not, the server has none. @script replicated */
  interactions: boolean = true;

  /** Takes the copies away. @script replicated */
  hideReplications: boolean = false;

  private readonly copies: fxShapeReplicatedStatic[] = [];

  protected scatter(dice: Dice): void {
    if (this.hideReplications || !this.shapeFile || !(this.isGhost || this.interactions)) return;
    const between = (low: Vec3, high: Vec3): Vec3 => low.map((part, axis) => dice(part, high[axis] ?? 0)) as Vec3;
    this.forEachPlace(dice, this.shapeCount, MAX_SHAPES, this.shapeRetries, ({ point, normal }) => {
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

/** On a client: has each `fxShapeReplicator` scatter its copies again, over the ground as it is now. @script */
export function StartClientReplication(console: ScriptConsole): void {
  for (const each of console.service(Replicators).all)
    if (each instanceof fxShapeReplicator && each.isGhost) each.renew();
}
