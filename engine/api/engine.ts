import { Engine as BareEngine, type EngineOptions, type Platform } from './bare-engine.js';
import { STOCK_FEATURES } from './features.generated.js';

/** One whole game, with the stock features unless `options.features` names others. */
export class Engine extends BareEngine {
  constructor(platform: Platform, options: EngineOptions = {}) {
    super(platform, { features: STOCK_FEATURES, ...options });
  }

  /** A page loads its features on demand, and so makes its engine without this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === Engine ? value instanceof BareEngine : Function.prototype[Symbol.hasInstance].call(this, value);
  }
}
