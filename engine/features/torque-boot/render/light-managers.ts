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
 * Chooses between Torque's two ways of lighting. Basic Lighting takes the colours of lights as they are given, has
 * shadows only from the sun and near the camera, and has none of the effects that read depths.
 * @service
 */
export class LightManagers extends Subsystem {
  private active = '';

  /** A light manager has been chosen. @script global */
  declare readonly onLightManagerActivateCallback: (name: string) => void;
  /** One is about to be left. @script global */
  declare readonly onLightManagerDeactivateCallback: (name: string) => void;

  get isBasic(): boolean {
    return this.active === BASIC;
  }

  /** The names of the light managers, separated by tabs. @script */
  getLightManagerNames(): string {
    return [ADVANCED, BASIC].join('\t');
  }

  /** The name of the one in use, or "" before one is chosen. @script */
  getActiveLightManager(): string {
    return this.active;
  }

  /** Chooses a light manager. Returns false if there is none of that name, or the shader model is too low. @script */
  setLightManager(name: string): boolean {
    const chosen = [ADVANCED, BASIC].find((known) => textEquals(known, name));
    const version = this.console.service(Graphics).getPixelShaderVersion();
    if (!chosen || (chosen === ADVANCED && version < ADVANCED_VERSION)) return false;
    if (chosen !== this.active) this.switchTo(chosen);
    return true;
  }

  /** Leaves the light manager and chooses it again, which builds every material again. @script */
  resetLightManager(): void {
    if (this.active) this.switchTo(this.active);
  }

  /** Returns whether that is the one kind of shadows that there is, "ShadowMapManager". "" asks for the best. @script */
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
