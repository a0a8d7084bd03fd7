import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import { GuiCanvas } from '../../../gui/canvas/canvas.js';
import { GuiControl } from '../../../gui/canvas/control.js';

/** The sets that an object is in, its group included. */
export function setsOf(object: SimObject): SimSet[] {
  const sets: SimSet[] = [];
  for (let place = object.membership; place; place = place.next) sets.push(place.set);
  return sets;
}

/** Has a new object join the plain sets that its predecessor is in, such as the stack of active action maps. */
export function takeSets(old: SimObject, successor: SimObject, except?: SimObject): void {
  if (old.classInfo !== successor.classInfo) return;
  for (const set of setsOf(old)) if (!set.isGroup() && set !== except) set.add(successor);
}

/** Gives a new object the place in its group, or on the screen, that its predecessor has. */
export function takePlace(old: SimObject, successor: SimObject): void {
  const { group } = old;
  if (group instanceof GuiCanvas && old instanceof GuiControl && successor instanceof GuiControl) {
    if (successor.group !== group) group.substitute(old, successor);
  } else if (group && !(group instanceof GuiCanvas) && !group.refusalOf(successor)) {
    group.add(successor);
    if (group.has(old) && group.has(successor)) group.moveTo(successor, group.indexOf(old));
  }
}

/** Moves the members that other scripts have put into an object over to its successor. */
export function takeGuests(old: SimObject, successor: SimObject, isGuest: (member: SimObject) => boolean): void {
  if (!(old instanceof SimSet && successor instanceof SimSet)) return;
  const guests = old.toArray().filter((member) => isGuest(member) && !successor.refusalOf(member));
  // Guests are laid out for the size of their host.
  if (guests.length > 0 && old instanceof GuiControl && successor instanceof GuiControl) old.extent = successor.extent;
  for (const guest of guests) successor.add(guest);
}
