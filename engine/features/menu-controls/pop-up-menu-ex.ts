import type { ByteColor, Int } from '../../../console/runtime/script-types.js';
import { GuiPopUpMenuCtrl } from '../../../gui/controls/lists/pop-up-menu.js';

/** A pop-up menu whose entries can be grouped under headings. @script */
export class GuiPopUpMenuCtrlEx extends GuiPopUpMenuCtrl {
  /** Whether `onHotTrackItem` is called. @script */
  hotTrackCallback: boolean = false;

  private hovered = -1;

  /** Called when the mouse moves onto an entry, or with -1 when it leaves the list. @script */
  declare readonly onHotTrackItemCallback: (id: Int) => void;

  /** Adds a heading. @script */
  addCategory(text: string): void {
    this.entries.push({ text, id: -1, scheme: 0, isHeading: true });
  }

  /** The colour of an entry's swatch. @script */
  getColorById(id: Int): ByteColor {
    return [...(this.entryWith(id)?.swatch ?? ([0, 0, 0, 0] as const))];
  }

  /** Clears the selection. @script */
  override setNoneSelected(_unused?: Int): void {
    super.setNoneSelected();
  }

  protected override onEntryHovered(id: number): void {
    if (id !== this.hovered && this.hotTrackCallback) this.onHotTrackItemCallback(id);
    this.hovered = id;
  }
}
