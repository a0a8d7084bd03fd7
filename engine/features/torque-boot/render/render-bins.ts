/**
 * Torque's scripts define what is drawn, and in which order, as the bins of a render pass. Flywheel has its own passes,
 * and the bins of "DiffuseRenderPassManager" decide which of them run.
 */
import { ScriptError } from '../../../../console/base/errors.js';
import type { Int } from '../../../../console/runtime/script-types.js';
import { SimObject } from '../../../../console/sim/sim-object.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';

/** A render bin: one category of objects that a `RenderPassManager` draws. @script */
export class RenderBinManager extends SimObject {
  /** The bin's category. Flywheel recognizes "Sky", "Mesh", "Particle", "Translucent" and "Glow". @script */
  binType: string = '';
  /** The bin's position in the pass. Lower values are drawn first. @script */
  renderOrder: number = 1;

  /** The bin's category. @script */
  getBinType(): string {
    return this.binType;
  }
}

/** A bin of objects that draw themselves, such as the sky. @script */
export class RenderObjectMgr extends RenderBinManager {
  override binType = 'Object';
}

/** A bin of opaque meshes. @script */
export class RenderMeshMgr extends RenderBinManager {
  override binType = 'Mesh';
}

/** The bin of terrain, which Flywheel draws with the opaque meshes. @script */
export class RenderTerrainMgr extends RenderBinManager {
  override binType = 'Terrain';
}

/** The bin of imposters, which Flywheel draws with the opaque meshes. @script */
export class RenderImposterMgr extends RenderBinManager {
  override binType = 'Imposter';
}

/** The bin of occlusion queries. Nothing in Flywheel makes one, so it is always empty. @script */
export class RenderOcclusionMgr extends RenderBinManager {
  override binType = 'Occluder';
}

/** The bin of particles. @script */
export class RenderParticleMgr extends RenderBinManager {
  override binType = 'Particle';
}

/** The bin of translucent meshes. @script */
export class RenderTranslucentMgr extends RenderBinManager {
  override binType = 'Translucent';
}

/** The bin of materials that have `glow`. @script */
export class RenderGlowMgr extends RenderBinManager {
  override binType = 'Glow';
}

/** A render state change, which a `RenderPassStateBin` applies while the token is enabled. @script */
export abstract class RenderPassStateToken extends SimObject {
  /** Whether the token applies. @script */
  enabled: boolean = true;

  /** Enables the token. @script */
  enable(): void {
    this.enabled = true;
  }

  /** Disables the token. @script */
  disable(): void {
    this.enabled = false;
  }

  /** Enables the token if it is disabled, and disables it otherwise. @script */
  toggle(): void {
    this.enabled = !this.enabled;
  }
}

/** A token that renders the scene into a texture of another format. @script */
export class RenderFormatToken extends RenderPassStateToken {
  /** The scene's format. More than 8 bits per channel enables HDR, with linear blending. @script */
  format: GFXFormat = GFXFormat.R8G8B8A8;
  /** The number of samples per pixel: 0 for one, or -1 for the video mode's setting. @script */
  aaLevel: Int = 0;
}

/** A bin that applies a `RenderPassStateToken` to the scene. @script */
export class RenderPassStateBin extends RenderBinManager {
  /** The token to apply. @script */
  stateToken: RenderPassStateToken | undefined = undefined;
}

/** A list of render bins. The one named "DiffuseRenderPassManager" controls the player's view. @script */
export class RenderPassManager extends SimObject {
  private readonly added = new Set<RenderBinManager>();

  /** Sorted by `renderOrder`. */
  get bins(): RenderBinManager[] {
    return [...this.added].filter(({ isRegistered }) => isRegistered).sort((a, b) => a.renderOrder - b.renderOrder);
  }

  /** Adds a bin. @script */
  addManager(bin: RenderBinManager): void {
    this.added.add(bin);
  }

  /** Removes a bin. @script */
  removeManager(bin: RenderBinManager): void {
    this.added.delete(bin);
  }

  /** The number of bins. @script */
  getManagerCount(): Int {
    return this.bins.length;
  }

  /** The bin at an index, in order of `renderOrder`. @script */
  getManager(index: Int): RenderBinManager {
    const bin = this.bins[index];
    if (!bin) throw new ScriptError(`there is no bin ${index}`);
    return bin;
  }
}
