import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { ScenePass } from './scene-pass.js';

/** The render passes that features add. They are made along with the renderer, so a dedicated server makes none. */
export class PassRegistry extends Subsystem {
  private readonly factories: (() => ScenePass)[] = [];
  private readonly added = new Signal<[create: () => ScenePass]>();

  add(create: () => ScenePass): void {
    this.factories.push(create);
    this.added.emit(create);
  }

  /** Makes every pass that is registered, now or later, and adds it to `passes`. */
  fill(passes: Set<ScenePass>): void {
    for (const create of this.factories) passes.add(create());
    this.added.connect((create) => passes.add(create()));
  }
}
