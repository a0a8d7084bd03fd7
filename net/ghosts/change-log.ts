/**
 * When each part of an object last changed.
 *
 * A change touches no connection that has the object in its queue. That finds out what it lacks when the object's turn
 * comes, so the cost of a busy world follows what is sent, and not objects times clients.
 */
export class ChangeLog {
  /** It wraps, so versions are compared by their difference. */
  version = 0;
  /** Most changes are of the same parts as the one before. This is their mask, and the version before their run. */
  private runMask = 0;
  private runStart = 0;
  /** Whether some connection has taken the object out of its queue, and has to be told of the next change. */
  hasSleepers = false;
  private everChanged = 0;
  /** By the number of the bit, up to the start of the run. */
  private readonly versions: number[] = [];

  note(mask: number): void {
    if (mask !== this.runMask) this.startRun(mask);
    this.version = (this.version + 1) | 0;
  }

  /** The version since which nothing has changed but those parts. */
  startOfRun(mask: number): number {
    return mask === this.runMask ? this.runStart : this.version;
  }

  changesSince(version: number): number {
    if (version === this.version) return 0;
    let mask = this.runMask;
    if (((version - this.runStart) | 0) >= 0) return mask;
    for (let bits = this.everChanged; bits !== 0; bits &= bits - 1) {
      const bit = bits & -bits;
      if ((((this.versions[31 - Math.clz32(bit)] ?? 0) - version) | 0) > 0) mask |= bit;
    }
    return mask;
  }

  private startRun(mask: number): void {
    const { runMask, version } = this;
    for (let bits = runMask; bits !== 0; bits &= bits - 1) this.versions[31 - Math.clz32(bits & -bits)] = version;
    this.everChanged |= runMask;
    this.runMask = mask;
    this.runStart = version;
  }
}
