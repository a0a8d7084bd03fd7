import { NamedColors } from '../../../console/runtime/named-colors.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { STOCK_COLORS } from './table.js';

/** The number of named colours. @script */
export function getStockColorCount(): Int {
  return STOCK_COLORS.length;
}

/** The name of the named colour at an index, or "". @script */
export function getStockColorName(index: Int): string {
  return STOCK_COLORS[index]?.name ?? '';
}

/** Whether a name is one of the named colours. @script */
export function isStockColor(console: ScriptConsole, name: string): boolean {
  return console.service(NamedColors).find(name) !== undefined;
}

/** The four channels of a named colour from 0 to 255, or "". @script */
export function getStockColorI(console: ScriptConsole, name: string): AnyValue {
  return console.service(NamedColors).find(name) ?? '';
}

/** The four channels of a named colour from 0 to 1, or "". @script */
export function getStockColorF(console: ScriptConsole, name: string): AnyValue {
  const color = console.service(NamedColors).find(name);
  return color?.map((byte) => byte / 255) ?? '';
}
