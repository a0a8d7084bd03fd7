import { MissionMarker } from '../../game/shapes/spawn-sphere.js';
import { StaticShape } from '../../game/shapes/static-shape.js';

/** A named place that every client has, for a HUD or a map to show. @script */
export class WayPoint extends MissionMarker {
  /** What players are to know it by. @script replicated */
  markerName: string = '';

  protected override isScopeAlways = true;
}

/** A saved place and direction for a camera. @script */
export class CameraBookmark extends MissionMarker {
  /** On the server: it has been made. @script */
  declare readonly onAddCallback: () => void;

  /** On the server: it is about to be deleted. @script */
  declare readonly onRemoveCallback: () => void;

  override onAdd(): void {
    super.onAdd();
    if (!this.isGhost) this.onAddCallback();
  }

  override onRemove(): void {
    if (!this.isGhost) this.onRemoveCallback();
    super.onRemove();
  }
}

/** A `StaticShape` that every client has, however far away it is. @script */
export class ScopeAlwaysShape extends StaticShape {
  protected override isScopeAlways = true;
}
