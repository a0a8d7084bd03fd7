import type { Bindings } from '../../console/runtime/bindings.js';
import type { BindingsOutline } from '../../console/runtime/deferred-bindings.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { NetEventType } from '../../net/channel/net-event.js';
import type { NetConnection } from '../../net/session/net-connection.js';

/** The occasions that install a feature, besides the first use of one of its classes, functions, variables or services. */
export interface Triggers {
  /** The extensions of the model importers that it adds, in lower case and with the dot. */
  readonly shapeFormats?: readonly string[];
  /** Topics that lower code emits on `console.demands` just before it needs what the feature registers. */
  readonly topics?: readonly string[];
}

/**
 * The entry of a folder in engine/features. The rest of the engine knows a feature only by what it registers.
 *
 * A subfolder with an entry of its own is a part, such as "terrain/drawing": a feature without bindings that is loaded
 * separately. A page fetches a part named "drawing" along with its feature.
 */
export interface Feature {
  /** The path of its folder in engine/features. */
  readonly name: string;
  /** Generated from the `@script` tags in its folder. */
  readonly bindings: Bindings;
  /** Features whose classes or services it uses. They are installed first. */
  readonly needs?: readonly Feature[];
  /** The net events that it adds. They have the same ids on both ends, whether or not it is installed there. */
  readonly events?: readonly NetEventType<NetConnection>[];
  /**
   * Lets `install` wait until the feature is first used, which can be in mid-game. Without this, a feature that has
   * an `install` is installed before the first script. Only stock features are ever installed late.
   */
  readonly onDemand?: true | Triggers;
  /** Registers importers, tick work and the like. It runs once for each engine. */
  install?(console: ScriptConsole): void;
}

export const NO_BINDINGS: Bindings = { classes: [], functions: [], variables: [], callbacks: [] };

/** A stock feature's names and needs, which are known before its code is loaded. The build writes an index of these. */
export interface FeatureOutline extends BindingsOutline, Triggers {
  readonly name: string;
  readonly needs?: readonly string[];
  readonly eventCount?: number;
  /** Whether every engine installs it at the start. */
  readonly isEager?: true;
}

/** Where the code of the stock features comes from. */
export interface FeatureCode {
  /** Fetches features in the background, with those that they need, so that `load` will not block for them. */
  prefetch(names: readonly string[]): Promise<void>;
  /** Blocks until the code is there. @throws Error with the cause. */
  load(name: string): Feature;
}

/** Features that can be loaded by name. */
export interface FeatureCatalog extends Pick<FeatureCode, 'load'> {
  /** Each comes after those that it needs. */
  readonly outlines: readonly FeatureOutline[];
}

/** Each feature once, and after those that it needs. */
export function inInstallOrder(features: readonly Feature[]): Feature[] {
  return [...new Set(features.flatMap((feature) => [...inInstallOrder(feature.needs ?? []), feature]))];
}
