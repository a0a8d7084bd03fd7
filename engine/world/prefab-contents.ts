import { generateUUID } from '../../console/library/random.js';
import { axisAngleType, degreesToQuat, quatToDegrees } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { vec3Type, type Vec3 } from '../../console/runtime/script-types.js';
import { toText } from '../../console/base/value.js';
import { storableValue } from '../../console/sim/object-writer.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { checkPose } from '../math/limits.js';
import { composePoses, createPose, invertPose, posesEqual, type Pose } from '../math/pose.js';
import { SceneObject } from './scene-object.js';

/** The field name of a change that deletes an object. No real field can have this name. */
const DELETED = '(deleted)';
/** Fields that differ between instances without having been edited. */
const INSTANCE_FIELDS = new Set(['persistentId', 'mountPID']);

interface Placement {
  readonly pose: Pose;
  readonly scale: Vec3;
}

function placementOf({ pose, scale }: Placement): Placement {
  return { pose: createPose(pose.position, pose.rotation), scale: [...scale] };
}

/** One object of a prefab instance. */
class Member {
  /** The object's fields as the prefab's file declares them. */
  readonly original: ReadonlyMap<string, string>;
  /** The placement relative to the instance. It is stored, so that moving the instance adds no rounding error. */
  private local: Placement | undefined = undefined;
  /** The world placement that the instance last gave the object. */
  private placed: Placement | undefined = undefined;

  constructor(readonly object: SimObject) {
    this.local = object instanceof SceneObject ? placementOf(object) : undefined;
    this.original = this.fields();
  }

  /** The values to save, keyed by name or by "name[index]". */
  fields(): Map<string, string> {
    const { object, local } = this;
    const fields = new Map(object.dynamicFields.list().map(({ name, value }) => [name, toText(value)]));
    for (const field of object.classInfo.storedFields.filter(({ name }) => !INSTANCE_FIELDS.has(name))) {
      for (let index = 0; index < field.length(object); index++) {
        fields.set(field.isArray ? `${field.name}[${index}]` : field.name, storableValue(object, field, index));
      }
    }
    if (!local) return fields;
    return fields
      .set('position', toText(local.pose.position))
      .set('rotation', toText(quatToDegrees(local.pose.rotation)))
      .set('scale', toText(local.scale));
  }

  set(name: string, value: string): void {
    const { object, local } = this;
    const [, stem, index] = /^(\w+)\[(\d+)\]$/.exec(name) ?? [];
    if (local && name === 'position') Object.assign(local.pose.position, vec3Type.fromScript(value, object.console));
    else if (local && name === 'scale') Object.assign(local.scale, vec3Type.fromScript(value, object.console));
    else if (local && name === 'rotation')
      Object.assign(local.pose.rotation, degreesToQuat(axisAngleType.fromScript(value, object.console)));
    else if (stem && index && object.classInfo.fields.has(stem.toLowerCase())) object.setElement(stem, index, value);
    else object.setField(name, value);
  }

  /** If a script or physics has moved the object since it was placed in `frame`, updates `local` to match. */
  noticeMove(frame: Placement): void {
    const { object, placed } = this;
    if (!(object instanceof SceneObject) || !placed || object.isMounted) return;
    if (posesEqual(object.pose, placed.pose) && toText(object.scale) === toText(placed.scale)) return;
    const { position, rotation } = composePoses(invertPose(frame.pose), object.pose);
    this.local = {
      pose: { position: vec3.divide(position, frame.scale), rotation },
      scale: vec3.divide(object.scale, frame.scale),
    };
    this.placed = placementOf(object);
  }

  place(frame: Placement): void {
    const { object, local } = this;
    if (!(object instanceof SceneObject) || !local || !object.isRegistered) return;
    try {
      const scale = vec3.multiply(local.scale, frame.scale);
      if (toText(scale) !== toText(object.scale)) object.scale = scale;
      const pose = composePoses(frame.pose, {
        ...local.pose,
        position: vec3.multiply(local.pose.position, frame.scale),
      });
      if (!object.isMounted && !posesEqual(pose, object.pose)) object.place(checkPose(pose));
    } catch (error) {
      object.console.reportCaught(object.describe(), error);
    }
    this.placed = placementOf(object);
  }
}

/** The objects of one prefab instance, and how they differ from the file. */
export class PrefabContents {
  private readonly members = new Map<string, Member>();
  private frame: Placement;
  /** The members that are hidden only because the instance is. */
  private hiddenWithInstance: SimObject[] = [];

  constructor(
    private readonly instance: SceneObject,
    readonly group: SimGroup,
  ) {
    this.frame = placementOf(instance);
    this.addMembers(group, '');
    this.follow();
  }

  /** Moves, scales and hides the members to match the instance. */
  follow(): void {
    const { instance } = this;
    for (const member of this.members.values()) member.noticeMove(this.frame);
    this.frame = placementOf(instance);
    for (const member of this.members.values()) member.place(this.frame);
    const shown = [...this.members.values()].map(({ object }) => object).filter(({ hidden }) => !hidden);
    for (const object of instance.hidden ? shown : this.hiddenWithInstance) object.hidden = instance.hidden;
    this.hiddenWithInstance = instance.hidden ? [...this.hiddenWithInstance, ...shown] : [];
  }

  findChanges(): string[] {
    return [...this.members].flatMap(([key, member]) => {
      if (!member.object.isRegistered) return `${key}\t${DELETED}\t`;
      member.noticeMove(this.frame);
      const fields = member.fields();
      if (this.hiddenWithInstance.includes(member.object)) fields.set('hidden', '0');
      const names = new Set([...member.original.keys(), ...fields.keys()]);
      return [...names]
        .filter((name) => fields.get(name) !== member.original.get(name))
        .map((name) => `${key}\t${name}\t${fields.get(name) ?? ''}`);
    });
  }

  /** Applies one saved change. Returns whether the object that it names exists. */
  apply(change: string): boolean {
    const [key = '', name = '', ...value] = change.split('\t');
    const member = this.members.get(key);
    member?.noticeMove(this.frame);
    if (name === DELETED) member?.object.delete();
    else member?.set(name, value.join('\t'));
    member?.place(this.frame);
    return member !== undefined;
  }

  private addMembers(holder: SimObject, prefix: string): void {
    const counts = new Map<string, number>();
    for (const object of holder instanceof SimGroup ? holder : (holder.nestedObjects?.() ?? [])) {
      const label = (object.internalName || object.name || object.declaredClassName).replace(/[\t/#]/g, '_');
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      const key = `${prefix}${label}${count > 1 ? `#${count}` : ''}`;
      if (object instanceof SceneObject && object.persistentId) object.persistentId = generateUUID();
      this.members.set(key, new Member(object));
      this.addMembers(object, `${key}/`);
    }
  }
}
