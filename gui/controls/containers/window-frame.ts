import type { Rect } from '../../../gfx/device/texture.js';
import { drawBox, drawLabel, drawMark } from '../../canvas/decorations.js';
import type { Painter } from '../../drawing/painter.js';
import { inset, pad, rect, type Spacing } from '../../base/geometry.js';
import { GuiAlignment, type GuiControlProfile } from '../../canvas/profile.js';

/** In skin order. Each has normal, hovered and pressed parts. */
const BUTTONS = ['close', 'maximize', 'restore', 'minimize'] as const;
export type WindowButton = (typeof BUTTONS)[number];

/**
 * After the buttons come the title bar's left, right and middle parts (focused, then unfocused), then the other edges.
 */
const KEY_TITLE = 12;
const OTHER_TITLE = 15;
const LEFT = 18;
const RIGHT = 19;
const BOTTOM_LEFT = 20;
const BOTTOM = 21;
const BOTTOM_RIGHT = 22;
const SKIN_PARTS = 23;
const PLAIN_BUTTON = 22;
const BUTTON_GAP = 2;

/** In Torque, a window without a skin is drawn as a plain control. */
export function hasFrame(look: GuiControlProfile): boolean {
  return !look.isClassic || look.skinOf(SKIN_PARTS) !== undefined;
}

/** The thickness of a window's edges. The top edge is the title bar. */
export function edgesOf(look: GuiControlProfile): Spacing {
  const skin = look.skinOf(SKIN_PARTS);
  if (!hasFrame(look)) return [0, 0, 0, 0];
  if (!skin) return [look.font.size + 2 * Math.max(look.textOffset[1], 3), 1, 1, 1];
  return [skin.sizeOf(KEY_TITLE).height, skin.sizeOf(BOTTOM).height, skin.sizeOf(LEFT).width, skin.sizeOf(RIGHT).width];
}

/** Buttons are counted from the corner opposite the title. */
export function buttonArea(look: GuiControlProfile, windowWidth: number, index: number): Rect {
  const { width, height } = look.skinOf(SKIN_PARTS)?.sizeOf(0) ?? { width: PLAIN_BUTTON, height: PLAIN_BUTTON };
  const fromCorner = Math.min(look.textOffset[0], look.isClassic ? Infinity : 8) + index * (width + BUTTON_GAP);
  const x = look.justify === GuiAlignment.Left ? windowWidth - fromCorner - width : fromCorner;
  return rect(x, look.isClassic ? look.textOffset[1] : Math.floor((edgesOf(look)[0] - height) / 2), width, height);
}

export function drawFrame(painter: Painter, area: Rect, look: GuiControlProfile, title: string, isKey: boolean): void {
  const skin = look.skinOf(SKIN_PARTS);
  const edges = edgesOf(look);
  const bar = { ...area, height: edges[0] };
  const top = isKey ? KEY_TITLE : OTHER_TITLE;
  if (skin) {
    painter.fill(pad(area, edges), look.fillColor);
    skin.frame(painter, [top, top + 2, top + 1, LEFT, undefined, RIGHT, BOTTOM_LEFT, BOTTOM, BOTTOM_RIGHT], area);
  } else {
    drawBox(painter, area, look, look.fillColor);
    painter.clipped(bar, () => drawBox(painter, area, look, isKey ? look.fillColorHL : look.fillColorNA));
  }
  const [x, y] = look.textOffset;
  const classicRoom = rect(x, y, pad(area, edges).width, look.font.size);
  drawLabel(painter, look.isClassic ? classicRoom : inset(bar, x, 0), look, title, look.fontColor);
}

/** @param state 0 for normal, 1 for hovered, or 2 for pressed. */
export function drawButton(
  painter: Painter,
  area: Rect,
  look: GuiControlProfile,
  button: WindowButton,
  state: number,
): void {
  const skin = look.skinOf(SKIN_PARTS);
  if (skin) return skin.place(painter, 3 * BUTTONS.indexOf(button) + state, area);
  if (state > 0) painter.fill(area, state > 1 ? look.fillColorSEL : look.borderColor, 4);
  drawMark(painter, button, area, 4, look.fontColor);
}
