import { ScriptError } from '../../console/base/errors.js';
import { repeated, type Color, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { toNumber } from '../../console/base/value.js';
import type { Rect } from '../../gfx/device/texture.js';
import { GuiControl } from '../canvas/control.js';
import { toInk, type Painter } from '../drawing/painter.js';
import { rect } from '../base/geometry.js';

const PLOTS = 6;
const POINTS = 200;

/** How a plot is drawn. @script */
export enum GuiGraphType {
  Bar = 'Bar',
  Filled = 'Filled',
  Point = 'Point',
  PolyLine = 'PolyLine',
}

interface Plot {
  /** Newest first. */
  readonly data: number[];
  event: number;
}

/**
 * A graph with up to six plots. Each shows its last 200 values, newest on the right, scaled to fill the height.
 * @script
 */
export class GuiGraphCtrl extends GuiControl {
  /** How each plot is drawn. @script */
  plotType: GuiGraphType[] = repeated(PLOTS, GuiGraphType.PolyLine);
  /** The colour of each plot. @script */
  plotColor: Color[] = repeated(PLOTS, [1, 1, 1, 1]);
  /** The position of the zero line, from 0 at the top to 1 at the bottom. @script */
  centerY: number = 1;
  /** The name of a global variable to sample for each plot while the graph is awake. @script */
  plotVariable: string[] = repeated(PLOTS, '');
  /** The sampling interval of each `plotVariable`, in milliseconds. @script */
  plotInterval: Int[] = repeated(PLOTS, 0);

  /** The plots that share one scale. */
  private matched: number[] = [];
  private readonly plots = Array.from({ length: PLOTS }, (): Plot => ({ data: [], event: 0 }));

  /** Adds a number to a plot. @script */
  addDatum(plot: Int, value: number): void {
    const { data } = this.require(plot);
    data.length = Math.min(data.unshift(Number.isFinite(value) ? value : 0), POINTS);
  }

  /** Returns one of a plot's values, where index 0 is the newest; or -1 if there is none. @script */
  getDatum(plot: Int, index: Int): number {
    return this.require(plot).data[index] ?? -1;
  }

  /** Sets how a plot is drawn. @script */
  setGraphType(plot: Int, type: GuiGraphType): void {
    this.require(plot);
    this.plotType[plot] = type;
  }

  /** Samples a global variable into a plot, at an interval in milliseconds. @script */
  addAutoPlot(plot: Int, variable: string, interval: Int): void {
    const { globals, scheduler } = this.console;
    this.removeAutoPlot(plot);
    this.addDatum(plot, toNumber(globals.get(variable.replace(/^\$?/, '$')) ?? 0));
    this.require(plot).event = scheduler.post(Math.max(interval, 1), this, () =>
      this.addAutoPlot(plot, variable, interval),
    );
  }

  /** Undoes `addAutoPlot`. @script */
  removeAutoPlot(plot: Int): void {
    this.console.scheduler.cancel(this.require(plot).event);
  }

  /** Makes the given plots share one scale. @script */
  matchScale(...plots: Int[]): void {
    for (const plot of plots) this.require(plot);
    this.matched = plots;
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    this.plotVariable.forEach((variable, plot) => {
      if (variable && awake) this.addAutoPlot(plot, variable, this.plotInterval[plot] ?? 0);
      else if (variable) this.removeAutoPlot(plot);
    });
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const step = area.width / (POINTS - 1);
    const base = area.height * this.centerY;
    this.plots.forEach(({ data }, plot) => {
      const type = this.plotType[plot];
      const ink = toInk(this.plotColor[plot] ?? [1, 1, 1, 1]);
      const compared = this.matched.includes(plot) ? this.matched.flatMap((other) => this.require(other).data) : data;
      const scale = (base - 2) / (1.05 * Math.max(...compared, 1e-9));
      const points = data.map((value, index): Vec2 => [area.width - index * step, base - 1 - value * scale]);
      if (type === GuiGraphType.PolyLine) return painter.stroke(points, 1.25, ink);
      for (const [x, y] of points) {
        const column = rect(x - step, y, type === GuiGraphType.Bar ? Math.max(step - 1, step / 2) : step, base - y);
        painter.fill(type === GuiGraphType.Point ? rect(x - 1, y - 1, 2, 2) : column, ink);
      }
    });
  }

  private require(index: number): Plot {
    const plot = this.plots[index];
    if (!plot) throw new ScriptError(`plots are numbered from 0 to ${PLOTS - 1}`);
    return plot;
  }
}
