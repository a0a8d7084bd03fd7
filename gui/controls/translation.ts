import { toText } from '../../console/base/value.js';
import { GuiControl } from '../canvas/control.js';

/**
 * Looks up a control's text. `textID` names a global variable that holds the string's number, and the table is that of
 * the nearest `langTableMod`.
 */
export function translate(control: GuiControl, textID: string): string | undefined {
  if (!textID) return undefined;
  const { console } = control;
  const holder = [control, ...(control.parent?.lineage() ?? [])].find(
    (each): each is GuiControl => each instanceof GuiControl && each.langTableMod !== '',
  );
  const table =
    holder && console.sim.find(console.globals.get(`$I18N::${holder.langTableMod.replace(/[^a-z\d]+/gi, '_')}`) ?? '');
  const number = console.globals.get(textID.replace(/^\$?/, '$'));
  if (!table || number === undefined) return undefined;
  return toText(console.callMethodByName(table, 'getString', [number])) || undefined;
}
