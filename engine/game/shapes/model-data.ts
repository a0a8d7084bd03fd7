import { ShapeInstance } from '../../assets/shape-instance.js';
import { GameBaseData } from '../game-base.js';

/** A datablock that keeps a model loaded, so that its objects have their shape from their first tick. */
export abstract class ModelData extends GameBaseData {
  private readonly preloaded = new ShapeInstance(this.console);

  abstract get modelFile(): string;

  override onRemove(): void {
    this.preloaded.load('');
  }

  protected override preload(): void {
    this.preloaded.load(this.modelFile);
  }
}
