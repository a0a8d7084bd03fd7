import type { Int } from '../../../../console/runtime/script-types.js';
import type { Gui } from '../../../../gui/canvas/gui.js';

/** The values of `$MROk` and the others. */
export const ANSWERS = { Ok: 1, Cancel: 2, Retry: 3, DontSave: 4 };

/** The buttons of a `messageBox`. @script */
export enum MBButtons {
  Ok = 'Ok',
  OkCancel = 'OkCancel',
  RetryCancel = 'RetryCancel',
  SaveDontSave = 'SaveDontSave',
  SaveDontSaveCancel = 'SaveDontSaveCancel',
}

/**
 * Shows a browser dialog, which has at most OK and Cancel. Returns `$MROk`, `$MRRetry`, `$MRCancel` or `$MRDontSave`. A
 * server prints the text instead, and declines any choice.
 * @script
 */
export function messageBox(
  gui: Gui,
  title: string,
  message: string,
  buttons: MBButtons = MBButtons.OkCancel,
  _icon?: string,
): Int {
  const isChoice = buttons !== MBButtons.Ok;
  if (!gui.window.ask) gui.console.log.info('gui', `${title}: ${message}`);
  if (gui.window.ask?.(`${title}\n\n${message}`, isChoice) ?? !isChoice)
    return buttons === MBButtons.RetryCancel ? ANSWERS.Retry : ANSWERS.Ok;
  return buttons === MBButtons.SaveDontSave ? ANSWERS.DontSave : ANSWERS.Cancel;
}
