import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { textEquals } from '../../../../console/base/value.js';
import { Graphics } from '../../../../gfx/device/graphics.js';
import { Materials } from '../../../../gfx/materials/materials.js';

const ADVANCED = 'Advanced Lighting';
const BASIC = 'Basic Lighting';
const SHADOW_MANAGER = 'ShadowMapManager';
/** The shader model that Advanced Lighting needs. */
const ADVANCED_VERSION = 3;

/**
 * Emulates Torque's two light managers. Basic Lighting uses light colours without gamma conversion, has only nearby sun
 * shadows, and has no effects that read depth.
 * @service
 */
export class LightManagers extends Subsystem {
  private active = '';

  /** Called when a light manager is activated. @script global */
  declare readonly onLightManagerActivateCallback: (name: string) => void;
  /** Called just before a light manager is deactivated. @script global */
  declare readonly onLightManagerDeactivateCallback: (name: string) => void;

  get isBasic(): boolean {
    return this.active === BASIC;
  }

  /** The names of the light managers, separated by tabs. @script */
  getLightManagerNames(): string {
    return [ADVANCED, BASIC].join('\t');
  }

  /** The name of the active light manager, or "" before one is chosen. @script */
  getActiveLightManager(): string {
    return this.active;
  }

  /** Activates a light manager. Returns false if the name is unknown, or the shader model is too low. @script */
  setLightManager(name: string): boolean {
    const chosen = [ADVANCED, BASIC].find((known) => textEquals(known, name));
    const version = this.console.service(Graphics).getPixelShaderVersion();
    if (!chosen || (chosen === ADVANCED && version < ADVANCED_VERSION)) return false;
    if (chosen !== this.active) this.switchTo(chosen);
    return true;
  }

  /** Deactivates and reactivates the light manager, which rebuilds every material. @script */
  resetLightManager(): void {
    if (this.active) this.switchTo(this.active);
  }

  /** Returns whether the name is "ShadowMapManager", the only shadow manager, or "" for the best available. @script */
  setShadowManager(name: string = ''): boolean {
    return name === '' || textEquals(name, SHADOW_MANAGER);
  }

  private switchTo(name: string): void {
    if (this.active) this.onLightManagerDeactivateCallback(this.active);
    this.active = name;
    this.console.service(Materials).reInitMaterials();
    this.onLightManagerActivateCallback(name);
  }
}
