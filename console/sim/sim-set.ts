import type { Membership, SimGroupApi, SimSetApi } from '../object-model.js';
import { ScriptError } from '../base/errors.js';
import type { Int } from '../base/plain-types.js';
import { textEquals } from '../base/value.js';
import { MemberList, type SetCursor } from './member-list.js';
import { addMembership, findMembership, removeMembership } from './memberships.js';
import { SimObject } from './sim-object.js';

/** Groups nest no deeper than this, so that deleting or saving one cannot overflow the stack. */
export const MAX_GROUP_DEPTH = 250;

/**
 * An ordered list of objects. An object can be in any number of sets, and leaves them all when it is deleted.
 * @script
 */
export class SimSet extends SimObject implements SimSetApi {
  /** Changed only by this class, which keeps each object's `membership` in step. */
  readonly members = new MemberList<Membership>();

  /** Called after an object has been added to the set. @script */
  declare readonly onObjectAddedCallback: (object: SimObject) => void;

  /** Called after an object has been removed from the set. @script */
  declare readonly onObjectRemovedCallback: (object: SimObject) => void;

  override onRemove(): void {
    this.clear();
  }

  /** The number of objects in the set. @script */
  getCount(): Int {
    return this.members.length;
  }

  /** A negative index counts from the end. */
  at(index: number): SimObject | undefined {
    return this.members.at(index < 0 ? index + this.members.length : index)?.object;
  }

  /** A copy of the list of members. */
  toArray(): SimObject[] {
    return this.members.toArray().map(({ object }) => object);
  }

  cursor(): SetCursor<SimObject> {
    return this.members.cursor();
  }

  *[Symbol.iterator](): Generator<SimObject> {
    for (const cursor = this.cursor(); cursor.advance() && cursor.object;) yield cursor.object;
  }

  /** The members at every depth, in depth-first order. A set that is reached twice is entered once. */
  *descendants(): Generator<SimObject> {
    const opened = new Set<SimObject>([this]);
    const cursors = [this.cursor()];
    for (let cursor = cursors.at(-1); cursor; cursor = cursors.at(-1)) {
      const object = cursor.advance() ? cursor.object : undefined;
      if (!object) {
        cursors.pop();
        continue;
      }
      yield object;
      if (object instanceof SimSet && !opened.has(object)) {
        opened.add(object);
        cursors.push(object.cursor());
      }
    }
  }

  has(object: SimObject): boolean {
    return findMembership(object, this) !== undefined;
  }

  indexOf(object: SimObject): number {
    const membership = findMembership(object, this);
    return membership ? this.members.indexOf(membership) : -1;
  }

  /** Why the object cannot join, or undefined if it can. */
  refusalOf(object: SimObject): string | undefined {
    return object === this ? 'a set cannot hold itself' : undefined;
  }

  /** @throws ScriptError */
  add(object: SimObject): void {
    const owner = this.isGroup() ? this : undefined;
    if (owner ? object.group === owner : this.has(object)) return;
    const refusal = this.refusalOf(object);
    if (refusal) throw new ScriptError(refusal);
    // The old group's callback may add the object to yet another group.
    while (owner && object.group) object.group.remove(object);
    if (owner && object.isGroup()) nestGroup(owner, object);
    this.members.push(addMembership(object, this));
    if (owner) object.group = owner;
    this.afterJoin?.(object);
    this.onObjectAddedCallback(object);
  }

  remove(object: SimObject): void {
    const membership = removeMembership(object, this);
    if (!membership) return;
    this.members.remove(membership);
    if (this.isGroup()) object.group = undefined;
    this.afterLeave?.(object);
    this.onObjectRemovedCallback(object);
  }

  /**
   * Removes every member. A group deletes them.
   * @script
   */
  clear(): void {
    for (const object of this.toArray().reverse()) this.remove(object);
  }

  /**
   * Deletes every member, last first.
   * @script
   */
  deleteAllObjects(): void {
    const members = this.members.toArray();
    for (let member = members.pop(); member; member = members.pop()) {
      if (member.leaf !== undefined || this.has(member.object)) member.object.delete();
    }
  }

  /** Moves a member so that it has that index. */
  moveTo(object: SimObject, index: number): void {
    const membership = findMembership(object, this);
    if (!membership) throw new ScriptError(`${object.describe()} is not a member`);
    const last = this.members.length - 1;
    this.members.move(membership, index < 0 ? Math.max(last + index, 0) : Math.min(index, last));
  }

  /** `compare` may be a script, which may change the set, so it works on a copy. */
  sort(compare: (a: SimObject, b: SimObject) => number): void {
    const ranks = new Map(
      this.toArray()
        .sort(compare)
        .map((object, rank) => [object, rank]),
    );
    const rankOf = ({ object }: Membership): number => ranks.get(object) ?? ranks.size;
    this.members.reset(this.members.toArray().sort((a, b) => rankOf(a) - rankOf(b)));
  }

  /**
   * The first member with this `internalName`, like `set->name`. With `searchChildren`, nested sets are searched too,
   * like `set-->name`.
   * @script
   */
  findObjectByInternalName(internalName: string, searchChildren: boolean = false): SimObject | undefined {
    for (const object of searchChildren ? this.descendants() : this) {
      if (textEquals(object.internalName, internalName)) return object;
    }
    return undefined;
  }
}

/**
 * A set that owns its members. An object is in one group at a time, and is deleted with it.
 * @script
 */
export class SimGroup extends SimSet implements SimGroupApi {
  /** The engine relies on it, so scripts cannot delete it. */
  isPermanent = false;
  /** At least the number of levels of groups in this one, itself included. It is not lowered when a group leaves. */
  heightBound = 1;

  override isGroup(): this is SimGroup {
    return true;
  }

  override delete(): void {
    if (this.isPermanent) throw new ScriptError(`${this.name} belongs to the engine and cannot be deleted`);
    super.delete();
  }

  override clear(): void {
    this.deleteAllObjects();
    // Any remaining member is already being deleted, or was added by a callback.
    super.clear();
  }

  override refusalOf(object: SimObject): string | undefined {
    if (!object.isGroup()) return undefined;
    const lineage = this.lineage();
    if (lineage.includes(object)) return 'a group cannot hold itself or a group that holds it';
    const room = MAX_GROUP_DEPTH - lineage.length;
    return object.heightBound <= room || measureHeight(object) <= room
      ? undefined
      : `groups cannot nest more than ${MAX_GROUP_DEPTH} deep`;
  }

  /** Whether this group is `other`, or is inside it at any depth. */
  isWithin(other: SimGroup): boolean {
    return this === other || (this.group?.isWithin(other) ?? false);
  }

  /** This group, then its ancestors up to the root. */
  lineage(): SimGroup[] {
    const groups: SimGroup[] = [this];
    for (let { group } = this as SimGroup; group; { group } = group) groups.push(group);
    return groups;
  }
}

/** @throws ScriptError if a callback has rearranged the groups since the caller checked them. */
function nestGroup(outer: SimGroup, inner: SimGroup): void {
  const refusal = outer.refusalOf(inner);
  if (refusal) throw new ScriptError(refusal);
  outer.lineage().forEach((group, level) => {
    group.heightBound = Math.max(group.heightBound, inner.heightBound + level + 1);
  });
}

/** Makes the `heightBound` of a group and of all groups in it exact. */
function measureHeight(group: SimGroup): number {
  let below = 0;
  for (const member of group) if (member.isGroup()) below = Math.max(below, measureHeight(member));
  return (group.heightBound = below + 1);
}
