import type { Bindings } from '../../console/runtime/bindings.js';
import { DebugDrawer } from '../../gfx/scene/debug-drawer.js';
import { ShapeConverter, type ConversionHost } from '../assets/converter.js';
import { Worlds } from '../client/worlds.js';
import { installGame } from '../game/install.js';
import type { BootProfile } from '../kernel/boot-profile.js';
import { inInstallOrder, type Feature } from '../kernel/feature.js';
import { Kernel, type Devices } from '../kernel/kernel.js';
import type { PhysX } from '../physics/physx.js';
import { FLYWHEEL_BOOT } from './flywheel-boot.js';
import { LAYERS } from './layers.js';

/** What a host gives an engine to run on. */
export interface Platform extends Devices {
  readonly physx: PhysX;
  readonly conversion: ConversionHost;
}

export interface EngineOptions {
  /** What scripts find in `$Game::argv`. */
  readonly args?: readonly string[];
  /** What `flywheel bind` has generated for classes of your own. A server and its clients need the same. */
  readonly bindings?: readonly Bindings[];
  /** A server and its clients need the same. */
  readonly features?: readonly Feature[];
  /** How `startGame` starts the game. The default runs Flywheel's core scripts first. */
  readonly boot?: BootProfile;
}

/** One whole game: its scripts, objects, clock, files and devices. It moves only when `advance` is called. */
export class Engine extends Kernel<Platform> {
  readonly worlds: Worlds;

  constructor(
    platform: Platform,
    { args = [], bindings = [], features = [], boot = FLYWHEEL_BOOT }: EngineOptions = {},
  ) {
    const installed = inInstallOrder([...features, ...boot.features]);
    super(platform, boot, [...LAYERS, ...installed.map((feature) => feature.bindings), ...bindings]);
    const { console } = this;
    if (boot.featuresYieldNames) console.classes.letYield(installed.flatMap((feature) => feature.bindings.classes));
    console.provide(platform.physx, new ShapeConverter(platform.conversion));
    this.worlds = console.service(Worlds);
    installGame(console);
    boot.prepare?.(console);
    console.sim.add(Object.assign(new DebugDrawer(console), { name: 'DebugDraw' }));
    console.globals.set('$Game::argc', args.length);
    args.forEach((arg, index) => console.globals.set(`$Game::argv${index}`, arg));
    for (const feature of installed) feature.install?.(console);
  }
}
