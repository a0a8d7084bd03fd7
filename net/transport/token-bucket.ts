/** A rate limiter that allows `perSecond` on average and `burst` at once. Times are in milliseconds. */
export class TokenBucket {
  private spent = 0;
  private updatedAt = 0;

  /** Returns false, and takes nothing, if there are too few tokens. */
  take(amount: number, now: number, perSecond: number, burst: number): boolean {
    this.spent = Math.max(this.spent - ((now - this.updatedAt) * perSecond) / 1000, 0);
    this.updatedAt = now;
    if (this.spent + amount > burst) return false;
    this.spent += amount;
    return true;
  }
}
