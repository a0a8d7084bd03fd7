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

  /** The path of the picture that is given to a sampler of that name, or "". */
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

/** Which of Torque's stock post effects the game has turned on for this frame, and how it has set them. */
export class StockEffects extends Subsystem {
  private readonly renderer = this.console.service(SceneRenderer);
  private readonly running = new Map<EffectKind, EffectSettings>();
  private readonly declared = new Set<EffectKind>();

  /** Undefined for one that is off. */
  get(kind: EffectKind): EffectSettings | undefined {
    return this.running.get(kind);
  }

  /** Whether the game has such an effect, and keeps it off. */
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
