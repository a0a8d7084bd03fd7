import { pathKey, type FilePath } from '../../console/files/paths.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Field } from '../../console/sim/classes.js';
import type { Assignment, SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { PersistentIds } from './persistent-ids.js';
import { PrefabContents } from './prefab-contents.js';
import { SceneObject } from './scene-object.js';

class Prefabs extends Subsystem {
  readonly instances = new Set<Prefab>();
  /** The files that are being loaded, outermost first. */
  readonly loading: string[] = [];
  /** Holds the objects of every instance, so that they are not saved with the mission. */
  readonly group = this.console.sim.createPermanentGroup('PrefabGroup');
}

/**
 * One instance of a saved group. The file sets `$ThisPrefab` to a `SimGroup`, whose objects are placed relative to the
 * instance. What scripts change in them is saved with the instance, and is kept when the file is loaded anew. An object
 * is known again by its `internalName` or its name, or else by its class and its place in its group.
 * @script
 */
export class Prefab extends SceneObject {
  /** The file, usually a .prefab. @script */
  filename: FilePath = '';

  /** The instance is not ghosted; each of its objects is. */
  protected override isGhostable = false;
  private readonly prefabs = this.console.service(Prefabs);
  private contents: PrefabContents | undefined = undefined;
  /** Changes that are not applied, because the file is not loaded yet or has no such object. */
  private dormantChanges: string[] = [];

  /** Called when the prefab's objects have been created. @script */
  declare readonly onLoadCallback: (children: SimGroup) => void;

  /**
   * One change to the file's objects, as it is saved: the object, a field and its value, between tabs. It may be given
   * many times.
   * @script transient
   */
  get change(): string {
    return '';
  }

  set change(change: string) {
    if (!this.contents?.apply(change)) this.dormantChanges.push(change);
  }

  override onAdd(): void {
    super.onAdd();
    this.prefabs.instances.add(this);
    this.load();
  }

  override onRemove(): void {
    this.prefabs.instances.delete(this);
    this.contents?.group.delete();
    super.onRemove();
  }

  override savedAssignments(standard: Assignment[]): Assignment[] {
    return [...standard, ...this.listChanges().map((value) => ({ name: 'change', value }))];
  }

  /** The group that holds its objects. @script */
  getChildGroup(): SimGroup | undefined {
    return this.contents?.group;
  }

  /** How many fields differ from the file. A deleted object counts as one. @script */
  getChangeCount(): Int {
    return this.listChanges().length;
  }

  /** Recreates the prefab's objects from the file, and keeps this instance's changes. @script */
  reload(): void {
    this.load();
  }

  /** Recreates the prefab's objects from the file, and discards this instance's changes. @script */
  revert(): void {
    this.load([]);
  }

  /** Replaces the prefab instance with an ordinary group of its objects, and returns the group. @script */
  unlink(): SimGroup {
    const { contents, group: parent, name } = this;
    if (!contents?.group.isRegistered) throw new ScriptError('it has no objects');
    this.contents = undefined;
    (parent ?? this.console.sim.rootGroup).add(contents.group);
    parent?.moveTo(contents.group, parent.indexOf(this));
    this.delete();
    if (name) contents.group.name = name;
    return contents.group;
  }

  protected override updateBounds(): void {
    super.updateBounds();
    this.contents?.follow();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'filename') this.load();
    if (field.name === 'hidden') this.contents?.follow();
  }

  private listChanges(): string[] {
    return [...this.dormantChanges, ...(this.contents?.findChanges() ?? [])];
  }

  /** If the file is broken, the instance keeps its present objects. */
  private load(changes: readonly string[] = this.listChanges()): void {
    let group: SimGroup;
    try {
      if (!this.filename) return;
      group = this.runFile();
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
      return;
    }
    this.contents?.group.delete();
    if (!this.isRegistered) {
      group.delete();
      return;
    }
    const contents = (this.contents = new PrefabContents(this, group));
    this.dormantChanges = changes.filter((change) => !contents.apply(change));
    if (group.isRegistered) this.onLoadCallback(group);
  }

  private runFile(): SimGroup {
    const { console, prefabs, filename, world } = this;
    const { globals, sim } = console;
    if (prefabs.loading.includes(pathKey(filename))) throw new ScriptError(`${filename} holds an instance of itself`);
    const outerIds = world.persistentIds;
    const outerGroup = globals.get('$instantGroup') ?? '';
    const outerPrefab = globals.get('$ThisPrefab') ?? '';
    prefabs.loading.push(pathKey(filename));
    world.persistentIds = new PersistentIds<SceneObject>();
    globals.set('$instantGroup', prefabs.group.id);
    globals.set('$ThisPrefab', '');
    let group: SimObject | undefined;
    try {
      if (console.scripts.exec(filename)) group = sim.find(globals.get('$ThisPrefab') ?? '');
    } finally {
      prefabs.loading.pop();
      world.persistentIds = outerIds;
      globals.set('$instantGroup', outerGroup);
      globals.set('$ThisPrefab', outerPrefab);
    }
    if (group instanceof SimGroup && group.group === prefabs.group) return group;
    throw new ScriptError(`${filename} does not set $ThisPrefab to a new SimGroup`);
  }
}

/** Reloads every instance of a file. Returns how many there are. @script */
export function reloadPrefab(console: ScriptConsole, filename: FilePath): Int {
  const instances = [...console.service(Prefabs).instances].filter(
    (each) => pathKey(each.filename) === pathKey(filename),
  );
  for (const instance of instances) if (instance.isRegistered) instance.reload();
  return instances.length;
}
