/** The script methods of every object. They are here so that `SimObject` holds only what the engine needs. */
import { Source } from '../syntax/source.js';
import type { FilePath } from '../files/paths.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { textEquals } from '../base/value.js';
import type { SimObject } from '../sim/sim-object.js';
import type { SimGroup } from '../sim/sim-set.js';
import { ArrayObject } from './array-object.js';
import { methodsOf } from './help.js';
import { isMemberOfClass } from './reflection.js';

/** The object's id: a number that no other object has. @script SimObject::getId */
export function getId(object: SimObject): Int {
  return object.id;
}

/** The object's name, or "" if it has none. @script SimObject::getName */
export function getName(object: SimObject): string {
  return object.name;
}

/** Renames the object. Its methods are then looked up under the new name. @script SimObject::setName */
export function setName(object: SimObject, name: string): void {
  object.name = name;
}

/** The object's `internalName`, by which `set->name` finds it. @script SimObject::getInternalName */
export function getInternalName(object: SimObject): string {
  return object.internalName;
}

/** Sets the object's `internalName`, by which `set->name` finds it. @script SimObject::setInternalName */
export function setInternalName(object: SimObject, name: string): void {
  object.internalName = name;
}

/** The name of the object's engine class, such as "Player". @script SimObject::getClassName */
export function getClassName(object: SimObject): string {
  return object.classInfo.name;
}

/**
 * The object's `class` field: the script class in which its methods are looked up.
 * @script SimObject::getClassNamespace
 */
export function getClassNamespace(object: SimObject): string {
  return object.scriptClass;
}

/**
 * Sets the object's `class` field: the script class in which its methods are looked up.
 * @script SimObject::setClassNamespace
 */
export function setClassNamespace(object: SimObject, name: string): void {
  object.scriptClass = name;
}

/**
 * The object's `superClass` field: the script class in which methods are looked up after `class`.
 * @script SimObject::getSuperClassNamespace
 */
export function getSuperClassNamespace(object: SimObject): string {
  return object.superClass;
}

/**
 * Sets the object's `superClass` field: the script class in which methods are looked up after `class`.
 * @script SimObject::setSuperClassNamespace
 */
export function setSuperClassNamespace(object: SimObject, name: string): void {
  object.superClass = name;
}

/** Whether the object's engine class is `className`, or inherits from it. @script SimObject::isMemberOfClass */
export function isInstanceOf({ console, classInfo }: SimObject, className: string): boolean {
  return isMemberOfClass(console.classes, classInfo.name, className);
}

/**
 * Whether the object's methods are looked up in this namespace: its name, `class`, `superClass` or an engine class.
 * @script SimObject::isInNamespaceHierarchy
 */
export function isInNamespaceHierarchy(object: SimObject, name: string): boolean {
  return object.namespace.chain().some((level) => textEquals(level.name, name));
}

/** Whether the object has a method of this name. @script SimObject::isMethod */
export function hasMethod(object: SimObject, name: string): boolean {
  return object.namespace.lookup(name.toLowerCase()) !== undefined;
}

/** Calls one of the object's methods by its name, and returns the result. @script SimObject::call */
export function callMethod(object: SimObject, method: string, ...args: AnyValue[]): AnyValue {
  return object.console.callMethodByName(object, method, args);
}

/**
 * Returns a new `ArrayObject` of the object's methods. Each key is a name, and its value has the signature and the
 * description on separate lines.
 * @script SimObject::dumpMethods
 */
export function dumpMethods(object: SimObject): ArrayObject {
  const list = object.console.sim.add(new ArrayObject(object.console));
  for (const { name, signature, doc } of methodsOf(object)) list.add(name, `${signature}\n${doc}`);
  return list;
}

/** The id of the group that owns the object, or 0. @script SimObject::getGroup */
export function getGroup(object: SimObject): Int {
  return object.group?.id ?? 0;
}

/** Whether the object is inside a group at any depth, or is that group itself. @script SimObject::isChildOfGroup */
export function isChildOfGroup(object: SimObject, group: SimGroup): boolean {
  return object === group || (object.group?.isWithin(group) ?? false);
}

/** Prints the object, then each group that contains it, innermost first. @script SimObject::dumpGroupHierarchy */
export function dumpGroupHierarchy(object: SimObject): void {
  for (const level of [object, ...(object.group?.lineage() ?? [])]) object.console.log.info('script', level.describe());
}

/** Prints the object's engine class and the classes that it inherits from. @script SimObject::dumpClassHierarchy */
export function dumpClassHierarchy({ console, classInfo }: SimObject): void {
  console.log.info(
    'script',
    classInfo.namespace
      .chain()
      .map(({ name }) => name)
      .join(' > '),
  );
}

/** The path of the script file that declared the object, or "". @script SimObject::getFilename */
export function getFilename(object: SimObject): string {
  return object.declaredIn?.path ?? '';
}

/** Sets which script file counts as having declared the object. @script SimObject::setFilename */
export function setFilename(object: SimObject, filename: FilePath): void {
  object.declaredIn = new Source(filename, '');
}

/** The line of its script file on which the object was declared, or -1. @script SimObject::getDeclarationLine */
export function getDeclarationLine({ declaredIn, declaredAt }: SimObject): Int {
  return declaredIn?.text ? declaredIn.locate(declaredAt).line : -1;
}

/** Hides or shows the object. @script SimObject::setHidden */
export function setHidden(object: SimObject, hidden: boolean = true): void {
  object.setField('hidden', Number(hidden));
}

/** Whether the object is hidden. @script SimObject::isHidden */
export function isHidden(object: SimObject): boolean {
  return object.hidden;
}
