import { MissionMarker } from '../../game/shapes/spawn-sphere.js';
import { StaticShape } from '../../game/shapes/static-shape.js';

/** A named position that is sent to every client, for a HUD or map to show. @script */
export class WayPoint extends MissionMarker {
  /** The name to show to players. @script replicated */
  markerName: string = '';

  protected override isScopeAlways = true;
}

/** A saved camera position and direction. @script */
export class CameraBookmark extends MissionMarker {
  /** On the server: called when the bookmark is created. @script */
  declare readonly onAddCallback: () => void;

  /** On the server: called just before the bookmark is deleted. @script */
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

/** A `StaticShape` that is sent to every client, regardless of distance. @script */
export class ScopeAlwaysShape extends StaticShape {
  protected override isScopeAlways = true;
}
