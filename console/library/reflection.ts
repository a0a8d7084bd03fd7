/** Reflection: which functions and classes exist. */
import type { ClassRegistry } from '../sim/classes.js';
import type { Namespaces } from '../runtime/namespaces.js';
import { compareIgnoringCase } from '../base/value.js';

/** Whether a function is defined. @script */
export function isFunction(namespaces: Namespaces, name: string): boolean {
  return namespaces.lookup(name) !== undefined;
}

/** Whether a namespace, or one that it inherits from, has the method. @script */
export function isMethod(namespaces: Namespaces, namespace: string, method: string): boolean {
  return isFunction(namespaces, `${namespace}::${method}`);
}

/** The active package that supplies a function's current definition, or "". @script */
export function getFunctionPackage(namespaces: Namespaces, name: string): string {
  return namespaces.lookup(name)?.package?.name ?? '';
}

/** The active package that supplies a method's current definition, or "". @script */
export function getMethodPackage(namespaces: Namespaces, namespace: string, method: string): string {
  return getFunctionPackage(namespaces, `${namespace}::${method}`);
}

/** Whether there is an engine class of this name. @script */
export function isClass(classes: ClassRegistry, name: string): boolean {
  return classes.find(name) !== undefined;
}

/** Whether an engine class is `ancestor`, or inherits from it. @script */
export function isMemberOfClass(classes: ClassRegistry, name: string, ancestor: string): boolean {
  const other = classes.find(ancestor);
  return other !== undefined && (classes.find(name)?.inherits(other) ?? false);
}

/** The description of an engine class, as `help` shows it. @script */
export function getDescriptionOfClass(classes: ClassRegistry, name: string): string {
  return classes.require(name).binding.doc;
}

/** The engine classes that are or inherit from `ancestor`, sorted and separated by tabs. @script */
export function enumerateConsoleClasses(classes: ClassRegistry, ancestor: string = ''): string {
  const base = classes.require(ancestor || 'SimObject');
  const names = classes.all().flatMap((info) => (info.inherits(base) ? info.name : []));
  return names.sort(compareIgnoringCase).join('\t');
}
