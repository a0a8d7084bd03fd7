import type Px from 'physx-js-webidl';
import type { Log } from '../../console/runtime/log.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from '../math/pose.js';
import { Heap } from './heap.js';

type Namespace = typeof Px;

const MAX_UNLOGGED_ERRORS = 100;

/** The PhysX module, with the members that its typings leave out. */
export type PhysXModule = Namespace &
  Namespace['PxTopLevelFunctions'] & {
    _webidl_malloc(bytes: number): number;
    _webidl_free(address: number): void;
    wrapPointer<Wrapper>(address: unknown, type: abstract new (...args: never[]) => Wrapper): Wrapper;
  };

/**
 * The PhysX library, started. It holds no game state, and a module instance can be started only once, so all the
 * engines of a process share one.
 */
export class PhysX {
  readonly heap: Heap;
  readonly sdk: Px.PxPhysics;
  readonly tolerances: Px.PxTolerancesScale;
  readonly cooking: Px.PxCookingParams;
  readonly dispatcher: Px.PxDefaultCpuDispatcher;
  /** The typings declare these methods static, but they are on the prototypes. */
  readonly queries: Namespace['PxGeometryQuery'];
  readonly bodyTools: Namespace['PxRigidBodyExt'];
  readonly support: Namespace['SupportFunctions'];
  readonly rayHit: Px.PxRaycastHit;
  readonly oneSidedRay: Px.PxHitFlags;
  readonly twoSidedRay: Px.PxHitFlags;
  /** How many errors and warnings PhysX has reported in all. */
  complaints = 0;
  /** The messages that no engine has logged yet. */
  readonly errors: string[] = [];

  private readonly vectors: readonly [Px.PxVec3, Px.PxVec3];
  private readonly transforms: readonly [Px.PxTransform, Px.PxTransform];

  constructor(readonly api: PhysXModule) {
    this.heap = new Heap(api);
    const errors = new api.PxErrorCallbackImpl();
    errors.reportError = (_code, message: unknown): void => {
      this.complaints++;
      // The typings say that the message is a string, but callbacks are given addresses.
      if (this.errors.length < MAX_UNLOGGED_ERRORS) this.errors.push(this.heap.readText(Number(message)).trim());
    };
    const foundation = api.CreateFoundation(api.PHYSICS_VERSION, new api.PxDefaultAllocator(), errors);
    this.tolerances = new api.PxTolerancesScale();
    this.sdk = api.CreatePhysics(api.PHYSICS_VERSION, foundation, this.tolerances);
    this.cooking = new api.PxCookingParams(this.tolerances);
    this.dispatcher = api.DefaultCpuDispatcherCreate(0);
    this.queries = api.PxGeometryQuery.prototype as Namespace['PxGeometryQuery'];
    this.bodyTools = api.PxRigidBodyExt.prototype as Namespace['PxRigidBodyExt'];
    this.support = api.SupportFunctions.prototype as Namespace['SupportFunctions'];
    this.rayHit = new api.PxRaycastHit();
    this.oneSidedRay = new api.PxHitFlags(api.PxHitFlagEnum.eNORMAL);
    this.twoSidedRay = new api.PxHitFlags(api.PxHitFlagEnum.eNORMAL | api.PxHitFlagEnum.eMESH_BOTH_SIDES);
    this.vectors = [new api.PxVec3(), new api.PxVec3()];
    this.transforms = [new api.PxTransform(), new api.PxTransform()];
  }

  /** Moves the pending messages to an engine's log. An engine calls this after its own work, so it gets its own. */
  logErrors(log: Log): void {
    if (this.errors.length > 0) for (const text of this.errors.splice(0)) log.warnOnce('physics', `PhysX: ${text}`);
  }

  /** Writes a vector into a reused wrapper, as an argument for the next call. Use both slots for two arguments. */
  vector(value: Readonly<Vec3>, slot: 0 | 1 = 0): Px.PxVec3 {
    return this.heap.writeVector(this.vectors[slot], value);
  }

  /** Like `vector`. */
  transform(pose: Readonly<Pose>, slot: 0 | 1 = 0): Px.PxTransform {
    return this.heap.writePose(this.transforms[slot], pose);
  }

  /** Runs `work`, then frees whatever it passed through `temporary` or `upload`. */
  scoped<Result>(work: (scope: Scope) => Result): Result {
    const { api } = this;
    const cleanUps: (() => void)[] = [];
    try {
      return work({
        temporary(wrapper) {
          cleanUps.push(() => api.destroy(wrapper));
          return wrapper;
        },
        upload({ buffer, byteOffset, byteLength }) {
          const address = api._webidl_malloc(byteLength);
          cleanUps.push(() => api._webidl_free(address));
          api.HEAPU8.set(new Uint8Array(buffer, byteOffset, byteLength), address);
          return address;
        },
      });
    } finally {
      for (const cleanUp of cleanUps.reverse()) cleanUp();
    }
  }
}

export interface Scope {
  readonly temporary: <Wrapper>(wrapper: Wrapper) => Wrapper;
  /** Copies data to the wasm heap, and returns its address. */
  readonly upload: (data: ArrayBufferView) => number;
}
