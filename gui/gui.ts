import type { Vec3 } from '../console/runtime/script-types.js';
import type { ScriptConsole } from '../console/script-console.js';
import type { SimGroup } from '../console/sim/sim-set.js';
import type { GfxDevice } from '../gfx/device/device.js';
import { ActionMaps } from './action-map.js';
import type { GuiCanvas } from './canvas.js';
import type { GuiControl } from './control.js';
import type { GameWindow } from './game-window.js';
import { Painter } from './painter.js';
import { GuiControlProfile } from './profile.js';

/**
 * What an engine's controls share.
 * @service
 */
export class Gui {
  canvas: GuiCanvas | undefined;
  /** The control that has the keyboard. */
  firstResponder: GuiControl | undefined;
  /** The control under the mouse. */
  hovered: GuiControl | undefined;
  /** Holds the controls that have been taken off the canvas. */
  readonly group: SimGroup;
  readonly defaultProfile: GuiControlProfile;
  private createdPainter: Painter | undefined;

  constructor(
    readonly console: ScriptConsole,
    readonly window: GameWindow,
    private readonly device: GfxDevice,
  ) {
    const { sim } = console;
    this.group = sim.createPermanentGroup('GuiGroup');
    this.defaultProfile = sim.add(Object.assign(new GuiControlProfile(console), { name: 'GuiDefaultProfile' }));
    sim.add(Object.assign(console.service(ActionMaps).global, { name: 'GlobalActionMap' }));
  }

  get painter(): Painter {
    return (this.createdPainter ??= new Painter(this.device, this.window));
  }

  /** The width and height of the screen in pixels, and its bits a pixel. @script */
  getDesktopResolution(): Vec3 {
    return this.window.desktop;
  }

  /** Whether the game has the mouse. A browser grants that only after a click, and takes it back on Escape. @script */
  isMouseLocked(): boolean {
    return this.window.isPointerLocked;
  }
}
