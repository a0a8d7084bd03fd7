/** The one query for the forces on a shape and the medium that it is in. Volumes such as zones and water answer it. */
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';

/** A liquid, or anything else that a shape can be submerged in. */
export interface Medium {
  /** In the units of a datablock's `density`. */
  readonly density: number;
  /** The share of its speed that a submerged shape loses in a second. */
  readonly viscosity: number;
}

/** What the query needs of a shape. */
export interface Immersible extends SceneObject {
  readonly data: { readonly density: number; readonly drag: number };
}

/** An object with `TypeMask.PhysicalZone` or `TypeMask.Water` that acts on the shapes in it. */
export interface Influence {
  /** Adds its effect on a shape whose bounds touch its own. Clients predict with it, so it must change nothing else. */
  influence(shape: Immersible, surroundings: Surroundings): void;
}

/** As in Torque, a shape that is less submerged than this stands in the shallows, and does not float. */
const MIN_COVERAGE = 0.25;

export class Surroundings {
  /** Multiplies the level's gravity. */
  gravityShare = 1;
  /** In newtons. */
  force: Readonly<Vec3> = [0, 0, 0];
  /** Whether the shape is in a physical zone. */
  isInZone = false;
  /** Multiplies the velocity once, as the shape enters a physical zone. */
  velocityShare = 1;
  medium: Medium | undefined = undefined;
  /** The share of the shape that is in the medium. */
  coverage = 0;

  /** If several media overlap the shape, the one that covers the most wins. */
  immerse(medium: Medium, coverage: number): void {
    if (coverage <= this.coverage) return;
    this.medium = medium;
    this.coverage = Math.min(coverage, 1);
  }

  /** The share of the level's gravity that pulls on a shape, less its buoyancy. Below 0, the shape rises. */
  weightShareOf({ data }: Immersible): number {
    const { medium, coverage, gravityShare } = this;
    return medium && coverage >= MIN_COVERAGE
      ? gravityShare * (1 - (coverage * medium.density) / (data.density || 1))
      : gravityShare;
  }

  /** The share of its speed that a shape loses in a second. */
  dragOf({ data }: Immersible): number {
    const { medium, coverage } = this;
    return medium && coverage >= MIN_COVERAGE ? coverage * medium.viscosity + (1 - coverage) * data.drag : data.drag;
  }
}

const OPEN_AIR: Readonly<Surroundings> = new Surroundings();

function isInfluence(object: SceneObject): object is SceneObject & Influence {
  return 'influence' in object;
}

export function surroundingsOf(shape: Immersible): Readonly<Surroundings> {
  const volumes = shape.world.container.findInBox(shape.worldBox, TypeMask.PhysicalZone | TypeMask.Water);
  if (volumes.length === 0) return OPEN_AIR;
  const surroundings = new Surroundings();
  for (const volume of volumes) if (isInfluence(volume)) volume.influence(shape, surroundings);
  return surroundings;
}
