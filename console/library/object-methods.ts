/** What every object can tell about itself. The class holds only what the engine needs. */
import { Source } from '../syntax/source.js';
import type { FilePath } from '../files/paths.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { textEquals } from '../base/value.js';
import type { SimObject } from '../sim/sim-object.js';
import type { SimGroup } from '../sim/sim-set.js';
import { ArrayObject } from './array-object.js';
import { methodsOf } from './help.js';
import { isMemberOfClass } from './reflection.js';

/** Its id. @script SimObject::getId */
export function getId(object: SimObject): Int {
  return object.id;
}

/** Its name, or "". @script SimObject::getName */
export function getName(object: SimObject): string {
  return object.name;
}

/** Renames it, which also changes where its methods are looked up. @script SimObject::setName */
export function setName(object: SimObject, name: string): void {
  object.name = name;
}

/** Its `internalName`. @script SimObject::getInternalName */
export function getInternalName(object: SimObject): string {
  return object.internalName;
}

/** Sets its `internalName`. @script SimObject::setInternalName */
export function setInternalName(object: SimObject, name: string): void {
  object.internalName = name;
}

/** The name of its engine class. @script SimObject::getClassName */
export function getClassName(object: SimObject): string {
  return object.classInfo.name;
}

/** Its `class`. @script SimObject::getClassNamespace */
export function getClassNamespace(object: SimObject): string {
  return object.scriptClass;
}

/** Sets its `class`. @script SimObject::setClassNamespace */
export function setClassNamespace(object: SimObject, name: string): void {
  object.scriptClass = name;
}

/** Its `superClass`. @script SimObject::getSuperClassNamespace */
export function getSuperClassNamespace(object: SimObject): string {
  return object.superClass;
}

/** Sets its `superClass`. @script SimObject::setSuperClassNamespace */
export function setSuperClassNamespace(object: SimObject, name: string): void {
  object.superClass = name;
}

/** Whether its engine class is that one, or inherits from it. @script SimObject::isMemberOfClass */
export function isInstanceOf({ console, classInfo }: SimObject, className: string): boolean {
  return isMemberOfClass(console.classes, classInfo.name, className);
}

/** Whether its methods are looked up in that namespace. @script SimObject::isInNamespaceHierarchy */
export function isInNamespaceHierarchy(object: SimObject, name: string): boolean {
  return object.namespace.chain().some((level) => textEquals(level.name, name));
}

/** Whether it has the method. @script SimObject::isMethod */
export function hasMethod(object: SimObject, name: string): boolean {
  return object.namespace.lookup(name.toLowerCase()) !== undefined;
}

/** Calls the method with that name. @script SimObject::call */
export function callMethod(object: SimObject, method: string, ...args: AnyValue[]): AnyValue {
  return object.console.callMethodByName(object, method, args);
}

/**
 * A new `ArrayObject` of its methods: each name, with its signature and description as lines.
 * @script SimObject::dumpMethods
 */
export function dumpMethods(object: SimObject): ArrayObject {
  const list = object.console.sim.add(new ArrayObject(object.console));
  for (const { name, signature, doc } of methodsOf(object)) list.add(name, `${signature}\n${doc}`);
  return list;
}

/** The id of the group that owns it, or 0. @script SimObject::getGroup */
export function getGroup(object: SimObject): Int {
  return object.group?.id ?? 0;
}

/** Whether it is the group, or is in it at any depth. @script SimObject::isChildOfGroup */
export function isChildOfGroup(object: SimObject, group: SimGroup): boolean {
  return object === group || (object.group?.isWithin(group) ?? false);
}

/** Prints it, and each group that holds it. @script SimObject::dumpGroupHierarchy */
export function dumpGroupHierarchy(object: SimObject): void {
  for (const level of [object, ...(object.group?.lineage() ?? [])]) object.console.log.info('script', level.describe());
}

/** Prints its engine class, and those that it inherits from. @script SimObject::dumpClassHierarchy */
export function dumpClassHierarchy({ console, classInfo }: SimObject): void {
  console.log.info(
    'script',
    classInfo.namespace
      .chain()
      .map(({ name }) => name)
      .join(' > '),
  );
}

/** The script file that declared it, or "". @script SimObject::getFilename */
export function getFilename(object: SimObject): string {
  return object.declaredIn?.path ?? '';
}

/** Changes what `getFilename` returns. @script SimObject::setFilename */
export function setFilename(object: SimObject, filename: FilePath): void {
  object.declaredIn = new Source(filename, '');
}

/** The line on which it was declared, or -1. @script SimObject::getDeclarationLine */
export function getDeclarationLine({ declaredIn, declaredAt }: SimObject): Int {
  return declaredIn?.text ? declaredIn.locate(declaredAt).line : -1;
}

/** Hides or shows it. @script SimObject::setHidden */
export function setHidden(object: SimObject, hidden: boolean = true): void {
  object.setField('hidden', Number(hidden));
}

/** Whether it is hidden. @script SimObject::isHidden */
export function isHidden(object: SimObject): boolean {
  return object.hidden;
}
