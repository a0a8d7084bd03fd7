import type { ScriptConsole } from '../../../console/script-console.js';
import { buildShape } from '../../assets/build-shape.js';
import type { ImportedModel } from '../../assets/importers.js';
import type { SequenceData, ShapeData } from '../../assets/shape-data.js';
import type { Shape } from '../../assets/shape.js';
import { editableFormOf } from './editable-form.js';

/** A call that has changed a shape, with its arguments as a script gives them. */
export interface Change {
  readonly method: string;
  readonly args: readonly string[];
}

/** Where `addSequence` took a sequence from. */
export interface SequenceOrigin {
  readonly file: string;
  readonly sequence: string;
  readonly start: number;
  readonly end: number;
  readonly total: number;
}

/** A loaded model, with the edits that its constructor has made. */
export class EditedModel implements ImportedModel {
  readonly source: ShapeData;
  readonly changes: Change[] = [];
  readonly origins = new WeakMap<SequenceData, SequenceOrigin>();
  readonly blendReferences = new WeakMap<SequenceData, { readonly sequence: string; readonly frame: number }>();
  /** Other models that stay open during `onLoad`, since a script often imports many sequences from one. */
  readonly opened = new Map<string, EditedModel>();
  isLoading = false;
  private readonly dependencies: EditedModel[] = [];
  private users = 1;

  constructor(
    readonly console: ScriptConsole,
    readonly path: string,
    private readonly model: ImportedModel,
    private readonly onFreed?: () => void,
  ) {
    this.source = editableFormOf(model);
  }

  build(): Shape {
    const { console, path, model, source } = this;
    return model.source === source ? model.build() : buildShape(source, { console, path });
  }

  retain(): this {
    this.users++;
    return this;
  }

  /** Keeps another model's textures loaded for this model's lifetime. */
  borrowFrom(other: EditedModel): void {
    if (other !== this) this.dependencies.push(other.retain());
  }

  closeOpened(): void {
    for (const other of this.opened.values()) other.release();
    this.opened.clear();
  }

  release(): void {
    if (--this.users > 0) return;
    this.onFreed?.();
    for (const lender of this.dependencies) lender.release();
    this.model.release?.();
  }
}
