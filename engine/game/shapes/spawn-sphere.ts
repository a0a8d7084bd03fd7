import { ScriptError } from '../../../console/base/errors.js';
import { quote } from '../../../console/base/escapes.js';
import type { Int, ObjectClass } from '../../../console/runtime/script-types.js';
import { VariableTable } from '../../../console/runtime/variables.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimGroup } from '../../../console/sim/sim-set.js';
import type { Amount } from '../../math/field-types.js';
import { NO_COLLIDERS, type Collider } from '../../physics/collider.js';
import { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import { ShapeBaseData } from './shape-base-data.js';
import { ShapeBase } from './shape-base.js';

/** The datablock of a marker. @script */
export class MissionMarkerData extends ShapeBaseData {}

/** A place that scripts look up. It is neither seen nor solid, and needs no datablock. @script */
export class MissionMarker extends ShapeBase {
  override typeMask = TypeMask.GameBase | TypeMask.ShapeBase | TypeMask.Marker;
  override isRenderEnabled = false;

  protected override get dataClass(): ObjectClass<MissionMarkerData> {
    return MissionMarkerData;
  }

  protected override isDataBlockOptional(): boolean {
    return true;
  }

  protected override buildShape(): readonly Collider[] {
    return NO_COLLIDERS;
  }
}

/** Where players or other objects come into the game. @script */
export class SpawnSphere extends MissionMarker {
  /** The class of the object that `spawnObject` makes. @script */
  spawnClass: string = '';

  /** The name of the spawned object's datablock. @script */
  spawnDatablock: string = '';

  /** More fields of the spawned object, as script: "a = 1; b = 2;". @script */
  spawnProperties: string = '';

  /** Script that runs after an object is spawned, with its id in `$SpawnObject`. @script */
  spawnScript: string = '';

  /** Whether an object is spawned as soon as the sphere is made. @script */
  autoSpawn: boolean = false;

  /** Whether a spawned object gets the sphere's transform. @script */
  spawnTransform: boolean = false;

  /** The radius within which scripts may place what they spawn. @script replicated */
  radius: Amount = 100;

  /** The weight with which scripts choose this sphere among others. The engine only stores this. @script */
  sphereWeight: number = 100;

  /** How likely scripts are to choose a place under a roof. The engine only stores this. @script */
  indoorWeight: number = 100;

  /** How likely scripts are to choose a place in the open. The engine only stores this. @script */
  outdoorWeight: number = 100;

  /** On the server: the sphere has been made, and has not spawned anything yet. @script */
  declare readonly onAddCallback: (id: Int) => void;

  /**
   * Makes the object that the sphere's fields describe, with any further fields, in `MissionCleanup`. Returns its id,
   * or -1.
   * @script
   */
  spawnObject(properties: string = ''): Int {
    const object = spawn(
      this.console,
      this.spawnClass,
      this.spawnDatablock,
      '',
      `${this.spawnProperties}\n${properties}`,
      this.spawnScript,
    );
    if (object instanceof SceneObject && (this.spawnTransform || this.autoSpawn)) object.place(this.pose);
    if (object) this.console.sim.findAs(SimGroup, 'MissionCleanup')?.add(object);
    return object?.id ?? -1;
  }

  protected override onStart(): void {
    if (this.isGhost) return;
    this.onAddCallback(this.id);
    if (!this.autoSpawn || !this.isRegistered) return;
    try {
      // The sphere makes it again when the mission is loaded.
      const object = this.console.sim.find(this.spawnObject());
      if (object) object.canSave = false;
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
    }
  }
}

function spawn(
  console: ScriptConsole,
  className: string,
  dataBlock: string,
  name: string,
  properties: string,
  script: string,
): SimObject | undefined {
  if (!className) throw new ScriptError('there is no class to spawn');
  // Torque's editor writes "None" for no datablock.
  const hasDataBlock = dataBlock !== '' && dataBlock.toLowerCase() !== 'none';
  const fields = `${hasDataBlock ? `dataBlock = ${quote(dataBlock)};` : ''}\n${properties}\n`;
  const made = console.scripts.evaluate(
    `return new (${quote(className)})(${quote(name)}) {${fields}};`,
    new VariableTable(),
  );
  const object = console.sim.find(made);
  console.globals.set('$SpawnObject', object?.id ?? '');
  if (object && script) console.scripts.evaluate(script, new VariableTable());
  return object?.isRegistered ? object : undefined;
}

/**
 * Makes an object of a class, and returns its id, or -1. `properties` is the body of its declaration, and `script` runs
 * afterwards, with the id in `$SpawnObject`.
 * @script
 */
export function spawnObject(
  console: ScriptConsole,
  className: string,
  dataBlock: string = '',
  name: string = '',
  properties: string = '',
  script: string = '',
): Int {
  return spawn(console, className, dataBlock, name, properties, script)?.id ?? -1;
}
