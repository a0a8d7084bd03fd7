/**
 * Bounds the cost of a physics step.
 *
 * N bodies at one place make N²/2 contacts, and one step with 600 of them takes many seconds. Bodies get that deep into
 * each other only by being created or teleported there, so that is when they are checked. A body that would start inside
 * too many others stays out of the scene until they have moved apart.
 */
import type Px from 'physx-js-webidl';
import { toText } from '../../console/base/value.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { createPose, toWorldPoint } from '../math/pose.js';
import type { BodyOwner } from './body-owner.js';
import { addressOf } from './heap.js';
import type { PhysX } from './physx.js';

/** A body's depth is the number of other moving shapes that contain its inner point. It is 0 in a tight stack. */
const MAX_DEPTH = 7;
/** A body at this depth or more is "embedded". */
const EMBEDDED_DEPTH = 2;
const MAX_EMBEDDED_PER_STEP = 16;
/** Loose bodies never push each other apart, so they are only paced. Each pair still costs the broad phase. */
const MAX_LOOSE_PER_CUBIC_METRE_AND_STEP = 16;
const MAX_RETRIES_PER_STEP = 64;
/** A burst of debris waits briefly and is no mistake. The log gets a warning once the waits add up to this. */
const WARNING_BODY_STEPS = 64;
const PROBE_RADIUS = 0.001;

/** A dynamic body that is to be simulated. */
export interface Applicant {
  readonly owner: BodyOwner;
  readonly actor: Px.PxRigidDynamic;
  /** A point inside the body, in its own space. */
  readonly innerPoint: Readonly<Vec3>;
  readonly isLoose: boolean;
}

/** Adds dynamic bodies to a scene, and queues those that there is no room for. */
export class Admission {
  /** Next to be tried first. */
  private readonly waiting = new Set<Applicant>();
  private readonly probe: Px.PxSphereGeometry;
  private readonly filter: Px.PxQueryFilterData;
  private readonly hits: Px.PxOverlapBuffer10;
  /** How many embedded bodies have entered since the last step, and how many loose ones in each cubic metre. */
  private embeddedCount = 0;
  private readonly looseCounts = new Map<string, number>();
  /** The sum of the queue's lengths over the steps since it was last empty. */
  private bodySteps = 0;

  constructor(
    private readonly physx: PhysX,
    private readonly scene: Px.PxScene,
    private readonly warn: (message: string) => void,
  ) {
    const { api } = physx;
    this.probe = new api.PxSphereGeometry(PROBE_RADIUS);
    this.hits = new api.PxOverlapBuffer10();
    this.filter = new api.PxQueryFilterData();
    this.filter.flags.clear(api.PxQueryFlagEnum.eSTATIC);
  }

  isWaiting(body: Applicant): boolean {
    return this.waiting.size > 0 && this.waiting.has(body);
  }

  /** Adds a body that is not in the scene, or puts it at the end of the queue. */
  request(body: Applicant): void {
    this.waiting.delete(body);
    if (!this.claimRoom(body)) return void this.waiting.add(body);
    this.scene.addActor(body.actor);
    body.actor.wakeUp();
  }

  /** Checks a body again after a teleport. */
  recheck(body: Applicant): void {
    if (this.isWaiting(body)) return this.request(body);
    if (this.claimRoom(body)) return;
    this.scene.removeActor(body.actor);
    this.waiting.add(body);
  }

  cancel(body: Applicant): void {
    this.waiting.delete(body);
  }

  /** Runs before each step. */
  admitWaiting(): void {
    const { waiting } = this;
    let retries = Math.min(waiting.size, MAX_RETRIES_PER_STEP);
    for (const body of waiting) {
      if (retries-- === 0) break;
      this.request(body);
    }
    this.embeddedCount = 0;
    if (this.looseCounts.size > 0) this.looseCounts.clear();
    this.warnIfLong();
  }

  dispose(): void {
    for (const wrapper of [this.probe, this.filter, this.hits]) this.physx.api.destroy(wrapper);
  }

  private claimRoom(body: Applicant): boolean {
    if (body.isLoose) return this.countLoose(body) <= MAX_LOOSE_PER_CUBIC_METRE_AND_STEP;
    const depth = this.depthOf(body);
    if (depth < EMBEDDED_DEPTH) return true;
    return depth <= MAX_DEPTH && this.embeddedCount++ < MAX_EMBEDDED_PER_STEP;
  }

  private countLoose({ owner }: Applicant): number {
    const cell = owner.pose.position.map(Math.floor).join();
    const count = (this.looseCounts.get(cell) ?? 0) + 1;
    this.looseCounts.set(cell, count);
    return count;
  }

  private depthOf({ owner, actor, innerPoint }: Applicant): number {
    const { hits } = this;
    const place = this.physx.transform(createPose(toWorldPoint(owner.pose, innerPoint)));
    if (!this.scene.overlap(this.probe, place, hits, this.filter)) return 0;
    const count = hits.getNbAnyHits();
    let others = 0;
    for (let index = 0; index < count; index++)
      if (addressOf(hits.getAnyHit(index).actor) !== addressOf(actor)) others++;
    // With a full buffer, the body's own shapes may have taken the places of any number of others.
    return others > 0 && count === hits.getMaxNbTouches() ? Infinity : others;
  }

  private warnIfLong(): void {
    const { size } = this.waiting;
    const [first] = this.waiting;
    const hasWarned = this.bodySteps >= WARNING_BODY_STEPS;
    this.bodySteps = first ? this.bodySteps + size : 0;
    if (!first || hasWarned || this.bodySteps < WARNING_BODY_STEPS) return;
    this.warn(
      `${size === 1 ? '1 body is' : `${size} bodies are`} inside too many others to be simulated, such as ` +
        `${first.owner.describe()} at "${toText(first.owner.pose.position)}"; each waits until there is room`,
    );
  }
}
