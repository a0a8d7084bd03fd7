import type { Bindings } from '../../console/runtime/bindings.js';
import { DebugDrawer } from '../../gfx/scene/debug-drawer.js';
import { ShapeConverter, type ConversionHost } from '../assets/converter.js';
import { Worlds } from '../client/worlds.js';
import { installGame } from '../game/install.js';
import type { BootProfile } from '../kernel/boot-profile.js';
import type { Feature, FeatureCatalog } from '../kernel/feature.js';
import { Features } from '../kernel/features.js';
import { Kernel, type Devices } from '../kernel/kernel.js';
import type { PhysX } from '../physics/physx.js';
import { featureCode } from './feature-code.js';
import { FEATURE_INDEX } from './feature-index.generated.js';
import { FLYWHEEL_BOOT } from './flywheel-boot.js';
import { LAYERS } from './layers.js';
import './released/members.js';

/** The devices and libraries that a host provides. */
export interface Platform extends Devices {
  readonly physx: PhysX;
  readonly conversion: ConversionHost;
}

export interface EngineOptions {
  /** The values of `$Game::argv`. */
  readonly args?: readonly string[];
  /** The output of `flywheel bind` for classes of your own. A server and its clients need the same. */
  readonly bindings?: readonly Bindings[];
  /** Features of your own, which are installed at the start. A server and its clients need the same. */
  readonly features?: readonly Feature[];
  /** Replaces the stock features, each of which is otherwise installed when the game first uses it. */
  readonly stockFeatures?: readonly Feature[];
  /** How `startGame` starts the game. The default runs Flywheel's core scripts first. */
  readonly boot?: BootProfile;
}

const STOCK: FeatureCatalog = { outlines: FEATURE_INDEX, load: (name) => featureCode.load(name) };

/** One whole game: its scripts, objects, clock, files and devices. It moves only when `advance` is called. */
export class Engine extends Kernel<Platform> {
  readonly worlds: Worlds;
  readonly features: Features;

  constructor(
    platform: Platform,
    { args = [], bindings = [], features: own = [], stockFeatures, boot = FLYWHEEL_BOOT }: EngineOptions = {},
  ) {
    const catalog = stockFeatures ? { ...STOCK, outlines: [] } : STOCK;
    const features = new Features(catalog, [...(stockFeatures ?? []), ...boot.features, ...own]);
    super(platform, boot, [...LAYERS, ...features.names.map((name) => features.bindingsOf(name)), ...bindings]);
    const { console } = this;
    this.features = features;
    features.attach(console);
    if (boot.featuresYieldNames) {
      const stock = features.names.filter((name) => FEATURE_INDEX.some((outline) => outline.name === name));
      console.classes.letYield(stock.flatMap((name) => features.bindingsOf(name).classes));
    }
    console.provide(platform.physx, new ShapeConverter(platform.conversion));
    this.worlds = console.service(Worlds);
    installGame(console);
    boot.prepare?.(console);
    console.sim.add(Object.assign(new DebugDrawer(console), { name: 'DebugDraw' }));
    console.globals.set('$Game::argc', args.length);
    args.forEach((arg, index) => console.globals.set(`$Game::argv${index}`, arg));
    features.start();
  }
}
