import { mClamp, mSaturate } from '../../../console/library/math.js';
import type { Color, Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { blend, drawGradient } from '../../../gui/drawing/gradient.js';
import { toInk, WHITE, type Ink, type Painter } from '../../../gui/drawing/painter.js';
import { inset, rect } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';

/** The display mode of a `GuiColorPickerCtrl`. "Pallete" is Torque's spelling. @script */
export enum GuiColorPickMode {
  Palette = 'Pallete',
  HorizColor = 'HorizColor',
  VertColor = 'VertColor',
  HorizBrightnessColor = 'HorizBrightnessColor',
  VertBrightnessColor = 'VertBrightnessColor',
  BlendColor = 'BlendColor',
  HorizAlpha = 'HorizAlpha',
  VertAlpha = 'VertAlpha',
  Dropper = 'Dropper',
}

/** A gradient along one axis, possibly translucent. The picker is drawn as a stack of these. */
type Layer = readonly [axis: 0 | 1, inkAt: (share: number) => Ink];

const BLACK: Ink = [0, 0, 0, 255];
/** How many positions along each axis `setSelectorColor` tries. */
const MAX_SEARCH_STEPS = 256;

function hue(share: number): Ink {
  const channel = (peak: number): number => 255 * mSaturate(2 - Math.abs(((6 * share - peak + 9) % 6) - 3));
  return [channel(0), channel(2), channel(4), 255];
}

const darkening = (share: number): Ink => [0, 0, 0, 255 * share];
const grey = (share: number): Ink => blend(BLACK, WHITE, share);

/** A colour picker. A click runs `command`, and dragging runs `altCommand`. @script */
export class GuiColorPickerCtrl extends GuiControl {
  /** The colour that "Pallete" shows, and that "BlendColor" mixes with white and black. @script */
  baseColor: Color = [1, 0, 1, 1];
  /** The colour under the selector. @script */
  pickColor: Color = [0, 0, 0, 1];
  /** The range of colours that is shown. "Dropper" picks a colour from whatever is drawn behind the control. @script */
  displayMode: GuiColorPickMode = GuiColorPickMode.Palette;
  /** Whether moving the selector runs `command` instead of `altCommand`. @script */
  actionOnMove: boolean = false;
  /** Whether the selector is drawn. @script */
  showReticle: boolean = true;
  /** Half the width of the selector. @script */
  selectorGap: Int = 1;

  private selector: Vec2 = [0, 0];

  private get layers(): Layer[] {
    const base = toInk(this.baseColor);
    const layers: Record<GuiColorPickMode, Layer[]> = {
      Pallete: [[0, (): Ink => base]],
      HorizColor: [[0, hue]],
      VertColor: [[1, hue]],
      HorizBrightnessColor: [
        [0, hue],
        [1, darkening],
      ],
      VertBrightnessColor: [
        [1, hue],
        [0, darkening],
      ],
      BlendColor: [
        [0, (share): Ink => blend(WHITE, base, share)],
        [1, darkening],
      ],
      HorizAlpha: [[0, grey]],
      VertAlpha: [[1, grey]],
      Dropper: [],
    };
    return layers[this.displayMode];
  }

  /** The selector's position. @script */
  getSelectorPos(): Vec2 {
    return this.selector;
  }

  /** Moves the selector, and picks the colour there. @script */
  setSelectorPos([x, y]: Vec2): void {
    this.selector = [mClamp(Math.round(x), 0, this.bounds.width - 1), mClamp(Math.round(y), 0, this.bounds.height - 1)];
    this.updateColor();
  }

  /** Moves the selector to the nearest match for a colour. @script */
  setSelectorColor(color: Color): void {
    const { layers, extent } = this;
    const wanted = toInk(color);
    const placesOn = (axis: 0 | 1): number[] => {
      const count = layers.some(([along]) => along === axis) ? Math.min(extent[axis], MAX_SEARCH_STEPS) : 1;
      return Array.from({ length: count }, (_, index) => (index * (extent[axis] - 1)) / (count - 1 || 1));
    };
    const rows = placesOn(1);
    let best = { point: this.selector, distance: Infinity };
    for (const x of placesOn(0))
      for (const y of rows) {
        const [red, green, blue] = this.inkAt(layers, [x, y]);
        const distance = Math.hypot(red - wanted[0], green - wanted[1], blue - wanted[2]);
        if (distance < best.distance) best = { point: [x, y], distance };
      }
    this.setSelectorPos(best.point);
  }

  /** Updates `pickColor` from the selector's position, for example after `baseColor` has changed. @script */
  updateColor(): void {
    if (this.displayMode === GuiColorPickMode.Palette) return;
    const isDropper = this.displayMode === GuiColorPickMode.Dropper;
    const [red, green, blue] = isDropper ? this.inkOnScreen() : this.inkAt(this.layers, this.selector);
    this.pickColor = [red / 255, green / 255, blue / 255, 1];
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    if (button !== 0) return false;
    this.setSelectorPos([...at]);
    this.performAction();
    return true;
  }

  override onMouseDrag({ at }: Pointer): void {
    this.setSelectorPos([...at]);
    if (this.actionOnMove) this.performAction();
    else this.runCommand(this.altCommand);
  }

  override keepsTouch(): boolean {
    return true;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { layers, selector, selectorGap: gap, look } = this;
    for (const [axis, inkAt] of layers) drawGradient(painter, area, axis, inkAt);
    for (const [axis] of this.showReticle && this.displayMode !== GuiColorPickMode.Palette ? layers : []) {
      const line = axis ? rect(0, selector[1], area.width, 1) : rect(selector[0], 0, 1, area.height);
      painter.outline(inset(line, -gap), 1, WHITE);
    }
    if (look.border) painter.outline(area, 1, look.borderColor);
  }

  private inkAt(layers: readonly Layer[], point: Readonly<Vec2>): Ink {
    return layers.reduce((under, [axis, inkAt]) => {
      const ink = inkAt(point[axis] / (this.extent[axis] - 1 || 1));
      return blend(under, ink, ink[3] / 255);
    }, BLACK);
  }

  /** A browser discards a frame once it is shown, so this draws a new one to read from. */
  private inkOnScreen(): Ink {
    const { canvas, painter } = this.gui;
    const [left, top] = this.getGlobalPosition();
    canvas?.reset();
    canvas?.repaint();
    const { x, y } = painter.toPixels(rect(left + this.selector[0], top + this.selector[1], 1, 1));
    const { device } = painter.screen;
    const [red = 0, green = 0, blue = 0] = device.readPixels(undefined, rect(x, y, 1, 1));
    return [red, green, blue, 255];
  }
}
