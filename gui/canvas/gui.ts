import type { GuiCanvas } from './canvas.js';
import { GuiContext } from './context.js';
import type { GuiControl } from './control.js';

/**
 * An engine's GUI: the shared context, with the real types of its controls and its canvas.
 * @service
 */
export class Gui extends GuiContext<GuiControl, GuiCanvas> {}
