/** Gauges of the player that the client controls. They show nothing while it controls anything else, or a corpse. */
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

/** An opacity that rises from 0 to 1 and falls again in so many milliseconds; or 1, if that is none. */
function pulse({ scheduler }: ScriptConsole, period: number): number {
  return period > 0 ? 1 - Math.abs((2 * (scheduler.now % period)) / period - 1) : 1;
}

/** A bar of the player's health or energy. It is upright if it is no wider than it is high. @script */
export class GuiHealthBarHud extends GuiHudPanel {
  /** The colour of the bar. @script */
  damageFillColor: Color = [0, 1, 0, 1];

  /** Whether it shows energy, and not health. @script */
  displayEnergy: boolean = false;

  /** Whether it starts at the right or at the top. @script */
  flip: boolean = false;

  /** Below this share, the bar pulses. @script */
  pulseThreshold: Finite = 0.3;

  /** The milliseconds of a pulse, or 0 for none. @script */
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

  /** Its colour below `warnThreshold`. @script */
  warningColor: Color = [1, 0, 0, 1];

  /** Whether it shows energy, and not health. @script */
  showEnergy: boolean = false;

  /** Whether health is in points, and not in percent. @script */
  showTrueValue: boolean = false;

  /** Below this, the number has its `warningColor`. @script */
  warnThreshold: Finite = 50;

  /** Below this too, it pulses. @script */
  pulseThreshold: Finite = 25;

  /** The milliseconds of a pulse, or 0 for none. @script */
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
