import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Tickable } from '../../../console/sim/ticker.js';
import type { Bounds } from '../../../gui/base/geometry.js';
import { NetObject } from '../../../net/ghosts/net-object.js';
import { Worlds } from '../../client/worlds.js';
import { Player } from '../../game/player/player.js';
import { boxAround } from '../../math/boxes.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { TypeMask } from '../../world/type-masks.js';

const EVERYWHERE = boxAround([0, 0, 0], Infinity);

/**
 * The rectangle in which a mission is played. A mission has one at most. When a player crosses its edge, the player's
 * datablock gets `onLeaveMissionArea(%player)` or `onEnterMissionArea(%player)`.
 * @script
 */
export class MissionArea extends NetObject {
  /** The rectangle: the x and y of its south-west corner, then its width and length. @script replicated */
  area: Bounds = [768, 768, 512, 512];

  /** The maximum height for aircraft. Only scripts use it. @script replicated */
  flightCeiling: Finite = 2000;

  /**
   * The distance below `flightCeiling` at which aircraft thrust starts to fade. Only scripts use it.
   * @script replicated
   */
  flightCeilingRange: Amount = 50;

  protected override isScopeAlways = true;

  override onAdd(): void {
    if (!this.isGhost) this.console.service(MissionAreaWatch).start(this);
    super.onAdd();
  }

  override onRemove(): void {
    this.console.service(MissionAreaWatch).stop(this);
    super.onRemove();
  }

  /** The rectangle, as "x y width length". @script */
  getArea(): Bounds {
    return this.area;
  }

  /** Sets the rectangle. Only the server can do this. @script */
  setArea(x: Int, y: Int, width: Int, height: Int): void {
    if (this.isGhost) throw new ScriptError('only the server can change it');
    this.area = [x, y, width, height];
  }

  /** Resends the fields to clients. Setting a field does this automatically. @script */
  postApply(): void {
    this.setMaskBits(MissionArea.sections.Fields);
  }

  /** Points on the edge count as inside. */
  contains([x = 0, y = 0]: readonly number[]): boolean {
    const [west, south, width, length] = this.area;
    return x >= west && x <= west + width && y >= south && y <= south + length;
  }
}

/**
 * Calls scripts when players cross the edge of the server's mission area. It ticks only while there is an area.
 * @service
 */
export class MissionAreaWatch extends Subsystem implements Tickable {
  private area: MissionArea | undefined = undefined;
  /** A new player counts as inside. */
  private readonly outside = new WeakSet<Player>();

  /** The server's `MissionArea`, if it has one. @script */
  getMissionAreaServerObject(): MissionArea | undefined {
    return this.area;
  }

  start(area: MissionArea): void {
    if (this.area) throw new ScriptError(`there is one already: ${this.area.describe()}`);
    this.area = area;
    this.console.ticker.add(this);
  }

  stop(area: MissionArea): void {
    if (area !== this.area) return;
    this.area = undefined;
    this.console.ticker.remove(this);
  }

  processTick(): void {
    const { console, outside } = this;
    for (const player of console.service(Worlds).server.container.findInBox(EVERYWHERE, TypeMask.Player)) {
      // A callback may have deleted the area, or another player.
      if (!this.area || !(player instanceof Player) || !player.callbacks) continue;
      const isInside = this.area.contains(player.position);
      if (isInside !== outside.has(player)) continue;
      if (isInside) outside.delete(player);
      else outside.add(player);
      const callback = isInside ? 'onentermissionarea' : 'onleavemissionarea';
      console.callMethod(player.callbacks, callback, [player.callbacks.id, player.id]);
    }
  }
}
