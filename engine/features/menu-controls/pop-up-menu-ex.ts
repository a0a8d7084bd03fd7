import type { ByteColor, Int } from '../../../console/runtime/script-types.js';
import { GuiPopUpMenuCtrl } from '../../../gui/controls/lists/pop-up-menu.js';

/** A pop-up menu whose entries can stand under headings. @script */
export class GuiPopUpMenuCtrlEx extends GuiPopUpMenuCtrl {
  /** Whether `onHotTrackItem` is called. @script */
  hotTrackCallback: boolean = false;

  private hovered = -1;

  /** The mouse has come over the entry with that id, or with -1, left the list. @script */
  declare readonly onHotTrackItemCallback: (id: Int) => void;

  /** Adds a heading. @script */
  addCategory(text: string): void {
    this.entries.push({ text, id: -1, scheme: 0, isHeading: true });
  }

  /** The colour of an entry's patch. @script */
  getColorById(id: Int): ByteColor {
    return [...(this.entryWith(id)?.swatch ?? ([0, 0, 0, 0] as const))];
  }

  /** Has nothing chosen. @script */
  override setNoneSelected(_unused?: Int): void {
    super.setNoneSelected();
  }

  protected override onEntryHovered(id: number): void {
    if (id !== this.hovered && this.hotTrackCallback) this.onHotTrackItemCallback(id);
    this.hovered = id;
  }
}
