/**
 * The sets that an object is in. Most objects are in one or two, so the first few memberships form a linked list.
 * Any further ones go into a map.
 */
import type { Membership, SimObjectApi, SimSetApi } from '../object-model.js';

const MAX_LINKED = 8;

export function findMembership(object: SimObjectApi, set: SimSetApi): Membership | undefined {
  let { membership } = object;
  while (membership && membership.set !== set) membership = membership.next;
  return membership ?? object.moreMemberships?.get(set);
}

export function addMembership(object: SimObjectApi, set: SimSetApi): Membership {
  let linked = 0;
  for (let each = object.membership; each; each = each.next) linked++;
  const next = linked < MAX_LINKED ? object.membership : undefined;
  const membership: Membership = { set, object, leaf: undefined, next };
  if (linked < MAX_LINKED) object.membership = membership;
  else (object.moreMemberships ??= new Map()).set(set, membership);
  return membership;
}

/** Returns the membership that was removed, if there was one. */
export function removeMembership(object: SimObjectApi, set: SimSetApi): Membership | undefined {
  let before: Membership | undefined;
  for (let { membership } = object; membership; membership = membership.next) {
    if (membership.set === set) {
      if (before) before.next = membership.next;
      else object.membership = membership.next;
      return membership;
    }
    before = membership;
  }
  const membership = object.moreMemberships?.get(set);
  object.moreMemberships?.delete(set);
  return membership;
}

/** The sets' callbacks may add the object to further sets, which it then leaves too. */
export function leaveAllSets(object: SimObjectApi): void {
  do {
    object.moreMemberships?.forEach(({ set }) => set.remove(object));
    while (object.membership) object.membership.set.remove(object);
  } while (object.moreMemberships?.size);
}
