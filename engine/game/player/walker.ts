import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { length2 } from '../../math/angles.js';
import { SKIN } from '../../physics/capsule.js';
import type { CharacterBody } from '../../world/character-body.js';
import type { SceneContact } from '../../world/world.js';

export interface Stride {
  readonly contacts: readonly SceneContact[];
  /** The ground at the end of the stride, with its normal. */
  readonly ground: SceneContact | undefined;
}

/** The probe for the surface behind an edge starts this far beyond the edge and above it. */
const PROBE_INSET = 0.02;
const PROBE_HEIGHT = 0.1;
const GROUND_GAP = 0.05;
const EPSILON = 1e-3;

export class Walker {
  /** @param minGroundZ The z of the normal of the steepest slope that can be stood on. */
  constructor(
    private readonly body: CharacterBody,
    private readonly minGroundZ: number,
    private readonly stepHeight: number,
  ) {}

  /** @param hugsGround The player was on the ground, and follows it down slopes and steps. */
  walk(feet: Vec3, displacement: Readonly<Vec3>, hugsGround: boolean): Stride {
    const start: Vec3 = [...feet];
    let contacts = this.slide(feet, displacement);
    let ground = this.findGround(contacts, start);
    const slope = ground ? undefined : contacts.find(({ normal }) => normal[2] > EPSILON);
    if (slope && feet[2] > start[2] + Math.max(displacement[2], 0) + EPSILON) {
      // The controller has climbed a slope that is too steep. Slide along the slope instead.
      vec3.copy(feet, start);
      contacts = [slope, ...this.slide(feet, withoutPartInto(displacement, slope.normal))];
      ground = this.findGround(contacts, start);
    }
    if (!ground && hugsGround) ground = this.reachDown(feet);
    return { contacts, ground };
  }

  /** The controller rises a step before it goes ahead, and would hit its head on a doorway that it fits through. */
  private slide(feet: Vec3, displacement: Readonly<Vec3>): SceneContact[] {
    const { body } = this;
    const low: Vec3 = [...feet];
    const top = feet[2] + 2 * body.capsule.halfHeight - SKIN;
    const goal = vec3.add(feet, displacement);
    const contacts = body.slide(feet, displacement);
    if (displacement[2] > 0 || contacts.every(({ point }) => point[2] <= top)) return contacts;
    const lowContacts = body.slide(low, displacement, false);
    if (distanceAcross(low, goal) > distanceAcross(feet, goal) + EPSILON) return contacts;
    vec3.copy(feet, low);
    return lowContacts;
  }

  private reachDown(feet: Vec3): SceneContact | undefined {
    const lowered: Vec3 = [...feet];
    const ground = this.findGround(this.body.slide(lowered, [0, 0, -this.stepHeight - GROUND_GAP]), feet);
    if (ground) vec3.copy(feet, lowered);
    return ground;
  }

  /** The capsule could roll over an edge that is higher than a step, so such an edge does not count as ground. */
  private findGround(contacts: readonly SceneContact[], from: Readonly<Vec3>): SceneContact | undefined {
    for (const contact of contacts.toReversed()) {
      const isHigh = contact.point[2] > from[2] + this.stepHeight + EPSILON;
      const normal = contact.normal[2] >= this.minGroundZ && !isHigh ? contact.normal : surfaceBehindEdge(contact);
      const isEdge = Math.abs(normal[2] - contact.normal[2]) > EPSILON;
      if (normal[2] >= this.minGroundZ && !(isHigh && isEdge)) return { ...contact, normal };
    }
    return undefined;
  }
}

/** On the edge of a step, the contact's normal is the capsule's own. A ray finds the normal of the step. */
function surfaceBehindEdge({ other, point: [x, y, z], normal }: SceneContact): Readonly<Vec3> {
  const across = length2(normal[0], normal[1]);
  if (normal[2] <= EPSILON || across === 0) return normal;
  const insideX = x - (normal[0] / across) * PROBE_INSET;
  const insideY = y - (normal[1] / across) * PROBE_INSET;
  return (
    other.collision.castRay([insideX, insideY, z + PROBE_HEIGHT], [insideX, insideY, z - PROBE_HEIGHT], false)
      ?.normal ?? normal
  );
}

function distanceAcross(from: Readonly<Vec3>, to: Readonly<Vec3>): number {
  return length2(to[0] - from[0], to[1] - from[1]);
}

/** Treats the slope as an upright wall. */
function withoutPartInto(displacement: Readonly<Vec3>, [x, y]: Readonly<Vec3>): Vec3 {
  const across = length2(x, y) || 1;
  const wall: Vec3 = [x / across, y / across, 0];
  return vec3.addScaled(displacement, wall, -Math.min(vec3.dot(displacement, wall), 0));
}
