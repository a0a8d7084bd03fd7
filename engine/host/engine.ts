import { AssetLoads } from '../../console/files/asset-loads.js';
import type { Bindings } from '../../console/runtime/bindings.js';
import type { Gauges } from '../../console/runtime/call-stack.js';
import { Signal } from '../../console/runtime/signal.js';
import { toText } from '../../console/runtime/value.js';
import { ScriptConsole } from '../../console/script-console.js';
import type { Tickable } from '../../console/sim/ticker.js';
import type { GfxDevice } from '../../gfx/device/device.js';
import { Graphics } from '../../gfx/graphics.js';
import { DebugDrawer } from '../../gfx/scene/debug-drawer.js';
import { FrameClock } from '../../gui/frame-clock.js';
import type { GameWindow } from '../../gui/game-window.js';
import { Gui } from '../../gui/gui.js';
import type { InputEvent } from '../../gui/input/events.js';
import { InputRouter } from '../../gui/input/router.js';
import { Network } from '../../net/session/network.js';
import type { Sockets } from '../../net/transport/transport.js';
import type { SfxDevice } from '../../sfx/device.js';
import { SoundSystem } from '../../sfx/sound-system.js';
import { ShapeConverter, type ConversionHost } from '../assets/converter.js';
import { Particles } from '../effects/particles.js';
import { GameConnection } from '../game/connection/game-connection.js';
import { SoundEvent } from '../game/sound-events.js';
import type { BootProfile, StartOptions } from '../kernel/boot-profile.js';
import { inInstallOrder, type Feature } from '../kernel/feature.js';
import { FileEvent, ModEvent } from '../mods/file-events.js';
import type { PhysX } from '../physics/physx.js';
import { Worlds } from '../scene/world.js';
import { EmitterView } from '../sound/emitter-view.js';
import { SoundScene } from '../sound/sound-scene.js';
import { FLYWHEEL_BOOT } from './flywheel-boot.js';
import { LAYERS } from './layers.js';

/** What a host gives an engine to run on. */
export interface Platform {
  readonly gauges: Gauges;
  readonly physx: PhysX;
  readonly gfx: GfxDevice;
  readonly sfx: SfxDevice;
  readonly window: GameWindow;
  readonly conversion: ConversionHost;
  readonly sockets: Sockets | undefined;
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
export class Engine implements Tickable {
  readonly console: ScriptConsole;
  readonly boot: BootProfile;
  readonly network: Network;
  readonly worlds: Worlds;
  /** With the time that the tick took, and the scheduled events before it. */
  readonly ticked = new Signal<[milliseconds: number]>();

  private readonly gui: Gui;
  private readonly input: InputRouter;
  private isDisposed = false;
  /** When the work on the coming tick would have begun, had it been done in one piece; between calls, its length. */
  private workClock = 0;

  constructor(
    readonly platform: Platform,
    { args = [], bindings = [], features = [], boot = FLYWHEEL_BOOT }: EngineOptions = {},
  ) {
    const installed = inInstallOrder([...features, ...boot.features]);
    const layers = [...LAYERS, ...installed.map((feature) => feature.bindings), ...bindings];
    const console = (this.console = new ScriptConsole(layers, platform.gauges));
    this.boot = boot;
    if (boot.featuresYieldNames) console.classes.letYield(installed.flatMap((feature) => feature.bindings.classes));

    this.gui = new Gui(console, platform.window, platform.gfx);
    console.provide(
      new SoundSystem(console, platform.sfx),
      this.gui,
      new Graphics(console, platform.gfx),
      platform.physx,
      new ShapeConverter(platform.conversion),
    );
    this.input = console.service(InputRouter);
    this.worlds = console.service(Worlds);
    this.network = console.service(Network);
    this.network.sockets = platform.sockets;
    this.network.eventTypes.push(SoundEvent, FileEvent, ModEvent);
    boot.prepare?.(console);
    console.sim.add(Object.assign(new DebugDrawer(console), { name: 'DebugDraw' }));
    console.ticker.add(this);
    console.globals.set('$Game::argc', args.length);
    args.forEach((arg, index) => console.globals.set(`$Game::argv${index}`, arg));
    for (const feature of installed) feature.install?.(console);
  }

  /** Whether anything is still to happen without input: a scheduled event, a file that is loading, or a connection. */
  get isWaiting(): boolean {
    const { console, network } = this;
    const isConnected = [...network.connections].some(({ localPeer }) => !localPeer);
    return console.scheduler.timeToNext !== undefined || console.service(AssetLoads).pending > 0 || isConnected;
  }

  /** Runs the first scripts, as the boot profile says. Returns whether they compiled. */
  startGame(options: StartOptions): boolean {
    return this.boot.start(this.console, options);
  }

  /** Runs TorqueScript, and returns the value of its last statement. */
  eval(source: string): string {
    return toText(this.console.scripts.evaluateAtPrompt(source));
  }

  /** Runs the ticks and the scheduled events that fall due in that time. */
  advance(milliseconds: number): void {
    const scaled = milliseconds * this.console.ticker.timeScale;
    this.worlds.client.serverClock.passTime(scaled / 1000);
    this.workClock = this.platform.gauges.now() - this.workClock;
    this.console.advance(scaled);
    this.workClock = this.platform.gauges.now() - this.workClock;
  }

  /** Returns whether the game used the event. */
  handleInput(event: InputEvent): boolean {
    return this.input.handle(event);
  }

  render(): void {
    this.console.service(EmitterView).draw();
    this.console
      .service(FrameClock)
      .measure(() => this.console.profiler.measure('(render)', () => this.gui.canvas?.repaint()));
  }

  /** Resolves once no shape, texture or sound is loading. */
  assetsLoaded(): Promise<void> {
    return this.console.service(AssetLoads).idle();
  }

  processTick(): void {
    const { network, worlds } = this;
    const { profiler } = this.console;
    profiler.measure('(receive)', () => network.receive());
    profiler.measure('(server tick)', () => worlds.server.tick());
    profiler.measure('(client tick)', () => {
      for (const connection of network.connections) if (connection instanceof GameConnection) connection.predict();
      worlds.client.tick();
    });
    profiler.measure('(send)', () => {
      worlds.server.finishTick();
      network.send();
      worlds.server.newcomers.clear();
    });
    const now = this.platform.gauges.now();
    this.ticked.emit(now - this.workClock);
    this.workClock = now;
  }

  advanceFrame(seconds: number, fraction: number): void {
    const { client } = this.worlds;
    client.tickFraction = fraction;
    client.serverClock.advanceShown(seconds);
    const viewpoint = GameConnection.toServer(this.network)?.viewpoint;
    this.console.service(SoundScene).advance(seconds, viewpoint);
    this.console.service(Particles).advance(seconds, client.effects);
  }

  /** Calls the scripts' `onExit`, then deletes every object, which tells peers and closes files. */
  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.console.call('onExit');
    for (const connection of this.network.connections)
      connection.close(connection.isToClient ? 'The server has shut down.' : '');
    this.console.dispose();
    this.platform.sockets?.close();
    this.platform.gfx.dispose();
  }
}
