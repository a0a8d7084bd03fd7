import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { toNumber, toNumbers, type Value } from '../../../../console/base/value.js';
import { PostEffect } from '../../../../gfx/post/post-effect.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { besideDeclaration } from '../../../../gfx/textures/cubemap-data.js';
import { effectKindOf, type EffectKind } from './stock-shaders.js';

/** The constants that scripts have given the shaders of a stock effect's chain. */
export class EffectSettings {
  constructor(private readonly chain: readonly PostEffect[]) {}

  number(name: string, otherwise: number = 0): number {
    const value = this.find(name);
    return value === undefined || !Number.isFinite(toNumber(value)) ? otherwise : toNumber(value);
  }

  /** Missing parts are 0. */
  vector(name: string): [number, number, number] {
    const [x = 0, y = 0, z = 0] = toNumbers(this.find(name) ?? '');
    return [x, y, z];
  }

  /** The texture path bound to a named sampler, or "". */
  picture(sampler: string): string {
    for (const effect of this.chain) {
      const index = effect.shaderData?.recipe.samplerNames?.indexOf(sampler) ?? -1;
      if (index >= 0) return besideDeclaration(effect, effect.texture[index] ?? '');
    }
    return '';
  }

  private find(name: string): Value | undefined {
    const key = name.toLowerCase();
    return this.chain.find(({ settings }) => settings.has(key))?.settings.get(key);
  }
}

/** Tracks which of Torque's stock post effects are enabled in this frame, and their settings. */
export class StockEffects extends Subsystem {
  private readonly renderer = this.console.service(SceneRenderer);
  private readonly running = new Map<EffectKind, EffectSettings>();
  private readonly declared = new Set<EffectKind>();

  /** Undefined if the effect is off. */
  get(kind: EffectKind): EffectSettings | undefined {
    return this.running.get(kind);
  }

  /** Whether the game has declared such an effect but disabled it. */
  isSwitchedOff(kind: EffectKind): boolean {
    return this.declared.has(kind) && !this.running.has(kind);
  }

  /** Runs the scripts of the effects that are on and allowed. */
  gather(isAllowed: (kind: EffectKind) => boolean): void {
    this.running.clear();
    this.declared.clear();
    for (const effect of [...this.renderer.passes]) {
      if (!(effect instanceof PostEffect) || effect.group instanceof PostEffect) continue;
      const { stockNames } = effect;
      const kind = effectKindOf(stockNames);
      if (kind && isAllowed(kind)) {
        this.declared.add(kind);
        if (!effect.isDue) continue;
        effect.prepare();
        this.running.set(kind, new EffectSettings(effect.chain));
      } else if (!kind && stockNames.length > 0 && effect.isDue) {
        this.console.log.warnOnce(
          'gfx',
          `${effect.describe()} is not drawn: Flywheel has no view like ${stockNames[0]}`,
        );
      }
    }
  }
}
