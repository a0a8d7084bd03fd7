import type Px from 'physx-js-webidl';
import type { Log } from '../../console/runtime/log.js';
import type { Pose } from '../math/pose.js';
import { Admission, type Applicant } from './admission.js';
import { isContactListener, isSimulationListener, type BodyOwner, type Contact } from './body-owner.js';
import { CharacterMover } from './character-mover.js';
import { addressOf } from './heap.js';
import type { PhysX } from './physx.js';
import type { Solid } from './solid.js';

export enum CollisionGroup {
  Scenery = 1 << 0,
  Rigid = 1 << 1,
  Character = 1 << 2,
  /** Pick-ups, which rest on scenery and which everything else passes through. */
  Loose = 1 << 3,
}

/** Two groups collide if either names the other. */
const COLLIDES_WITH: Readonly<Record<CollisionGroup, number>> = {
  [CollisionGroup.Scenery]: 0,
  [CollisionGroup.Rigid]: CollisionGroup.Scenery | CollisionGroup.Rigid | CollisionGroup.Character,
  [CollisionGroup.Character]: 0,
  [CollisionGroup.Loose]: CollisionGroup.Scenery,
};

/** The groups that a character's sweep finds in the scene. Other characters are passed to it as obstacles. */
const BLOCKS_CHARACTERS = CollisionGroup.Scenery | CollisionGroup.Rigid;

/** One PhysX scene, whose bodies belong to objects of type `Owner`. */
export class PhysicsWorld<Owner extends BodyOwner> {
  /** The material of scenery. Its friction is 1, so a dynamic body's own friction applies unchanged. */
  readonly plainMaterial: Px.PxMaterial;
  readonly admission: Admission;
  private readonly scene: Px.PxScene;
  /** Each actor's owner, by the actor's address. */
  private readonly owners = new Map<number, Owner>();
  private readonly events: Px.PxSimulationEventCallbackImpl;
  private readonly contactPoints: Px.PxArray_PxContactPairPoint;
  private readonly contacts: [Owner, Contact<Owner>][] = [];
  private lastMoved = new Set<Owner | undefined>();
  private createdMover: CharacterMover<Owner> | undefined = undefined;

  constructor(
    readonly physx: PhysX,
    private readonly log: Log,
  ) {
    const { api } = physx;
    this.plainMaterial = physx.sdk.createMaterial(1, 1, 0);
    this.contactPoints = new api.PxArray_PxContactPairPoint(1);
    this.events = Object.assign(new api.PxSimulationEventCallbackImpl(), {
      onContact: (header: unknown, pairs: unknown): void => this.recordContact(header, pairs),
    });
    this.scene = physx.scoped(({ temporary }) => {
      const description = temporary(new api.PxSceneDesc(physx.tolerances));
      description.cpuDispatcher = physx.dispatcher;
      description.filterShader = api.DefaultFilterShader();
      description.simulationEventCallback = this.events;
      // Otherwise the broad phase tracks every pair of players or platforms that overlap, though none can collide.
      description.kineKineFilteringMode = description.staticKineFilteringMode = api.PxPairFilteringModeEnum.eKILL;

      const { eENABLE_ACTIVE_ACTORS, eEXCLUDE_KINEMATICS_FROM_ACTIVE_ACTORS, eENABLE_CCD } = api.PxSceneFlagEnum;
      for (const flag of [eENABLE_ACTIVE_ACTORS, eEXCLUDE_KINEMATICS_FROM_ACTIVE_ACTORS, eENABLE_CCD])
        description.flags.raise(flag);
      return physx.sdk.createScene(description);
    });
    this.admission = new Admission(physx, this.scene, (message) => log.warn('physics', message));
  }

  get mover(): CharacterMover<Owner> {
    return (this.createdMover ??= new CharacterMover<Owner>(this, this.scene));
  }

  ownerOf(actor: Px.PxActor): Owner | undefined {
    return this.owners.get(addressOf(actor));
  }

  attachShapes(actor: Px.PxRigidActor, solid: Solid, group: CollisionGroup, material?: Px.PxMaterial): void {
    for (const part of solid.parts) this.attachShape(actor, part, group, material);
  }

  attachShape(
    actor: Px.PxRigidActor,
    { native, offset }: { readonly native: Px.PxGeometry; readonly offset?: Readonly<Pose> },
    group: CollisionGroup,
    material: Px.PxMaterial = this.plainMaterial,
  ): void {
    const { physx } = this;
    const { api } = physx;
    const shape = physx.sdk.createShape(native, material, true);
    if (offset) shape.setLocalPose(physx.transform(offset));
    const { eNOTIFY_TOUCH_FOUND, eNOTIFY_TOUCH_CCD, eNOTIFY_CONTACT_POINTS, eDETECT_CCD_CONTACT } = api.PxPairFlagEnum;
    const reports = eNOTIFY_TOUCH_FOUND | eNOTIFY_TOUCH_CCD | eNOTIFY_CONTACT_POINTS | eDETECT_CCD_CONTACT;
    // The package's filter shader reads a group, a mask of groups, and flags for the pair.
    const filter = new api.PxFilterData(group, COLLIDES_WITH[group], reports, 0);
    shape.setSimulationFilterData(filter);
    api.destroy(filter);
    shape.setFlag(api.PxShapeFlagEnum.eSCENE_QUERY_SHAPE, (group & BLOCKS_CHARACTERS) !== 0);
    actor.attachShape(shape);
    shape.release();
  }

  add(actor: Px.PxRigidActor, owner: Owner): void {
    this.owners.set(addressOf(actor), owner);
    this.scene.addActor(actor);
  }

  /** Like `add`, for a dynamic body that may have to wait. */
  addWhenThereIsRoom(body: Applicant, owner: Owner): void {
    this.owners.set(addressOf(body.actor), owner);
    this.admission.request(body);
  }

  remove(actor: Px.PxRigidActor): void {
    this.owners.delete(addressOf(actor));
    actor.release();
  }

  /** Contacts are reported after PhysX has finished, and before owners read their new velocities. */
  step(seconds: number, gravity: number): void {
    const { scene, physx } = this;
    this.admission.admitWaiting();
    scene.setGravity(physx.vector([0, 0, gravity]));
    scene.simulate(seconds);
    scene.fetchResults(true);
    physx.logErrors(this.log);
    for (const [owner, contact] of this.contacts.splice(0))
      if (isContactListener<Owner>(owner)) owner.onContact(contact);
    const active = physx.support.PxScene_getActiveActors(scene);
    const moved = new Set(Array.from({ length: active.size() }, (_, index) => this.ownerOf(active.get(index))));
    // PhysX does not list a body in the step in which it falls asleep, and its owner has yet to see it stop.
    for (const owner of this.lastMoved) if (!moved.has(owner)) reportMove(owner);
    for (const owner of (this.lastMoved = moved)) reportMove(owner);
  }

  dispose(): void {
    this.createdMover?.dispose();
    this.admission.dispose();
    this.scene.release();
    this.plainMaterial.release();
    for (const wrapper of [this.events, this.contactPoints]) this.physx.api.destroy(wrapper);
  }

  private recordContact(headerAddress: unknown, pairsAddress: unknown): void {
    const { api, heap } = this.physx;
    const header = api.wrapPointer(headerAddress, api.PxContactPairHeader) as unknown as {
      get_actors(index: number): Px.PxActor;
    };
    const first = this.ownerOf(header.get_actors(0));
    const second = this.ownerOf(header.get_actors(1));
    const pair = api.wrapPointer(pairsAddress, api.PxContactPair);
    if (!first || !second || pair.extractContacts(this.contactPoints.begin(), 1) === 0) return;
    const { position, normal } = this.contactPoints.get(0);
    const point = heap.readVector(position);
    const [x, y, z] = heap.readVector(normal);
    this.contacts.push(
      [first, { other: second, point, normal: [x, y, z] }],
      [second, { other: first, point, normal: [-x, -y, -z] }],
    );
  }
}

function reportMove(owner: BodyOwner | undefined): void {
  if (owner && isSimulationListener(owner)) owner.onSimulated();
}
