import { AssetLoads } from '../../console/assets/asset-loads.js';
import type { Bindings } from '../../console/runtime/bindings.js';
import type { Gauges } from '../../console/runtime/call-stack.js';
import { Signal } from '../../console/base/signal.js';
import { toText } from '../../console/base/value.js';
import { ScriptConsole } from '../../console/script-console.js';
import { FieldPoller } from '../../console/sim/field-poller.js';
import type { Tickable } from '../../console/sim/ticker.js';
import type { GfxDevice } from '../../gfx/device/device.js';
import { Graphics } from '../../gfx/device/graphics.js';
import { FrameClock } from '../../gui/base/frame-clock.js';
import type { GameWindow } from '../../gui/base/game-window.js';
import { Gui } from '../../gui/canvas/gui.js';
import type { InputEvent } from '../../gui/input/events.js';
import { InputRouter } from '../../gui/input/router.js';
import { Network } from '../../net/session/network.js';
import type { Sockets } from '../../net/transport/transport.js';
import type { SfxDevice } from '../../sfx/device/device.js';
import { SoundSystem } from '../../sfx/sources/sound-system.js';
import type { BootProfile, StartOptions } from './boot-profile.js';
import { MainLoop } from './main-loop.js';

/** The devices that a host provides. */
export interface Devices {
  readonly gauges: Gauges;
  readonly gfx: GfxDevice;
  readonly sfx: SfxDevice;
  readonly window: GameWindow;
  readonly sockets: Sockets | undefined;
}

/** The base of `Engine`, which knows nothing of worlds or features: a console, devices, a network and the main loop. */
export class Kernel<Platform extends Devices = Devices> implements Tickable {
  readonly console: ScriptConsole;
  readonly network: Network;
  /** Fires after each tick, with the time spent on that tick and on the scheduled events before it. */
  readonly ticked = new Signal<[milliseconds: number]>();

  private readonly loop: MainLoop;
  private readonly gui: Gui;
  private readonly input: InputRouter;
  private isDisposed = false;
  /** Times the next tick. It holds a start time during `advance`, and the time spent so far between two calls. */
  private workClock = 0;

  /** @param bindings All script bindings, lowest layer first. */
  constructor(
    readonly platform: Platform,
    readonly boot: BootProfile,
    bindings: readonly Bindings[],
  ) {
    const console = (this.console = new ScriptConsole(bindings, platform.gauges));
    this.gui = new Gui(console, platform.window, platform.gfx);
    console.provide(new SoundSystem(console, platform.sfx), this.gui, new Graphics(console, platform.gfx));
    this.input = console.service(InputRouter);
    this.network = console.service(Network);
    this.network.sockets = platform.sockets;

    this.loop = console.service(MainLoop);
    this.loop.tick.add('receive', () => this.network.receive());
    this.loop.tick.add('before send', () => console.service(FieldPoller).poll());
    this.loop.tick.add('send', () => this.network.send());
    this.loop.draw.add('render', () => console.service(FrameClock).measure(() => this.gui.canvas?.repaint()));
    console.ticker.add(this);
  }

  /** Whether work is pending: a scheduled event, a file that is loading, or a remote connection. */
  get isWaiting(): boolean {
    const { console, network } = this;
    const isConnected = network.connections.size > 0;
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
    this.loop.advancing.emit(scaled / 1000);
    this.workClock = this.platform.gauges.now() - this.workClock;
    this.console.advance(scaled);
    this.workClock = this.platform.gauges.now() - this.workClock;
  }

  /** Returns whether the game used the event. */
  handleInput(event: InputEvent): boolean {
    return this.input.handle(event);
  }

  render(): void {
    this.loop.draw.run();
  }

  /** Resolves once no shape, texture or sound is loading. */
  assetsLoaded(): Promise<void> {
    return this.console.service(AssetLoads).idle();
  }

  processTick(): void {
    this.loop.tick.run();
    const now = this.platform.gauges.now();
    this.ticked.emit(now - this.workClock);
    this.workClock = now;
  }

  advanceFrame(seconds: number, fraction: number): void {
    this.loop.frame.run(seconds, fraction);
  }

  /** Calls the scripts' `onExit`, then deletes every object, which disconnects peers and closes files. */
  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.console.files.isQuitting = true;
    this.console.call('onExit');
    for (const connection of this.network.connections)
      connection.close(connection.isToClient ? 'The server has shut down.' : '');
    this.console.dispose();
    this.platform.sockets?.close();
    this.platform.gfx.dispose();
  }
}
