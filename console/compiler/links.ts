/**
 * Links: the functions, variables and caches that compiled code needs from the console that runs it.
 *
 * The compiler never touches a console. It lists its needs as links, generated code refers to them by number, and the
 * runtime's linker supplies each one.
 */
import type { ObjectDeclaration, Span } from '../syntax/ast.js';

export interface RoutineLink {
  readonly kind: 'routine';
  readonly at: number;
  /** Undefined for an anonymous function, which the linker names. Empty for a file's top level. */
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  readonly packageName: string | undefined;
  readonly parameters: readonly { readonly name: string; readonly defaultValue: Span | undefined }[];
  /** Whether its frames hold a table of locals. */
  readonly hasLocalTable: boolean;
}

export interface ConstantField {
  readonly at: number;
  readonly name: string;
  readonly index: string | undefined;
  readonly type: string | undefined;
  readonly value: string | number;
}

export interface DeclarationLink extends Pick<ObjectDeclaration, 'at' | 'keyword' | 'isInternalName' | 'copySource'> {
  readonly kind: 'declaration';
}

export type Link =
  | RoutineLink
  | DeclarationLink
  | { readonly kind: 'function'; readonly namespace: string | undefined; readonly name: string }
  | { readonly kind: 'parent'; readonly caller: RoutineLink; readonly name: string }
  | { readonly kind: 'method' | 'field' | 'global' | 'globalArray' | 'tag'; readonly name: string }
  | { readonly kind: 'constantFields'; readonly fields: readonly ConstantField[] };

export class LinkTable {
  readonly links: Link[] = [];
  private readonly bindings: string[] = [];
  private readonly shared = new Map<string, string>();

  /** Adds a link that is read where it is used. Suits code that runs once, of which a mission has a great deal. */
  add(link: Link): string {
    return `links[${this.links.push(link) - 1}]`;
  }

  /** Adds a link that is bound to a constant, which the JIT can see through. Links with the same `key` are one. */
  bind(link: Link, key?: string): string {
    const existing = key === undefined ? undefined : this.shared.get(key);
    if (existing) return existing;
    const name = `k${this.links.length}`;
    this.bindings.push(`const ${name} = ${this.add(link)};`);
    if (key !== undefined) this.shared.set(key, name);
    return name;
  }

  declareBindings(): string {
    return this.bindings.join('\n');
  }
}
