/**
 * Torque's scripts list what is drawn, and in which order, as bins of a render pass. Flywheel has passes of its own, and
 * the bins of "DiffuseRenderPassManager" say which of them run.
 */
import { ScriptError } from '../../../../console/base/errors.js';
import type { Int } from '../../../../console/runtime/script-types.js';
import { SimObject } from '../../../../console/sim/sim-object.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';

/** One kind of thing that a `RenderPassManager` draws. @script */
export class RenderBinManager extends SimObject {
  /** Which kind. Flywheel goes by "Sky", "Mesh", "Particle", "Translucent" and "Glow". @script */
  binType: string = '';
  /** Bins with less are drawn first. @script */
  renderOrder: number = 1;

  /** Its `binType`. @script */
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

/** A change to how the picture is drawn, which a `RenderPassStateBin` applies while it is enabled. @script */
export abstract class RenderPassStateToken extends SimObject {
  /** Whether it applies. @script */
  enabled: boolean = true;

  /** Turns it on. @script */
  enable(): void {
    this.enabled = true;
  }

  /** Turns it off. @script */
  disable(): void {
    this.enabled = false;
  }

  /** Turns it on or off. @script */
  toggle(): void {
    this.enabled = !this.enabled;
  }
}

/** Has the picture drawn into a texture of another format. @script */
export class RenderFormatToken extends RenderPassStateToken {
  /** With a format of more than 8 bits a channel, light is blended as it is, and kept above white. @script */
  format: GFXFormat = GFXFormat.R8G8B8A8;
  /** Samples for each pixel: 0 for one, and -1 for as many as the video mode has. @script */
  aaLevel: Int = 0;
}

/** Applies a token to the picture. @script */
export class RenderPassStateBin extends RenderBinManager {
  /** Which. @script */
  stateToken: RenderPassStateToken | undefined = undefined;
}

/** A list of bins. The one named "DiffuseRenderPassManager" is that of the player's picture. @script */
export class RenderPassManager extends SimObject {
  private readonly added = new Set<RenderBinManager>();

  /** In their order. */
  get bins(): RenderBinManager[] {
    return [...this.added].filter(({ isRegistered }) => isRegistered).sort((a, b) => a.renderOrder - b.renderOrder);
  }

  /** Adds a bin. @script */
  addManager(bin: RenderBinManager): void {
    this.added.add(bin);
  }

  /** Takes one out. @script */
  removeManager(bin: RenderBinManager): void {
    this.added.delete(bin);
  }

  /** How many it has. @script */
  getManagerCount(): Int {
    return this.bins.length;
  }

  /** One of them, by their `renderOrder`. @script */
  getManager(index: Int): RenderBinManager {
    const bin = this.bins[index];
    if (!bin) throw new ScriptError(`there is no bin ${index}`);
    return bin;
  }
}
