import { ShapeInstance } from '../../assets/shape-instance.js';
import { GameBaseData } from '../game-base.js';

/** A datablock that keeps its models loaded, so that its objects have their shape from their first tick. */
export abstract class ModelData extends GameBaseData {
  private readonly preloaded: ShapeInstance[] = [];

  /** The list always has the same length, with "" for an unused entry. */
  abstract get modelFiles(): readonly string[];

  override onRemove(): void {
    for (const instance of this.preloaded) instance.load('');
  }

  protected override preload(): void {
    this.modelFiles.forEach((file, index) => (this.preloaded[index] ??= new ShapeInstance(this.console)).load(file));
  }
}
