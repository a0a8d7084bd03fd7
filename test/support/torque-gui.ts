/** Screens and fonts for the tests of a Torque game's GUI. */
import { deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { QUAD_FLOATS } from '../../gfx/quads/quad-list.js';
import { Gui } from '../../gui/canvas/gui.js';
import type { TestEngine } from './engine.js';
import { startTorque } from './torque.js';
import { User } from './user.js';

export const PROFILES = `
  new GuiControlProfile(GuiDefaultProfile) {
    modal = true; border = 0; fontSize = 20;
    fillColor = "1 0 0"; fillColorHL = "2 0 0"; fillColorNA = "3 0 0"; fillColorSEL = "4 0 0";
    borderColor = "5 0 0"; borderColorHL = "6 0 0"; borderColorNA = "7 0 0";
    fontColor = "11 0 0"; fontColorHL = "12 0 0"; fontColorNA = "13 0 0"; fontColorSEL = "14 0 0";
  };`;

/**
 * Like `startScreen`, in a Torque game. Characters are 10 wide and 20 high, and each colour is identified by its red.
 */
export async function startTorqueScreen(t, controls = '', script = '', files = {}) {
  const game = await startTorque(
    t,
    `function note(%text) { $notes = $notes SPC %text; } new GuiCanvas(Canvas); ${PROFILES} ${script}
    Canvas.setContent(new GuiControl(Screen) { extent = "1024 768"; ${controls} });`,
    { files },
  );
  return { game, user: new User(game) };
}

/** Draws a frame, and gives "red x y width height" for each quad. */
export function drawn(game: TestEngine): string[] {
  game.eval('Canvas.repaint();');
  const { quads } = game.console.service(Gui).painter.screen;
  return Array.from({ length: quads.length }, (_, index) => {
    const { x, y, width, height } = quads.shownArea(index);
    return [quads.floats.data[index * QUAD_FLOATS + 12], x, y, width, height].join(' ');
  });
}

export interface TestGlyph {
  /** Coverage values, from 0 to 255. */
  rows: number[][];
  advance: number;
  left?: number;
  /** The height of the glyph's top above the baseline. */
  rise?: number;
}

/** A font cache whose glyphs stand side by side in one picture. */
export function uftOf(glyphs: Record<string, TestGlyph>, { size = 20, baseline = 16, filterType = -1 } = {}) {
  const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
  const sheet = Buffer.alloc(64 * 32);
  let x = 0;
  const records = Object.values(glyphs).map(({ rows, advance, left = 0, rise = rows.length }) => {
    const width = rows[0]?.length ?? 0;
    rows.forEach((row, y) => sheet.set(row, 64 * y + x));
    x += width;
    return Buffer.concat([Buffer.alloc(2), ints(x - width, 0, width, rows.length, left, rise, advance)]);
  });
  const codes = Object.keys(glyphs).map((character) => character.charCodeAt(0));
  const first = Math.min(...codes);
  const last = Math.max(...codes);
  const table = ints(...Array.from({ length: last - first + 1 }, (_, at) => codes.indexOf(first + at))).swap32();
  const packed = deflateSync(table);
  const picture = Object.assign(new PNG(), { width: 64, height: 32, data: sheet });
  return Buffer.concat([
    ints(3),
    Buffer.from('\x04Test'),
    ints(size, 0, size, baseline, baseline, size - baseline, codes.length),
    ...records,
    ints(1),
    PNG.sync.write(picture, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType }),
    ints(x, 0, 0, first, last, packed.length),
    packed,
  ]);
}
