import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { GAMMA } from '../../../../gfx/textures/color.js';
import { ShaderData } from '../../../../gfx/shaders/shader-data.js';
import { ShaderLibrary } from '../../../../gfx/shaders/shader-library.js';

/** From 3.9 on, the stock scripts keep the gamma from 2 to 2.5. Before, 1 was usual. */
const MIN_LINEAR_GAMMA = 1.99;

/**
 * Detects which Torque version a game was made for. Version 3.9 introduced linear-space lighting, along with a deferred
 * shading shader. Earlier versions light in gamma space.
 */
export class Era extends Subsystem {
  private readonly library = this.console.service(ShaderLibrary);
  private hasOldShaders = false;
  private hadOldGamma = false;
  private revision = -1;

  get lightsInGammaSpace(): boolean {
    return this.hasOldShaders || this.hadOldGamma;
  }

  /** The gamma between texture colours and light values. */
  get gamma(): number {
    return this.lightsInGammaSpace ? 1 : GAMMA;
  }

  /** @param shownGamma The value of the game's gamma effect, if it has one. */
  update(shownGamma: number | undefined): void {
    this.hadOldGamma ||= (shownGamma ?? GAMMA) < MIN_LINEAR_GAMMA;
    if (this.revision === this.library.revision) return;
    this.revision = this.library.revision;
    const names = [...this.console.sim.all()].map((object) => (object instanceof ShaderData ? object.stockName : ''));
    this.hasOldShaders = names.includes('vectorlightp') && !names.includes('deferredshadingp');
  }
}
