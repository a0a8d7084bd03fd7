import type { Video } from '../base/game-window.js';

/** Plays a file in a video element that is not on the page. */
export class BrowserVideo implements Video {
  readonly width: number;
  readonly height: number;
  private readonly context: OffscreenCanvasRenderingContext2D | null;
  private readAt = NaN;

  private constructor(private readonly element: HTMLVideoElement) {
    this.width = element.videoWidth;
    this.height = element.videoHeight;
    this.context = new OffscreenCanvas(this.width, this.height).getContext('2d', { willReadFrequently: true });
  }

  static async open(bytes: Uint8Array): Promise<BrowserVideo> {
    const src = URL.createObjectURL(new Blob([bytes.slice()]));
    const element = Object.assign(document.createElement('video'), { playsInline: true, preload: 'auto', src });
    await new Promise((resolve) => (element.onloadeddata = element.onerror = resolve));
    // A browser that lacks only the video codec still loads the audio.
    if (element.videoWidth > 0) return new BrowserVideo(element);
    URL.revokeObjectURL(src);
    throw new Error('this browser cannot decode it');
  }

  get time(): number {
    return this.element.currentTime;
  }

  set time(seconds: number) {
    this.element.currentTime = seconds;
  }

  get hasEnded(): boolean {
    return this.element.ended;
  }

  /** Before the first click, a browser plays only muted video. */
  play(): void {
    this.element.muted = !navigator.userActivation.hasBeenActive;
    this.element.play().catch(() => undefined);
  }

  pause(): void {
    this.element.pause();
  }

  readFrame(): Uint8Array | undefined {
    const { element, context } = this;
    if (!context || element.currentTime === this.readAt || element.seeking) return undefined;
    this.readAt = element.currentTime;
    context.drawImage(element, 0, 0);
    return new Uint8Array(context.getImageData(0, 0, this.width, this.height).data.buffer);
  }

  dispose(): void {
    this.pause();
    URL.revokeObjectURL(this.element.src);
  }
}
