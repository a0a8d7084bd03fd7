/**
 * A registry of the Torque features that Flywheel lacks or ignores. `flywheel check` reads it for its porting report.
 */
import { Subsystem } from '../runtime/subsystem.js';

export const GAP_KINDS = ['class', 'function', 'method', 'callback', 'field', 'shader', 'format', 'file'] as const;
export type GapKind = (typeof GAP_KINDS)[number];

/** Stored in place of a reason, for something that does work. */
export const PROVIDED = '';

/** One thing that a game may use, and that will not work as it did in Torque. */
export interface Gap {
  readonly kind: GapKind;
  /** Findings with the same kind and name are counted together: "Material.cellSize", "shaders/waveP.hlsl". */
  readonly name: string;
  /** A sentence that says why, or what happens instead. */
  readonly reason: string;
}

/** A `new`, `singleton` or `datablock` as it is written in a script. */
export interface Declaration {
  readonly className: string;
  /** The object's name, or "" if it has none or the name is computed. */
  readonly name: string;
  /** The path of the script that contains the declaration. */
  readonly path: string;
  /** The value of a field if that is a constant. Its name has any letter case; an element is "diffuseMap[0]". */
  field(name: string): string | undefined;
}

export type Inspector = (declaration: Declaration) => readonly Gap[];

/** Each feature registers its gaps when it is installed. Lists of names are separated by white space. */
export class Gaps extends Subsystem {
  /** The reasons, by kind and by name in lower case. */
  private readonly ignored = new Map<string, string>();
  private readonly inspectors: { readonly className: string; readonly inspect: Inspector }[] = [];

  /** Functions, or "Class::method", that exist and have no effect. */
  ignoreCalls(names: string, reason: string): void {
    for (const name of split(names)) this.note(name.includes('::') ? 'method' : 'function', name, reason);
  }

  /** Classes whose objects can be made and have no effect. */
  ignoreClasses(names: string, reason: string): void {
    for (const name of split(names)) this.note('class', name, reason);
  }

  /**
   * Registers fields that have no effect in a class or its subclasses. A Torque field that the class does not declare
   * is reported in any case; registering it adds the reason.
   */
  ignoreFields(className: string, names: string, reason: string): void {
    for (const name of split(names)) this.note('field', `${className}.${name}`, reason);
  }

  /** File extensions, such as ".dif", that Torque reads and Flywheel does not. */
  lackFormats(extensions: string, reason: string): void {
    for (const extension of split(extensions)) this.note('format', extension, reason);
  }

  /**
   * Callbacks ("Class::name", or a function's name) that the engine calls by name, and that the bindings therefore do
   * not list.
   */
  provideCallbacks(names: string): void {
    for (const name of split(names)) this.note('callback', name, PROVIDED);
  }

  /** Torque's fields that work although the class does not declare them, such as those that it reads as they are set. */
  provideFields(className: string, names: string): void {
    this.ignoreFields(className, names, PROVIDED);
  }

  /**
   * Registers an inspector for each declaration of a class or its subclasses. It can read the game's files; no script
   * has run.
   */
  inspect(className: string, inspect: Inspector): void {
    this.inspectors.push({ className: className.toLowerCase(), inspect });
  }

  /** Undefined if no reason has been registered. */
  reasonFor(kind: GapKind, name: string): string | undefined {
    return this.ignored.get(`${kind} ${name.toLowerCase()}`);
  }

  inspectorsOf(className: string): Inspector[] {
    return this.inspectors.filter((each) => each.className === className.toLowerCase()).map(({ inspect }) => inspect);
  }

  private note(kind: GapKind, name: string, reason: string): void {
    this.ignored.set(`${kind} ${name.toLowerCase()}`, reason);
  }
}

function split(names: string): string[] {
  return names.trim().split(/\s+/);
}
