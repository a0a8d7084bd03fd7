import { messageOf } from '../base/errors.js';
import type { Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';

/**
 * The files that are being fetched or decoded in the background.
 * @service
 */
export class AssetLoads extends Subsystem {
  private readonly underWay = new Set<Promise<void>>();
  private isDisposed = false;

  /** How many shapes, textures and sounds are still loading. @script $Assets::loading */
  get pending(): Int {
    return this.underWay.size;
  }

  /**
   * Loads and decodes a file, then calls `settle` with the result, or with nothing after one message about the failure.
   * @param what For that message: "shape", "texture".
   */
  start<Result>(
    what: string,
    path: string,
    decode: (bytes: Uint8Array) => Promise<Result>,
    settle: (result: Result | undefined) => void,
  ): void {
    const load = async (): Promise<void> => {
      let result: Result | undefined;
      try {
        result = await decode(await this.console.files.load(path));
      } catch (error) {
        this.reportFailure(what, path, error);
      }
      if (!this.isDisposed) settle(result);
    };
    this.track(path, load);
  }

  reportFailure(what: string, path: string, error: unknown): void {
    if (!this.isDisposed)
      this.console.log.error('assets', `${path}: the ${what} cannot be loaded: ${messageOf(error)}`);
  }

  /** Runs other work on a file in the background, and reports it if that fails. */
  track(path: string, work: () => Promise<void>): void {
    const task = work()
      .catch((error: unknown) => this.console.log.error('assets', `${path}: ${messageOf(error)}`))
      .finally(() => this.underWay.delete(task));
    this.underWay.add(task);
  }

  /** Resolves once nothing is loading. */
  async idle(): Promise<void> {
    while (this.underWay.size > 0) await Promise.all(this.underWay);
  }

  override dispose(): void {
    this.isDisposed = true;
  }
}
