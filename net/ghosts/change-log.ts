/**
 * Records, as version numbers, when each section of an object last changed.
 *
 * A change does not visit the connections that have the object queued. Each compares versions when it next sends the
 * object, so the cost grows with what is sent, and not with objects times clients.
 */
export class ChangeLog {
  /** Rises with each change. It wraps around, so versions are compared by their difference. */
  version = 0;
  /** A run is a series of changes to the same sections, which is the usual case. These describe the current run. */
  private runMask = 0;
  private runStart = 0;
  /** Whether some connection has dropped the object from its queue, and must be woken by the next change. */
  hasSleepers = false;
  private everChanged = 0;
  /** For each bit of the mask, the version of its last change before the current run. */
  private readonly versions: number[] = [];

  note(mask: number): void {
    if (mask !== this.runMask) this.startRun(mask);
    this.version = (this.version + 1) | 0;
  }

  /** The version since which only the sections in `mask` have changed. */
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
