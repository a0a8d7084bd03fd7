import { mClamp } from '../../console/library/math.js';
import type { GuiContext } from './context.js';
import type { GuiControl } from './control.js';
import type { Painter } from '../drawing/painter.js';
import { rect } from '../base/geometry.js';
import { GuiControlProfile } from './profile.js';

const PADDING = 5;
const MAX_WIDTH = 360;
const CURSOR_HEIGHT = 20;

/** Draws the tooltip of the control that the mouse has rested on, under the cursor and inside the window. */
export function paintTooltip(painter: Painter, { hovered, mouse, console, window }: GuiContext<GuiControl>): void {
  if (!hovered?.tooltipText || console.scheduler.now - mouse.restingSince < hovered.hovertime) return;
  const chosen = hovered.tooltipProfile?.isRegistered
    ? hovered.tooltipProfile
    : console.sim.findAs(GuiControlProfile, 'GuiToolTipProfile');
  const { font, fontColor, fillColor, borderColor, cornerRadius } = chosen ?? hovered.look;
  const lines = hovered.tooltipText.split('\n').flatMap((paragraph) => font.wrap(paragraph, MAX_WIDTH));
  const width = Math.ceil(lines.reduce((most, line) => Math.max(most, font.measure(line)), 0)) + 2 * PADDING;
  const height = lines.length * font.size + PADDING;
  const [x, y] = mouse.position;
  const top = y + CURSOR_HEIGHT + height > window.height ? y - height - PADDING : y + CURSOR_HEIGHT;
  const area = rect(mClamp(x, 0, Math.max(window.width - width, 0)), Math.max(top, 0), width, height);
  painter.fill(area, fillColor, cornerRadius);
  painter.outline(area, 1, borderColor, cornerRadius);
  lines.forEach((line, row) =>
    painter.text(area.x + PADDING, area.y + PADDING / 2 + row * font.size, line, font, fontColor),
  );
}
