import { Sim, type ClassInfo, type ConsoleApi, type DataBlock, type ObjectClass } from '../object-model.js';
import { ScriptError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import { unitEnd } from '../base/units.js';
import { textEquals, toText, type Value } from '../base/value.js';
import type { Variable } from '../runtime/variables.js';
import { FieldPoller } from './field-poller.js';
import { IdTable } from './id-table.js';
import { leaveAllSets } from './memberships.js';
import { NameTable } from './name-table.js';
import { FIRST_DATABLOCK_ID, LAST_DATABLOCK_ID, SimDataBlock } from './sim-datablock.js';
import type { SimObject } from './sim-object.js';
import { SimGroup, SimSet } from './sim-set.js';

export { Sim };

const FIRST_DYNAMIC_ID = 16451;

/** Keeps objects by id and by name. */
export class ObjectRegistry extends Sim {
  rootGroup!: SimGroup;
  dataBlockGroup!: SimGroup;
  dataBlockRevision = 0;
  chooseNamesake: Sim['chooseNamesake'] = undefined;

  private readonly byId = new IdTable();
  private readonly byName = new NameTable();
  private readonly instantGroup: Variable;
  private readonly poller: FieldPoller;
  /** A cache of one: a script mostly asks for the same object many times in a row. */
  private lastId = 0;
  private lastFound: SimObject | undefined = undefined;
  private nextId = FIRST_DYNAMIC_ID;
  private nextDataBlockId = FIRST_DATABLOCK_ID;

  constructor(private readonly console: ConsoleApi) {
    super();
    this.instantGroup = console.globals.variable('$instantGroup');
    this.poller = console.service(FieldPoller);
  }

  createRootGroups(): void {
    this.rootGroup = this.permanentGroupNamed('RootGroup');
    this.register(this.rootGroup);
    this.dataBlockGroup = this.createPermanentGroup('DataBlockGroup');
  }

  createPermanentGroup(name: string): SimGroup {
    return this.add(this.permanentGroupNamed(name));
  }

  find(reference: Value): SimObject | undefined {
    return typeof reference === 'number' && reference === this.lastId ? this.lastFound : this.lookUp(reference);
  }

  findAs<Instance extends SimObject>(type: ObjectClass<Instance>, reference: Value): Instance | undefined {
    const object = this.find(reference);
    return object instanceof type ? object : undefined;
  }

  require(reference: Value): SimObject {
    const object = this.find(reference);
    if (!object) throw new ScriptError(`there is no object ${excerpt(toText(reference))}`);
    return object;
  }

  findByName(name: string): SimObject | undefined {
    const { byName, chooseNamesake } = this;
    if (!chooseNamesake) return byName.find(name);
    const namesakes: SimObject[] = [];
    for (let object = byName.find(name); object; object = byName.olderThan(object)) namesakes.push(object);
    return chooseNamesake(name.toLowerCase(), namesakes.reverse());
  }

  uniqueName(base: string): string {
    return this.byName.firstFree(base, (name) => this.console.classes.find(name) !== undefined);
  }

  all(): SimObject[] {
    return this.byId.all();
  }

  add<Instance extends SimObject>(object: Instance, group: SimGroup = this.rootGroup): Instance {
    this.register(object);
    if (object.isRegistered && !object.group) group.add(object);
    return object;
  }

  register(object: SimObject, id: number = this.nextId++): void {
    object.id = id;
    this.byId.add(object);
    this.lastId = id;
    this.lastFound = object;
    object.isRegistered = true;
    this.console.stack.objectsAdded++;
    this.linkNames(object);
    this.poller.add(object);
    try {
      object.onAdd?.();
    } catch (error) {
      this.forget(object);
      throw error;
    }
    const { collectors } = object.classInfo;
    if (collectors && !object.isBeingDeleted) for (const set of collectors) if (set.isRegistered) set.add(object);
  }

  collect(type: ClassInfo, set: SimSet): void {
    for (const info of this.console.classes.all())
      if (info.inherits(type)) info.collectors = [...(info.collectors ?? []), set];
  }

  addDataBlock(block: DataBlock, id: number): void {
    this.register(block, id);
    this.dataBlockGroup.add(block);
    this.nextDataBlockId = Math.max(this.nextDataBlockId, id + 1);
  }

  unregister(object: SimObject): void {
    if (!object.isRegistered || object.isBeingDeleted) return;
    object.isBeingDeleted = true;
    try {
      object.onRemove?.();
    } finally {
      this.forget(object);
    }
  }

  instantGroupFor(object: SimObject): SimGroup {
    const chosen = this.instantGroup.value ? this.find(this.instantGroup.value) : undefined;
    return chosen?.isGroup() && !chosen.refusalOf(object) ? chosen : this.rootGroup;
  }

  deleteDataBlocks(): void {
    for (const object of this.dataBlocks().reverse()) object.delete();
    this.nextDataBlockId = FIRST_DATABLOCK_ID;
  }

  dataBlocks(): SimDataBlock[] {
    const ids = Array.from(
      { length: this.nextDataBlockId - FIRST_DATABLOCK_ID },
      (_, index) => FIRST_DATABLOCK_ID + index,
    );
    return ids.map((id) => this.find(id)).filter((object) => object instanceof SimDataBlock);
  }

  deleteAll(): void {
    for (const object of this.all()) if (object.isGroup()) object.isPermanent = false;
    for (const object of this.all().reverse()) object.delete();
  }

  linkNames(object: SimObject): void {
    const { classInfo, superClassName: superClass, scriptClassName: scriptClass, objectName: name } = object;
    object.namespace = this.console.namespaces.acquire(classInfo.namespace, superClass, scriptClass, name);
    if (name) this.byName.add(object);
  }

  unlinkNames(object: SimObject): void {
    this.console.namespaces.release(object.namespace);
    object.namespace = object.classInfo.namespace;
    if (object.objectName) this.byName.remove(object);
  }

  private permanentGroupNamed(name: string): SimGroup {
    return Object.assign(new SimGroup(this.console), { name, isPermanent: true });
  }

  private forget(object: SimObject): void {
    if (!object.isRegistered) return;
    object.isBeingDeleted = true;
    leaveAllSets(object);
    this.console.scheduler.cancelAllOf(object);
    this.unlinkNames(object);
    this.poller.remove(object);
    this.byId.remove(object);
    this.lastId = 0;
    this.lastFound = undefined;
    object.isRegistered = false;
    this.console.stack.objectsAdded--;
  }

  takeDataBlockId(): number {
    while (this.find(this.nextDataBlockId)) this.nextDataBlockId++;
    if (this.nextDataBlockId <= LAST_DATABLOCK_ID) return this.nextDataBlockId++;
    throw new ScriptError(`there can be no more than ${LAST_DATABLOCK_ID - FIRST_DATABLOCK_ID + 1} datablocks`);
  }

  private lookUp(reference: Value): SimObject | undefined {
    if (typeof reference !== 'number') return this.findByText(reference);
    const object = this.byId.get(reference);
    this.lastId = object?.id ?? 0;
    return (this.lastFound = object);
  }

  private findByText(reference: Exclude<Value, number>): SimObject | undefined {
    // Several words name no object, even if the first is an id.
    if (typeof reference === 'object' && reference.length > 1) return undefined;
    const text = toText(reference);
    if (!text.includes('/')) return /^\d+$/.test(text) ? this.find(Number(text)) : this.findByName(text);

    let end = text.indexOf('/');
    let object = end > 0 ? this.findByText(text.slice(0, end)) : this.rootGroup;
    while (object && end < text.length) {
      const start = end + 1;
      end = unitEnd(text, start, '/');
      object = object instanceof SimSet && end > start ? this.findMember(object, text.slice(start, end)) : undefined;
    }
    return object;
  }

  /** The first member with that name. The set is searched only if several objects have it. */
  private findMember(set: SimSet, name: string): SimObject | undefined {
    const newest = this.byName.find(name);
    if (!newest || !this.byName.olderThan(newest)) return newest && set.has(newest) ? newest : undefined;
    for (const member of set) if (textEquals(member.name, name)) return member;
    return undefined;
  }
}
