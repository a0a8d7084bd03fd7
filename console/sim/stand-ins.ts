import type { ConsoleApi } from '../object-model.js';
import { Subsystem } from '../runtime/subsystem.js';
import { suggest } from '../base/suggestions.js';
import { MissingObject } from './missing-object.js';
import type { SimObject } from './sim-object.js';

const SAVED_WORLD_FILE = /\.(mis|prefab)$/i;

/** A `new`, `singleton` or `datablock` of a class that the engine lacks. */
export interface UnknownDeclaration {
  readonly keyword: 'new' | 'singleton' | 'datablock';
  readonly className: string;
  /** The object that it is declared inside. */
  readonly parent: SimObject | undefined;
}

/** An object that takes the place of one of an unknown class. */
export type StandIn = SimObject & { missingClass: string };

/** Returns undefined where an unknown class is to be an error. */
export type StandInFactory = (console: ConsoleApi, declaration: UnknownDeclaration) => StandIn | undefined;

/**
 * In a saved world, an object of an unknown class is kept. Elsewhere, the class name is most likely a typing mistake.
 */
const forSavedWorlds: StandInFactory = (console, { keyword, parent }) =>
  keyword === 'new' && (parent !== undefined || SAVED_WORLD_FILE.test(console.currentFile))
    ? new MissingObject(console)
    : undefined;

/** Makes the stand-ins for unknown classes, and reports each class once. */
export class StandIns extends Subsystem {
  factory = forSavedWorlds;
  /** In lower case. */
  private readonly reported = new Set<string>();

  create(declaration: UnknownDeclaration): StandIn | undefined {
    const standIn = this.factory(this.console, declaration);
    if (!standIn) return undefined;
    standIn.missingClass = declaration.className;
    standIn.classInfo.namespace.ignoresUnknownMethods = true;
    this.reportOnce(declaration.className);
    return standIn;
  }

  private reportOnce(className: string): void {
    if (this.reported.has(className.toLowerCase())) return;
    this.reported.add(className.toLowerCase());
    const { classes, log, stack } = this.console;
    const known = classes.all().map(({ name }) => name);
    const message = `objects of the unknown class ${className} are kept, and do nothing${suggest(className, known)}`;
    log.warn('console', `${stack.location()}: warning: ${message}`);
  }
}

export function standsInFor(object: SimObject, className: string): boolean {
  return (object as Partial<StandIn>).missingClass?.toLowerCase() === className.toLowerCase();
}
