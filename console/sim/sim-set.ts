import type { Membership, SimGroupApi, SimSetApi } from '../object-model.js';
import { ScriptError } from '../base/errors.js';
import type { Int } from '../base/plain-types.js';
import { textEquals } from '../base/value.js';
import { MemberList, SetCursor } from './member-list.js';
import { SimObject } from './sim-object.js';

/** Groups nest no deeper than this, so that deleting or saving one cannot overflow the stack. */
const MAX_GROUP_DEPTH = 250;

/**
 * An ordered list of objects. An object can be in any number of sets, and leaves them all when it is deleted.
 * @script
 */
export class SimSet extends SimObject implements SimSetApi {
  /** Changed only by this class, which keeps each object's `membership` in step. */
  readonly members = new MemberList<Membership>();

  /**
   * An object has joined the set.
   * @script
   */
  declare readonly onObjectAddedCallback: (object: SimObject) => void;

  /**
   * An object has left the set.
   * @script
   */
  declare readonly onObjectRemovedCallback: (object: SimObject) => void;

  override onRemove(): void {
    this.clear();
  }

  /**
   * The number of members.
   * @script
   */
  getCount(): Int {
    return this.members.entries.length;
  }

  at(index: number): SimObject | undefined {
    return this.members.entries.at(index)?.object;
  }

  /** A copy of the list of members. */
  toArray(): SimObject[] {
    return this.members.entries.map(({ object }) => object);
  }

  cursor(): SetCursor<SimObject> {
    return new SetCursor(this.members.entries);
  }

  *[Symbol.iterator](): Generator<SimObject> {
    for (const cursor = this.cursor(); cursor.advance() && cursor.object;) yield cursor.object;
  }

  /** The members, each followed by what it holds. A set that is reached twice is opened once. */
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
    return membershipOf(object, this) !== undefined;
  }

  indexOf(object: SimObject): number {
    const membership = membershipOf(object, this);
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
    // The old group's callback may hand the object to yet another.
    while (owner && object.group) object.group.remove(object);
    object.membership = { set: this, object, order: 0, next: object.membership };
    this.members.append(object.membership);
    if (owner) object.group = owner;
    this.afterJoin?.(object);
    this.onObjectAddedCallback(object);
  }

  remove(object: SimObject): void {
    let before: Membership | undefined;
    let { membership } = object;
    while (membership && membership.set !== this) {
      before = membership;
      membership = membership.next;
    }
    if (!membership) return;
    this.members.remove(membership);

    if (before) before.next = membership.next;
    else object.membership = membership.next;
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
    const members = this.members.entries.slice();
    for (let member = members.pop(); member; member = members.pop()) {
      if (member.object.membership === member || this.has(member.object)) member.object.delete();
    }
  }

  /** Moves a member so that it has that index. */
  moveTo(object: SimObject, index: number): void {
    const from = this.indexOf(object);
    if (from < 0) throw new ScriptError(`${object.describe()} is not a member`);
    this.members.rearrange((members) => members.splice(index, 0, ...members.splice(from, 1)));
  }

  /** `compare` may be a script, which may change the set, so it works on a copy. */
  sort(compare: (a: SimObject, b: SimObject) => number): void {
    const ranks = new Map(
      this.toArray()
        .sort(compare)
        .map((object, rank) => [object, rank]),
    );
    const rankOf = ({ object }: Membership): number => ranks.get(object) ?? ranks.size;
    this.members.rearrange((members) => members.sort((a, b) => rankOf(a) - rankOf(b)));
  }

  /**
   * The first member with that `internalName`. This is what `->` does, and with `searchChildren`, `-->`.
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

  override isGroup(): this is SimGroup {
    return true;
  }

  override delete(): void {
    if (this.isPermanent) throw new ScriptError(`${this.name} belongs to the engine and cannot be deleted`);
    super.delete();
  }

  override clear(): void {
    this.deleteAllObjects();
    // What is left is in the middle of its own deletion, or was added by a callback.
    super.clear();
  }

  override refusalOf(object: SimObject): string | undefined {
    if (!object.isGroup()) return undefined;
    const lineage = this.lineage();
    if (lineage.includes(object)) return 'a group cannot hold itself or a group that holds it';
    return lineage.length < MAX_GROUP_DEPTH ? undefined : `groups cannot nest more than ${MAX_GROUP_DEPTH} deep`;
  }

  /** Whether it is that group, or is in it at any depth. */
  isWithin(other: SimGroup): boolean {
    return this === other || (this.group?.isWithin(other) ?? false);
  }

  /** This group, then each that holds it. */
  lineage(): SimGroup[] {
    const groups: SimGroup[] = [this];
    for (let { group } = this as SimGroup; group; { group } = group) groups.push(group);
    return groups;
  }
}

function membershipOf(object: SimObject, set: SimSet): Membership | undefined {
  let { membership } = object;
  while (membership && membership.set !== set) membership = membership.next;
  return membership;
}
