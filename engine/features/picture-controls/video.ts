import { AssetLoads } from '../../../console/assets/asset-loads.js';
import type { FilePath } from '../../../console/files/paths.js';
import type { ByteColor } from '../../../console/runtime/script-types.js';
import { GFXFormat } from '../../../gfx/device/formats.js';
import { PROFILES, type Rect, type Texture } from '../../../gfx/device/texture.js';
import { Textures } from '../../../gfx/textures/textures.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { Video } from '../../../gui/base/game-window.js';

/** Browsers have dropped Theora, so a copy in one of these formats is preferred. */
const OTHER_FORMATS = ['.webm', '.mp4'];
const POLL_MS = 50;

/**
 * Plays a video. A ".webm" or ".mp4" file of the same name replaces an ".ogv", which few browsers support. A video that
 * cannot be played is reported, and counts as finished.
 * @script
 */
export class GuiTheoraCtrl extends GuiControl {
  /** The path of the video. @script */
  theoraFile: FilePath = '';
  /** The colour shown while there is no video. @script */
  backgroundColor: ByteColor = [0, 0, 0, 255];
  /** Whether playback starts when the control wakes. @script */
  playOnWake: boolean = true;
  /** Whether the video loops. @script */
  loop: boolean = false;
  /** Whether playback stops when the control leaves the canvas. @script */
  stopOnSleep: boolean = false;
  /** Whether the control resizes to the video's size. @script */
  matchVideoSize: boolean = true;

  private film: { readonly video: Video; readonly texture: Texture } | undefined = undefined;
  /** Identifies the latest load, so that an earlier one is discarded when it completes. */
  private request: { readonly path: string; hasFailed: boolean } | undefined = undefined;
  private state: 'stopped' | 'playing' | 'paused' | 'done' = 'stopped';
  private pollEvent = 0;

  override onRemove(): void {
    super.onRemove();
    this.unload();
  }

  /** Stops playback, and sets another video. @script */
  setFile(path: FilePath): void {
    this.unload();
    this.theoraFile = path;
    this.state = 'stopped';
  }

  /** Starts playback, or resumes after `pause`. @script */
  play(): void {
    if (this.request?.path !== this.theoraFile) this.load();
    this.state = 'playing';
    this.film?.video.play();
    this.poll();
  }

  /** Pauses playback. @script */
  pause(): void {
    if (this.state === 'playing') this.state = 'paused';
    this.film?.video.pause();
  }

  /** Stops playback, and rewinds. @script */
  stop(): void {
    this.state = 'done';
    this.film?.video.pause();
    if (this.film) this.film.video.time = 0;
  }

  /** The playback position, in seconds. @script */
  getCurrentTime(): number {
    return this.film?.video.time ?? 0;
  }

  /** Whether the video has ended or been stopped. @script */
  isPlaybackDone(): boolean {
    return this.state === 'done';
  }

  protected override setAwake(awake: boolean): void {
    const wasAwake = this.isAwake();
    super.setAwake(awake);
    if (awake && !wasAwake && this.playOnWake && this.theoraFile) this.play();
    else if (wasAwake && !awake && this.stopOnSleep) this.stop();
  }

  protected override render(painter: Painter, area: Rect): void {
    const { film, state } = this;
    if (!film || state === 'stopped' || state === 'done') return painter.fill(area, this.backgroundColor);
    const { width, height } = film.video;
    const texels = film.video.readFrame();
    if (texels) film.texture.replace({ width, height, format: GFXFormat.R8G8B8A8, faces: [[texels]] });
    painter.picture(area, film.texture);
  }

  private poll(): void {
    const { scheduler } = this.console;
    scheduler.cancel(this.pollEvent);
    if (this.state !== 'playing') return;
    const hasEnded = this.film?.video.hasEnded ?? this.request?.hasFailed;
    if (hasEnded && this.loop && this.film) this.film.video.play();
    else if (hasEnded) return this.stop();
    this.pollEvent = scheduler.post(POLL_MS, this, () => this.poll());
  }

  private load(): void {
    const { console, theoraFile: path } = this;
    const { window } = this.gui;
    const stem = path.replace(/\.og[gv]$/i, '');
    const file = OTHER_FORMATS.map((ending) => stem + ending).find((other) => console.files.isFile(other));
    this.unload();
    const request = (this.request = { path, hasFailed: false as boolean });
    const open = (bytes: Uint8Array): Promise<Video> =>
      window.openVideo?.(bytes) ?? Promise.reject(new Error('there is no browser here'));
    console
      .service(AssetLoads)
      .start('film', file ?? console.files.findWithExtension(path, ['.ogv', '.ogg']) ?? path, open, (video) => {
        if (request !== this.request) video?.dispose();
        else if (video) this.show(video);
        else request.hasFailed = true;
      });
  }

  private show(video: Video): void {
    const { width, height } = video;
    const blank = { width, height, format: GFXFormat.R8G8B8A8, faces: [[]] } as const;
    this.film = {
      video,
      texture: this.console.service(Textures).device.createTexture(this.theoraFile, PROFILES.data, blank),
    };
    if (this.matchVideoSize) this.extent = [width, height];
    if (this.state === 'playing') video.play();
  }

  private unload(): void {
    this.film?.video.dispose();
    this.film?.texture.dispose();
    this.film = this.request = undefined;
  }
}
