import type { Asset } from '../../../console/assets/asset-cache.js';
import { expandPath, pathKey, simplifyPath, type FilePath } from '../../../console/files/paths.js';
import { transformType, type Transform } from '../../../console/math/geometry.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { toText } from '../../../console/base/value.js';
import { matchesWildcard } from '../../../console/base/wildcards.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Field } from '../../../console/sim/classes.js';
import { SimObject, type Assignment } from '../../../console/sim/sim-object.js';
import type { SimGroup } from '../../../console/sim/sim-set.js';
import type { ImportedModel, ImportSettings } from '../../assets/importers.js';
import type { ShapeData } from '../../assets/shape-data.js';
import { ShapeLoader } from '../../assets/shape-loader.js';
import type { Shape } from '../../assets/shape.js';
import { EditedModel } from './edited-model.js';
import { importSequence } from './import-sequence.js';
import { KnownFailure, splitSource } from './names.js';

/** The axis that points up in a COLLADA file. @script */
export enum TSShapeConstructorUpAxis {
  X = 'X_AXIS',
  Y = 'Y_AXIS',
  Z = 'Z_AXIS',
  Default = 'DEFAULT',
}

/** Where the detail size of a COLLADA file's mesh comes from. @script */
export enum TSShapeConstructorLodType {
  DetectDTS = 'DetectDTS',
  SingleSize = 'SingleSize',
  TrailingNumber = 'TrailingNumber',
}

type Argument = string | number | boolean | number[] | Transform;

const UP_AXES = { X_AXIS: 'x', Y_AXIS: 'y', Z_AXIS: 'z', DEFAULT: undefined } as const;
const DETAIL_SIZES = { DetectDTS: undefined, SingleSize: 'single', TrailingNumber: 'named' } as const;

/** Sets how a model is imported, and edits the model each time that it loads. @script */
export class TSShapeConstructor extends SimObject {
  /** The path of the model. A model can have only one constructor. @script */
  baseShape: FilePath = '';
  /** Overrides a COLLADA file's `<up_axis>`. @script */
  upAxis: TSShapeConstructorUpAxis = TSShapeConstructorUpAxis.Default;
  /** If above 0, overrides a COLLADA file's `<unit>`, in metres. @script */
  unit: number = -1;
  /** `DetectDTS` means `TrailingNumber` in a model with the nodes "base01" and "start01", or else `SingleSize`. @script */
  lodType: TSShapeConstructorLodType = TSShapeConstructorLodType.DetectDTS;
  /** The size of the one level that `SingleSize` makes. @script */
  singleDetailSize: Int = 2;
  /** A prefix for the names of a COLLADA file's materials. @script */
  matNamePrefix: string = '';
  /** Tab-separated patterns for nodes to import even if `neverImport` matches them. @script */
  alwaysImport: string = '';
  /** Tab-separated patterns for nodes to skip. Their children and meshes move to their parent. @script */
  neverImport: string = '';
  /** Tab-separated patterns for meshes to import even if `neverImportMesh` matches them. @script */
  alwaysImportMesh: string = '';
  /** Tab-separated patterns for meshes to skip. @script */
  neverImportMesh: string = '';
  /** Whether the scale of a COLLADA file's nodes is dropped. @script */
  ignoreNodeScale: boolean = false;
  /** Whether a COLLADA model is moved so that the centre of its box is at the origin. @script */
  adjustCenter: boolean = false;
  /** Whether a COLLADA model is moved so that the bottom of its box is at the origin. @script */
  adjustFloor: boolean = false;

  /** Called when the model has been read, before it is used. Edit the shape here. @script */
  declare readonly onLoadCallback: () => void;
  /** Called when the model is no longer in use. @script */
  declare readonly onUnloadCallback: () => void;

  private readonly loader = this.console.service(ShapeLoader);
  private readonly registry = this.console.service(Constructors);
  private readonly declaredSequences = new Set<string>();
  private attached: EditedModel | undefined = undefined;
  private held: Asset<Shape> | undefined = undefined;
  private key = '';

  /** Each assignment of "FILE NAME" adds a sequence when the model loads, as do `sequence0`, `sequence1`... @script transient */
  get sequence(): FilePath {
    return '';
  }

  set sequence(source: FilePath) {
    if (source) this.declaredSequences.add(source);
  }

  /** The values of the `sequence` fields. */
  get listedSequences(): string[] {
    if (this.declaredSequences.size > 0) return [...this.declaredSequences];
    const numbered: string[] = [];
    for (let source; (source = toText(this.getField(`sequence${numbered.length}`)));)
      numbered.push(expandPath(source, this.declaredIn?.path ?? ''));
    return numbered;
  }

  get importSettings(): ImportSettings {
    return {
      upAxis: UP_AXES[this.upAxis],
      unit: this.unit > 0 ? this.unit : undefined,
      detailSizes: DETAIL_SIZES[this.lodType],
      singleDetailSize: this.singleDetailSize,
      materialPrefix: this.matNamePrefix,
      keepsNode: filterOf(this.alwaysImport, this.neverImport),
      keepsMesh: filterOf(this.alwaysImportMesh, this.neverImportMesh),
      ignoresNodeScale: this.ignoreNodeScale,
      centers: this.adjustCenter,
      standsOnFloor: this.adjustFloor,
    };
  }

  /**
   * The model. If it is not in use yet, it is loaded and kept for this object's lifetime.
   * @throws ScriptError
   */
  get model(): EditedModel {
    if (!this.attached) this.held ??= this.loader.acquireNow(this.baseShape);
    if (this.attached) return this.attached;
    throw new ScriptError(`${this.baseShape} ${this.held?.state === 'loading' ? 'is still loading' : 'is not loaded'}`);
  }

  /** @throws ScriptError */
  get shape(): ShapeData {
    return this.model.source;
  }

  override get defaultGroup(): SimGroup {
    return this.registry.group;
  }

  override onAdd(): void {
    this.claimModel();
    const asset = this.loader.cache.peek(this.baseShape);
    if (asset) this.guard(() => this.loader.reprocess(asset));
  }

  override onRemove(): void {
    this.dropModel();
  }

  override savedAssignments(standard: Assignment[]): Assignment[] {
    return [...standard, ...Array.from(this.declaredSequences, (value) => ({ name: 'sequence', value }))];
  }

  /** Edits a model that has just been read. */
  attach(path: string, imported: ImportedModel): EditedModel {
    if (this.attached) this.detach(this.attached);
    const model: EditedModel = new EditedModel(this.console, path, imported, () => this.detach(model));
    this.attached = model;
    model.isLoading = true;
    try {
      for (const listed of this.listedSequences) {
        const { file = listed, sequence } = splitSource(listed);
        this.attempt('sequence', () => importSequence(model, file, sequence, {}, (other) => this.open(other)));
      }
      this.onLoadCallback();
    } finally {
      model.isLoading = false;
      model.closeOpened();
    }
    return model;
  }

  /**
   * Applies an edit, records it for `writeChangeSet`, and updates the objects that use the shape.
   * @param change Must throw any `ScriptError` before modifying anything.
   */
  edit(method: string, args: readonly Argument[], change: (shape: ShapeData) => void): boolean {
    return this.attempt(method, () => {
      const { model } = this;
      try {
        this.console.stack.uncounted(() => change(model.source));
      } finally {
        if (!model.isLoading) model.closeOpened();
      }
      model.changes.push({ method, args: args.map(textOf) });
      this.notifyShapeChanged();
    });
  }

  /**
   * Opens another model to copy from, with its own constructor's edits applied.
   * @throws ScriptError
   */
  open(path: string): EditedModel {
    const { console, loader, model } = this;
    const found = loader.locate(path);
    if (found === undefined) {
      // Go through the cache, which reports a missing model only once.
      loader.acquireNow(path).release();
      throw new KnownFailure(`there is no file ${path}`);
    }
    const known = model.opened.get(keyOf(found));
    if (known) return known;
    let other = findConstructor(console, found)?.attached?.retain();
    try {
      const read = other ?? loader.read(found);
      other = read instanceof EditedModel ? read : new EditedModel(console, found, read);
    } catch (error) {
      throw new ScriptError(`${found}: ${messageOf(error)}`);
    }
    model.opened.set(keyOf(found), other);
    return other;
  }

  /** Updates the objects that use the shape. The editing methods do this automatically. @script */
  notifyShapeChanged(): void {
    const asset = this.model.isLoading ? undefined : this.loader.cache.peek(this.model.path);
    if (asset) this.guard(() => this.loader.rebuild(asset));
  }

  /** A script copied for another model often keeps the object's name, and so redeclares this object. */
  protected override onFieldChanged({ name }: Field): void {
    if (name !== 'baseShape' || this.keyOfBaseShape() === this.key) return;
    this.dropModel();
    this.declaredSequences.clear();
    this.claimModel();
  }

  private keyOfBaseShape(): string {
    return keyOf(this.loader.locate(this.baseShape) ?? this.baseShape);
  }

  private claimModel(): void {
    const { byModel } = this.registry;
    if (!this.baseShape) throw new ScriptError('it needs a baseShape');
    const key = this.keyOfBaseShape();
    const other = byModel.get(key);
    if (other) throw new ScriptError(`${this.baseShape} has a constructor already: ${other.describe()}`);
    byModel.set((this.key = key), this);
  }

  private dropModel(): void {
    const { held } = this;
    this.registry.byModel.delete(this.key);
    this.key = '';
    this.attached = this.held = undefined;
    held?.release();
  }

  private detach(model: EditedModel): void {
    if (this.attached !== model) return;
    this.onUnloadCallback();
    this.attached = undefined;
  }

  /** Runs `work`, logs any error, and returns whether it succeeded. Scripts test the result of an edit. */
  private attempt(subject: string, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof KnownFailure))
        this.console.reportCaught(`${this.name || 'TSShapeConstructor'}.${subject}`, error);
      return false;
    }
  }

  private guard(build: () => void): void {
    try {
      build();
    } catch (error) {
      throw new ScriptError(`${this.baseShape}: ${messageOf(error)}`);
    }
  }
}

class Constructors extends Subsystem {
  readonly byModel = new Map<string, TSShapeConstructor>();
  private createdGroup: SimGroup | undefined = undefined;

  get group(): SimGroup {
    return (this.createdGroup ??= this.console.sim.createPermanentGroup('TSShapeConstructorGroup'));
  }
}

/** @param path A file as `ShapeLoader.locate` gives it. */
export function findConstructor(console: ScriptConsole, path: string): TSShapeConstructor | undefined {
  return console.service(Constructors).byModel.get(keyOf(path));
}

/** A COLLADA file and its .cached.dts have one constructor, whichever of them is loaded. */
function keyOf(path: string): string {
  return pathKey(simplifyPath(path)).replace(/\.(cached\.dts|kmz)$/, '.dae');
}

function filterOf(always: string, never: string): (name: string) => boolean {
  const matches = (patterns: string, name: string): boolean =>
    patterns.split('\t').some((pattern) => pattern !== '' && matchesWildcard(pattern, name));
  return (name) => matches(always, name) || !matches(never, name);
}

function textOf(argument: Argument): string {
  if (typeof argument === 'boolean') return argument ? '1' : '0';
  return toText(typeof argument === 'object' && 'position' in argument ? transformType.toScript(argument) : argument);
}
