/** Sizes system fonts as Windows does for Torque, where a font's size is its line height. */
import type { FontDesign, Typeface, Typesetter } from '../../../../gui/base/game-window.js';

interface Family {
  /** Fonts with the same, or nearly the same, glyph widths. */
  readonly names: readonly string[];
  /** Above and below the baseline, in ems. */
  readonly ascent: number;
  readonly descent: number;
}

const ARIAL: Family = { names: ['Arial', 'Liberation Sans', 'Arimo', 'Helvetica'], ascent: 0.905, descent: 0.212 };
const FAMILIES: readonly Family[] = [
  ARIAL,
  { names: ['Times New Roman', 'Liberation Serif', 'Tinos', 'Times'], ascent: 0.891, descent: 0.216 },
  { names: ['Courier New', 'Liberation Mono', 'Cousine', 'Courier'], ascent: 0.833, descent: 0.3 },
  { names: ['Lucida Console', 'Monaco', 'Menlo', 'DejaVu Sans Mono'], ascent: 0.789, descent: 0.211 },
  { names: ['Consolas', 'Inconsolata'], ascent: 0.92, descent: 0.251 },
  { names: ['Verdana', 'DejaVu Sans'], ascent: 1.005, descent: 0.21 },
  { names: ['Tahoma', 'DejaVu Sans Condensed'], ascent: 1, descent: 0.207 },
  { names: ['Calibri', 'Carlito'], ascent: 0.952, descent: 0.269 },
  { names: ['Georgia', 'Gelasio'], ascent: 0.917, descent: 0.219 },
  { names: ['Segoe UI', 'Selawik'], ascent: 1.079, descent: 0.251 },
];
/** Windows rounds the em to whole pixels, and the ascent and descent up, which makes the em about this much smaller. */
const ROUNDING = 1;

function familyOf({ family }: Typeface): Family | undefined {
  const plain = (name: string): string => name.replace(/bold|italic|[ -]/gi, '').toLowerCase();
  return FAMILIES.find(({ names }) => names.some((name) => plain(name) === plain(family)));
}

/** Whether the player is likely to have the font, or one that looks like it. */
export function isCommonFont(face: Typeface): boolean {
  return familyOf(face) !== undefined;
}

/** Like Windows, this falls back to Arial for an unknown font. */
export function designOf(face: Typeface): FontDesign {
  const { names, ascent, descent } = familyOf(face) ?? ARIAL;
  const height = ascent + descent;
  return {
    em: Math.floor((face.size - ROUNDING) / height),
    baseline: Math.round((face.size * ascent) / height),
    substitutes: names,
  };
}

export function systemTypesetter(browser: Typesetter, face: Typeface): Typesetter {
  const designed = { family: face.family, size: face.size, design: designOf(face) };
  return {
    advanceOf: (_face, piece) => browser.advanceOf(designed, piece),
    rasterize: (_face, piece, pixelRatio, shift) => browser.rasterize(designed, piece, pixelRatio, shift),
  };
}
