/** Gauges for the client's player. They are hidden while the client controls anything else, or the player is dead. */
import type { Color, Int } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { faded, toInk, type Painter } from '../../../gui/drawing/painter.js';
import { rect } from '../../../gui/base/geometry.js';
import { Network } from '../../../net/session/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import { getDamagePercent, getEnergyPercent } from '../../game/shapes/shape-methods.js';
import type { Finite } from '../../math/field-types.js';
import { TypeMask } from '../../world/type-masks.js';
import { GuiHudPanel } from './panel.js';

function findPlayer(console: ScriptConsole): ShapeBase | undefined {
  const object = GameConnection.toServer(console.service(Network))?.getControlObject();
  return object && object.typeMask & TypeMask.Player ? object : undefined;
}

/** An opacity that rises from 0 to 1 and back over `period` milliseconds. It is always 1 if the period is 0. */
function pulse({ scheduler }: ScriptConsole, period: number): number {
  return period > 0 ? 1 - Math.abs((2 * (scheduler.now % period)) / period - 1) : 1;
}

/** A bar that shows the player's health or energy. It is vertical unless it is wider than it is tall. @script */
export class GuiHealthBarHud extends GuiHudPanel {
  /** The colour of the bar. @script */
  damageFillColor: Color = [0, 1, 0, 1];

  /** Whether to show energy instead of health. @script */
  displayEnergy: boolean = false;

  /** Whether the bar fills from the right or the top. @script */
  flip: boolean = false;

  /** The bar pulses when it is below this fraction. @script */
  pulseThreshold: Finite = 0.3;

  /** The period of the pulse in milliseconds, or 0 for none. @script */
  pulseRate: Int = 0;

  protected override render(painter: Painter, area: Rect): void {
    const player = findPlayer(this.console);
    if (!player) return;
    const { width, height } = area;
    const share = this.displayEnergy ? getEnergyPercent(player) : 1 - getDamagePercent(player);
    const bar =
      width > height
        ? rect(this.flip ? width * (1 - share) : 0, 0, width * share, height)
        : rect(0, this.flip ? 0 : height * (1 - share), width, height * share);
    const opacity = share < this.pulseThreshold ? pulse(this.console, this.pulseRate) : 1;
    this.drawPanel(painter, area, () => painter.fill(bar, faded(toInk(this.damageFillColor), opacity)));
  }
}

/** The player's health or energy, as a number. @script */
export class GuiHealthTextHud extends GuiHudPanel {
  override frameColor: Color = [1, 1, 1, 1];

  /** The colour of the number. @script */
  textColor: Color = [0, 1, 0, 1];

  /** The colour of the number when it is below `warnThreshold`. @script */
  warningColor: Color = [1, 0, 0, 1];

  /** Whether to show energy instead of health. @script */
  showEnergy: boolean = false;

  /** Whether to show health in points instead of percent. @script */
  showTrueValue: boolean = false;

  /** The value below which the number is drawn in `warningColor`. @script */
  warnThreshold: Finite = 50;

  /** The number pulses when it is below both this value and `warnThreshold`. @script */
  pulseThreshold: Finite = 25;

  /** The period of the pulse in milliseconds, or 0 for none. @script */
  pulseRate: Int = 0;

  protected override render(painter: Painter, area: Rect): void {
    const player = findPlayer(this.console);
    if (!player) return;
    const { health, data } = player;
    const left = data.maxDamage - health.damage;
    const value = this.showEnergy
      ? health.energy
      : (left * (this.showTrueValue ? data.maxDamage : 100)) / data.maxDamage;
    const opacity = value < this.pulseThreshold ? pulse(this.console, this.pulseRate) : 1;
    const ink = value < this.warnThreshold ? faded(toInk(this.warningColor), opacity) : toInk(this.textColor);
    this.drawPanel(painter, area, () => this.drawCentred(painter, area, String(Math.trunc(value)), ink));
  }
}
