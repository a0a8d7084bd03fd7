import type { Bindings } from '../../console/runtime/bindings.js';
import type { ScriptConsole } from '../../console/script-console.js';

/** The entry of a folder in engine/features. The rest of the engine knows a feature only by what it registers. */
export interface Feature {
  /** The name of its folder. */
  readonly name: string;
  /** Generated from the `@script` tags in its folder. */
  readonly bindings: Bindings;
  /** Features whose classes or services it uses. They are installed first. */
  readonly needs?: readonly Feature[];
  /** Registers importers, tick work and the like. It runs once for each engine, before any script. */
  install?(console: ScriptConsole): void;
}

/** Each feature once, and after those that it needs. */
export function inInstallOrder(features: readonly Feature[]): Feature[] {
  return [...new Set(features.flatMap((feature) => [...inInstallOrder(feature.needs ?? []), feature]))];
}
