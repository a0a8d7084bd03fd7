import { ScriptError } from '../base/errors.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { toNumber } from '../base/value.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimGroup, type SimSet } from '../sim/sim-set.js';
import type { Random } from './random.js';

/** Adds objects to the end of the set. An object that joins a group leaves its previous group. @script SimSet::add */
export function addObjects(set: SimSet, ...objects: AnyValue[]): void {
  withEach(set, 'add', objects);
}

/** Removes objects from the set without deleting them. @script SimSet::remove */
export function removeObjects(set: SimSet, ...objects: AnyValue[]): void {
  withEach(set, 'remove', objects);
}

/** One bad argument does not stop the others. */
function withEach(set: SimSet, method: 'add' | 'remove', references: readonly AnyValue[]): void {
  for (let index = 0; index < references.length; index++) {
    try {
      const object = set.console.sim.require(references[index] ?? '');
      if (method === 'add') set.add(object);
      else set.remove(object);
    } catch (error) {
      set.console.reportCaught(`SimSet::${method}`, error);
    }
  }
}

/**
 * The id of the member at an index from 0 to `getCount() - 1`. Any other index is an error, and gives -1.
 * @script SimSet::getObject
 */
export function getObject(set: SimSet, index: Int): AnyValue {
  const object = index < 0 ? undefined : set.at(index);
  if (object) return object.id;
  set.console.dialect.tolerate(`${set.describe()} has ${set.getCount()} members, so there is no member ${index}`);
  return -1;
}

/** The index of an object in the set, or -1 if it is not a member. @script SimSet::getObjectIndex */
export function getObjectIndex(set: SimSet, object: AnyValue): Int {
  const found = set.console.sim.find(object);
  return found ? set.indexOf(found) : -1;
}

/** Whether an object is a direct member of the set. @script SimSet::isMember */
export function isMember(set: SimSet, object: AnyValue): boolean {
  return getObjectIndex(set, object) >= 0;
}

/** Whether the set would accept an object as a member. @script SimSet::acceptsAsChild */
export function acceptsAsChild(set: SimSet, object: SimObject): boolean {
  return set.refusalOf(object) === undefined;
}

/** The number of members, including the members of nested sets at any depth. @script SimSet::getFullCount */
export function getFullCount(set: SimSet): Int {
  return [...set.descendants()].length;
}

/** A member picked at random, or "" if there is none. @script SimSet::getRandom */
export function getRandomMember(random: Random, set: SimSet): SimObject | undefined {
  return set.at(random.getRandom(set.getCount() - 1));
}

/** Moves a member to the start of the set. @script SimSet::bringToFront */
export function bringToFront(set: SimSet, object: SimObject): void {
  set.moveTo(object, 0);
}

/** Moves a member to the end of the set. @script SimSet::pushToBack */
export function pushToBack(set: SimSet, object: SimObject): void {
  set.moveTo(object, set.getCount());
}

/** Moves a member to just before another. @script SimSet::reorderChild */
export function reorderChild(set: SimSet, object: SimObject, before: SimObject): void {
  const index = set.indexOf(before);
  if (index < 0) throw new ScriptError(`${before.describe()} is not a member`);
  set.moveTo(object, set.indexOf(object) < index ? index - 1 : index);
}

/**
 * Sorts the members. The named function takes two members, and returns less than 0 to put the first one first. Ties
 * keep their order.
 * @script SimSet::sort
 */
export function sortSet(set: SimSet, functionName: string): void {
  const compare = set.console.requireFunction(functionName);
  set.sort((a, b) => toNumber(compare(a.id, b.id)));
}

/** Calls a method on every member that has it, including the members of nested sets. @script SimSet::callOnChildren */
export function callOnChildren(set: SimSet, method: string, ...args: AnyValue[]): void {
  callOnEach(set.descendants(), method, args);
}

/** Calls a method on every direct member that has it. @script SimSet::callOnChildrenNoRecurse */
export function callOnChildrenNoRecurse(set: SimSet, method: string, ...args: AnyValue[]): void {
  callOnEach(set, method, args);
}

function callOnEach(objects: Iterable<SimObject>, method: string, args: readonly AnyValue[]): void {
  // The list is copied first, or a method that adds members could make the loop endless.
  for (const object of [...objects]) object.console.callMethod(object, method.toLowerCase(), [object.id, ...args]);
}

/** Prints the members. @script SimSet::listObjects */
export function listObjects(set: SimSet): void {
  for (const object of set) {
    set.console.log.info(
      'script',
      object.describe() + (object instanceof SimGroup ? `, with ${object.getCount()} members` : ''),
    );
  }
}
