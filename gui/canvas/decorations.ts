/** Draws borders, labels, and the icons that controls use when their profile has no skin. */
import type { Vec2 } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';
import { inset, rect } from '../base/geometry.js';
import type { GuiControlProfile } from './profile.js';
import type { Ink, Painter } from '../drawing/painter.js';

/** The values of a profile's `border`. */
const SUNKEN_GROOVE = 2;
const SUNKEN = 3;
const RAISED = 4;
const FILLED = 5;
const SKIN_RIM = -1;
const SKIN_PANEL = -2;
const SKIN_STRIP = -3;

/** The fractions of the spare space that go to the left of the text and above it. */
const ALIGNMENTS = { left: [0, 0.5], center: [0.5, 0.5], right: [1, 0.5], top: [0.5, 0], bottom: [0.5, 1] } as const;

/** Comma-separated polylines, in a square from -1 to 1. */
const MARKS = {
  check: '-0.9 0.05 -0.25 0.7 0.9 -0.65',
  down: '-1 -0.5 0 0.5 1 -0.5',
  up: '-1 0.5 0 -0.5 1 0.5',
  right: '-0.5 -1 0.5 0 -0.5 1',
  close: '-1 -1 1 1, 1 -1 -1 1',
  maximize: '-1 -1 1 -1 1 1 -1 1 -1 -1',
  restore: '-1 -0.4 0.4 -0.4 0.4 1 -1 1 -1 -0.4, -0.4 -1 1 -1 1 0.4',
  minimize: '-1 1 1 1',
} as const;

export function drawMark(
  painter: Painter,
  mark: keyof typeof MARKS,
  area: Readonly<Rect>,
  radius: number,
  ink: Ink,
): void {
  for (const line of MARKS[mark].split(',')) {
    const points = Array.from(line.matchAll(/(\S+) (\S+)/g), ([, x, y]): Vec2 => {
      return [area.x + area.width / 2 + Number(x) * radius, area.y + area.height / 2 + Number(y) * radius];
    });
    painter.stroke(points, 1.6, ink);
  }
}

export function drawBorder(
  painter: Painter,
  area: Readonly<Rect>,
  profile: GuiControlProfile,
  ink: Ink = profile.borderColor,
): void {
  const { border, borderThickness, isClassic, bevelColorHL: light, bevelColorLL: dark, borderColorNA: dim } = profile;
  const bevel = (outer: readonly [Ink, Ink], inner: readonly [Ink, Ink]): void => {
    drawBevel(painter, area, ...outer);
    drawBevel(painter, inset(area, 1), ...inner);
  };
  if (border === SUNKEN_GROOVE) bevel([dim, light], [light, dim]);
  else if (border === SUNKEN) bevel([dim, light], [dark, profile.fillColor]);
  else if (border === RAISED) bevel([light, dark], [profile.fillColor, ink]);
  else if (border === FILLED && isClassic) drawFilledBorder(painter, area, ink, profile.fillColor, borderThickness);
  else if (border > 0) painter.outline(area, isClassic ? 1 : borderThickness, ink, profile.cornerRadius);
  else if (border === SKIN_RIM) profile.skinOf(8)?.frame(painter, [0, 1, 2, 3, undefined, 4, 5, 6, 7], area);
  else if (border === SKIN_PANEL) profile.skinOf(9)?.panel(painter, 0, area);
  else if (border === SKIN_STRIP) profile.skinOf(3)?.strip(painter, 0, area);
}

/** A filled box with its border. */
export function drawBox(
  painter: Painter,
  area: Readonly<Rect>,
  profile: GuiControlProfile,
  fill: Ink,
  border?: Ink,
): void {
  painter.fill(area, fill, profile.cornerRadius);
  drawBorder(painter, area, profile, border);
}

/** Draws a box as Torque does: the fill is painted over the border colour, which shows through if it is translucent. */
export function drawFilledBorder(
  painter: Painter,
  area: Readonly<Rect>,
  border: Ink,
  fill: Ink,
  thickness: number = 1,
): void {
  painter.fill(area, border);
  painter.fill(inset(area, thickness), fill);
}

export function drawBevel(
  painter: Painter,
  { x, y, width, height }: Readonly<Rect>,
  topLeft: Ink,
  bottomRight: Ink,
): void {
  painter.fill(rect(x, y, width - 1, 1), topLeft);
  painter.fill(rect(x, y + 1, 1, height - 2), topLeft);
  painter.fill(rect(x, y + height - 1, width, 1), bottomRight);
  painter.fill(rect(x + width - 1, y, 1, height - 1), bottomRight);
}

/** Draws one line of text, aligned by the profile's `justify`. Text that does not fit is cut off at its end. */
export function drawLabel(
  painter: Painter,
  area: Readonly<Rect>,
  profile: GuiControlProfile,
  text: string,
  ink: Ink,
): void {
  const { justify, fontColors } = profile;
  const { font, spacing } = profile.fit(text, area.width);
  const [across, down] = ALIGNMENTS[justify];
  const slack = across > 0 ? Math.max(area.width - font.measure(text), 0) : 0;
  painter.text(
    area.x + Math.floor(slack * across),
    area.y + (profile.isClassic ? Math.trunc : Math.floor)((area.height - font.size) * down),
    text,
    font,
    ink,
    fontColors,
    spacing,
  );
}
