import type Px from 'physx-js-webidl';
import { viewOf } from '../../console/files/bytes.js';
import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from '../math/pose.js';

/** In a `PxTransform`, the position follows the quaternion. */
const POSITION_OFFSET = 16;

/** The wasm address of a wrapper, by which wrappers can be compared. 0 is a null pointer. */
export function addressOf(wrapper: object): number {
  return (wrapper as { ptr: number }).ptr;
}

/** Accesses PhysX's vectors directly in wasm memory, since the wrappers make a checked call for each number. */
export class Heap {
  private bytes: Uint8Array | undefined = undefined;
  private lastView: DataView = new DataView(new ArrayBuffer(0));

  constructor(private readonly module: { readonly HEAPU8: Uint8Array }) {}

  /** The size of the wasm memory in bytes. It never shrinks. */
  get size(): number {
    return this.module.HEAPU8.length;
  }

  /** Reads a C string. */
  readText(address: number): string {
    const bytes = this.module.HEAPU8;
    return new TextDecoder().decode(bytes.slice(address, bytes.indexOf(0, address)));
  }

  readVector(from: Px.PxVec3, into: Vec3 = [0, 0, 0]): Vec3 {
    return this.readFloats(addressOf(from), 3, into);
  }

  writeVector(into: Px.PxVec3, from: Readonly<Vec3>): Px.PxVec3 {
    this.writeFloats(addressOf(into), 3, from);
    return into;
  }

  writeRotation(into: Px.PxQuat, from: Readonly<Quat>): void {
    this.writeFloats(addressOf(into), 4, from);
  }

  readPose(from: Px.PxTransform, { position, rotation }: Pose): void {
    this.readFloats(addressOf(from), 4, rotation);
    this.readFloats(addressOf(from) + POSITION_OFFSET, 3, position);
  }

  writePose(into: Px.PxTransform, { position, rotation }: Readonly<Pose>): Px.PxTransform {
    this.writeFloats(addressOf(into), 4, rotation);
    this.writeFloats(addressOf(into) + POSITION_OFFSET, 3, position);
    return into;
  }

  readPoint(from: Px.PxExtendedVec3, into: Vec3 = [0, 0, 0]): Vec3 {
    const { view } = this;
    for (let axis = 0; axis < 3; axis++) into[axis] = view.getFloat64(addressOf(from) + 8 * axis, true);
    return into;
  }

  writePoint(into: Px.PxExtendedVec3, from: Readonly<Vec3>): Px.PxExtendedVec3 {
    const { view } = this;
    for (let axis = 0; axis < 3; axis++) view.setFloat64(addressOf(into) + 8 * axis, from[axis] ?? 0, true);
    return into;
  }

  /** When the memory grows, it gets a new buffer, and the old one is emptied. */
  private get view(): DataView {
    if (this.bytes?.length) return this.lastView;
    this.bytes = this.module.HEAPU8;
    return (this.lastView = viewOf(this.bytes));
  }

  private readFloats<Numbers extends number[]>(address: number, count: number, into: Numbers): Numbers {
    const { view } = this;
    for (let part = 0; part < count; part++) into[part] = view.getFloat32(address + 4 * part, true);
    return into;
  }

  private writeFloats(address: number, count: number, from: readonly number[]): void {
    const { view } = this;
    for (let part = 0; part < count; part++) view.setFloat32(address + 4 * part, from[part] ?? 0, true);
  }
}
