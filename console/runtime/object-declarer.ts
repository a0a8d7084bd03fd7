import type { DeclarationLink } from '../compiler/links.js';
import type { ConsoleApi } from '../object-model.js';
import type { ClassInfo } from '../sim/classes.js';
import { MissingObject } from '../sim/missing-object.js';
import { assignmentsOf, isIdentifier } from '../sim/object-writer.js';
import { SimDataBlock } from '../sim/sim-datablock.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimSet } from '../sim/sim-set.js';
import { Subsystem } from './subsystem.js';
import { StandIns, standsInFor } from '../sim/stand-ins.js';
import { ScriptError } from '../base/errors.js';
import type { Value } from '../base/value.js';

/** Carries out one `new`, `singleton` or `datablock`: `begin`, then the fields, `add`, the children, and `finish`. */
export class ObjectDeclarer {
  private lastClass: { readonly spelling: string; readonly info: ClassInfo } | undefined = undefined;
  constructor(
    protected readonly console: ConsoleApi,
    protected readonly link: DeclarationLink,
  ) {}

  /** Returns the object to set fields on: a new one, or the one that is being declared again. */
  begin(className: string, name: string, parent: SimObject | undefined, args?: Value[]): SimObject | undefined {
    this.console.stack.top.at = this.link.at;
    try {
      const redeclared = name ? this.findRedeclared(className, name) : undefined;
      const object = redeclared ?? this.create(className, name, parent);
      if ((!redeclared || this.console.dialect.copiesWhenRedeclared) && !this.copyInto(object)) return undefined;
      if (args && !object.takeArguments) throw new ScriptError('it takes no arguments after its name');
      if (args) object.takeArguments?.(args);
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
      if (!object.isRegistered)
        sim.register(object, this.link.keyword === 'datablock' ? sim.takeDataBlockId() : undefined);
      else if (object instanceof SimDataBlock) object.redeclare();
      if (stack.isAborting) stack.resumeAbort();
      if (object.isRegistered) this.place(object, parent);
      return true;
    } catch (error) {
      this.reportFailure(object.classInfo.name, object.name, error);
      if (object.unresolvedFields && parent instanceof SimSet) this.place(this.standInFor(object), parent);
      return false;
    }
  }

  finish(object: SimObject): number {
    const { stack } = this.console;
    if (stack.isAborting) stack.resumeAbort();
    return object.id;
  }

  private findRedeclared(className: string, name: string): SimObject | undefined {
    const { keyword, isInternalName } = this.link;
    const existing = keyword === 'new' || isInternalName ? undefined : this.console.sim.findByName(name);
    if (!existing || (keyword === 'datablock' && !this.isRedeclarableDataBlock(existing))) return undefined;
    if (existing.classInfo !== this.console.classes.find(className) && !standsInFor(existing, className)) {
      throw new ScriptError(`it is already declared as a ${existing.declaredClassName}`);
    }
    return existing;
  }

  private isRedeclarableDataBlock(object: SimObject): boolean {
    return object instanceof SimDataBlock && (object.isNetworked || this.console.dialect.redeclaresLocalDataBlocks);
  }

  /** A mission object whose datablock is missing gets a placeholder, like one whose class is missing. */
  private standInFor(refused: SimObject): SimObject {
    const standIn = Object.assign(new MissingObject(this.console), {
      missingClass: refused.classInfo.name,
      name: refused.name,
    });
    for (const assignment of assignmentsOf(refused)) standIn.declareField(assignment);
    this.console.sim.register(standIn);
    return standIn;
  }

  private instantiate(className: string, parent: SimObject | undefined): SimObject {
    const { classes } = this.console;
    const isUnknown = !classes.find(className) && isIdentifier(className);
    const standIn =
      isUnknown && this.console.service(StandIns).create({ keyword: this.link.keyword, className, parent });
    if (standIn) return standIn;
    this.lastClass = { spelling: className, info: classes.require(className) };
    return this.lastClass.info.create();
  }

  private create(className: string, name: string, parent: SimObject | undefined): SimObject {
    const { stack } = this.console;
    stack.reserveObject();
    const object =
      this.lastClass?.spelling === className ? this.lastClass.info.create() : this.instantiate(className, parent);
    if (this.link.keyword === 'datablock' && !(object instanceof SimDataBlock)) {
      throw new ScriptError('that class is not a datablock class; use "new" or "singleton"');
    }
    if (this.link.isInternalName) object.internalName = name;
    else if (name) object.name = this.chooseName(name);
    object.declaredIn = stack.top.owner?.source;
    object.declaredAt = this.link.at;
    return object;
  }

  private chooseName(name: string): string {
    const { sim, dialect } = this.console;
    return this.link.keyword === 'new' && sim.findByName(name) ? dialect.resolveNameClash(name) : name;
  }

  /** Returns false if the object to copy from is missing. */
  private copyInto(object: SimObject): boolean {
    const { copySource } = this.link;
    if (copySource === undefined) return true;
    const source = this.console.sim.findByName(copySource);
    if (source) object.assignFieldsFrom(source);
    else this.console.dialect.onMissingCopySource(copySource);
    return source !== undefined;
  }

  private place(object: SimObject, parent: SimObject | undefined): void {
    if (parent?.isRegistered) this.placeInside(object, parent);
    // Its onAdd, or an earlier declaration, may have chosen a group already.
    else if (!object.group) object.defaultGroup.add(object);
  }

  private placeInside(object: SimObject, parent: SimObject): void {
    const set = parent instanceof SimSet ? parent : undefined;
    if (!set) this.nest(object, parent);
    if (!object.group && !set?.isGroup()) object.defaultGroup.add(object);
    try {
      set?.add(object);
    } catch (error) {
      this.console.reportCaught(object.describe(), error);
      if (!object.group) this.console.sim.rootGroup.add(object);
    }
  }

  private nest(object: SimObject, parent: SimObject): void {
    try {
      if (!parent.nest) throw new ScriptError('it cannot hold other objects');
      parent.nest(object);
    } catch (error) {
      this.console.reportCaught(parent.describe(), error);
    }
  }

  private reportFailure(className: string, name: string, error: unknown): void {
    this.console.reportCaught(`${this.link.keyword} ${className}(${name})`, error);
  }
}

/** Makes the declarer of each declaration as its script is linked. Live editing replaces `create`. */
export class DeclarerFactory extends Subsystem {
  create = (link: DeclarationLink): ObjectDeclarer => new ObjectDeclarer(this.console, link);
}
