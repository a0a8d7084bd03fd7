import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import type { View } from '../../gfx/scene/view.js';
import { InstallOrder, RankedList } from '../kernel/install-order.js';

/** Draws something that is not a scene object, such as all particles or all decals. */
export interface Painter {
  /** Adds to the render list. It runs once for each view, after the lights are gathered and before any object. */
  submit(list: RenderList, view: View): void;
  /** Set for short-lived things, to leave them out of reflection probes, whose captures are kept. */
  readonly isTransient?: boolean;
}

/** What features add to the scene's picture. It is apart from `ScenePainter` so that a server makes no renderer. */
export class Painters extends Subsystem {
  /** Fires when a mission's last ghost is gone. Listeners free whatever they have cached for drawing that mission. */
  readonly missionDropped = new Signal();
  private readonly painters = new RankedList<Painter>(this.console.service(InstallOrder));

  /** Painters run in the order of their features. Returns the function that removes this one again. */
  add(painter: Painter): () => void {
    return this.painters.add(painter);
  }

  submit(list: RenderList, view: View, isProbeCapture: boolean): void {
    for (const painter of this.painters.items) if (!(isProbeCapture && painter.isTransient)) painter.submit(list, view);
  }
}
