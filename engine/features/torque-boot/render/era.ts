import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { GAMMA } from '../../../../gfx/textures/color.js';
import { ShaderData } from '../../../../gfx/shaders/shader-data.js';
import { ShaderLibrary } from '../../../../gfx/shaders/shader-library.js';

/** From 3.9 on, the stock scripts keep the gamma from 2 to 2.5. Before, 1 was usual. */
const LEAST_LINEAR_GAMMA = 1.99;

/**
 * Tells which Torque a game was made for. Version 3.9 began to light in linear space, and brought a shader for deferred
 * shading. Before, colours were multiplied as they appear on the screen.
 */
export class Era extends Subsystem {
  private readonly library = this.console.service(ShaderLibrary);
  private hasOldShaders = false;
  private hadOldGamma = false;
  private revision = -1;

  get lightsInGammaSpace(): boolean {
    return this.hasOldShaders || this.hadOldGamma;
  }

  /** Between the colours of pictures and light. */
  get gamma(): number {
    return this.lightsInGammaSpace ? 1 : GAMMA;
  }

  /** @param shownGamma What the game's gamma effect asks for, if it has one. */
  update(shownGamma: number | undefined): void {
    this.hadOldGamma ||= (shownGamma ?? GAMMA) < LEAST_LINEAR_GAMMA;
    if (this.revision === this.library.revision) return;
    this.revision = this.library.revision;
    const names = [...this.console.sim.all()].map((object) => (object instanceof ShaderData ? object.stockName : ''));
    this.hasOldShaders = names.includes('vectorlightp') && !names.includes('deferredshadingp');
  }
}
