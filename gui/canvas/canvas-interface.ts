import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { GuiCursor } from './cursor.js';
import type { Bounds } from '../base/geometry.js';

/** What `GuiCanvas` adds to a control. Controls reach the canvas through this, since its class extends theirs. */
export interface CanvasInterface<Control> {
  setContent(control: Control): void;
  getContent(): Control | undefined;
  pushDialog(control: Control, layer?: Int, center?: boolean): void;
  popDialog(control?: Control): void;
  popLayer(layer?: Int): void;

  alwaysHandleMouseButtons: boolean;
  cursorOn(): void;
  cursorOff(): void;
  isCursorOn(): boolean;
  showCursor(): void;
  hideCursor(): void;
  isCursorShown(): boolean;
  setCursor(cursor: GuiCursor | undefined): void;
  getCursorPos(): Vec2;
  setCursorPos(point: Vec2, y?: number): boolean;
  cursorNudge(x: number, y: number): void;
  cursorClick(button: Int, isDown: boolean): void;
  getMouseControl(): Control | undefined;
  updatePointerLock(): void;

  displayWindow: boolean;
  numFences: Int;
  repaint(elapsedMS?: Int): void;
  reset(): void;
  getUpdateRegion(): Bounds;
}
