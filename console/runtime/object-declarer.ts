import type { DeclarationLink } from '../compiler/links.js';
import type { ScriptConsole } from '../script-console.js';
import { SimDataBlock } from '../sim/sim-datablock.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimGroup, SimSet } from '../sim/sim-set.js';
import { ScriptError } from './errors.js';
import type { Value } from './value.js';

/** Carries out one `new`, `singleton` or `datablock`: `begin`, then the fields, `add`, the children, and `finish`. */
export class ObjectDeclarer {
  constructor(
    private readonly console: ScriptConsole,
    private readonly link: DeclarationLink,
  ) {}

  /** Returns the object to set fields on: a new one, or the one that is being declared again. */
  begin(className: string, name: string, args: readonly Value[]): SimObject | undefined {
    this.console.stack.top.at = this.link.at;
    try {
      if (args.length > 0) throw new ScriptError('it takes no arguments after its name');
      const object = this.findRedeclared(className, name) ?? this.create(className, name);
      if (this.link.copySource !== undefined) object.assignFieldsFrom(this.findCopySource(this.link.copySource));
      return object;
    } catch (error) {
      this.reportFailure(className, name, error);
      return undefined;
    }
  }

  add(object: SimObject, parent: SimObject | undefined): boolean {
    const { sim, stack } = this.console;
    stack.top.at = this.link.at;
    try {
      if (!object.isRegistered) sim.register(object, this.link.keyword === 'datablock');
      else if (object instanceof SimDataBlock) object.redeclare();
      stack.resumeAbort();
      if (object.isRegistered) this.place(object, parent);
      return true;
    } catch (error) {
      this.reportFailure(object.classInfo.name, object.name, error);
      return false;
    }
  }

  finish(object: SimObject): number {
    this.console.stack.resumeAbort();
    return object.id;
  }

  private findRedeclared(className: string, name: string): SimObject | undefined {
    const { keyword, isInternalName } = this.link;
    const existing = keyword === 'new' || isInternalName ? undefined : this.console.sim.findByName(name);
    if (!existing || (keyword === 'datablock' && !(existing instanceof SimDataBlock))) return undefined;
    if (existing.classInfo !== this.console.classes.find(className)) {
      throw new ScriptError(`it is already declared as a ${existing.classInfo.name}`);
    }
    return existing;
  }

  private create(className: string, name: string): SimObject {
    const { classes, stack } = this.console;
    stack.reserveObject();
    const object = classes.require(className).create();
    if (this.link.keyword === 'datablock' && !(object instanceof SimDataBlock)) {
      throw new ScriptError('that class is not a datablock class; use "new" or "singleton"');
    }
    if (this.link.isInternalName) object.internalName = name;
    else if (name) object.name = name;
    object.declaredIn = stack.top.owner?.source;
    object.declaredAt = this.link.at;
    return object;
  }

  private findCopySource(name: string): SimObject {
    const source = this.console.sim.findByName(name);
    if (!source) throw new ScriptError(`there is no object ${name} to copy from`);
    return source;
  }

  private place(object: SimObject, parent: SimObject | undefined): void {
    const { sim } = this.console;
    const set = parent instanceof SimSet && parent.isRegistered ? parent : undefined;
    if (parent?.isRegistered && !set) this.console.reportError(`${parent.describe()} cannot hold other objects`);
    // Its onAdd, or an earlier declaration, may have chosen a group already.
    if (!object.group && !(set instanceof SimGroup)) sim.defaultGroupFor(object).add(object);
    try {
      set?.add(object);
    } catch (error) {
      this.console.reportCaught(object.describe(), error);
      if (!object.group) sim.rootGroup.add(object);
    }
  }

  private reportFailure(className: string, name: string, error: unknown): void {
    this.console.reportCaught(`${this.link.keyword} ${className}(${name})`, error);
  }
}
