/** Finds objects by the ids that they are saved with. A lookup can wait for an object that is loaded later. */
export class PersistentIds<Target> {
  private readonly objects = new Map<string, Target>();
  private readonly waiting = new Map<string, Set<(object: Target) => void>>();

  /** Returns false if another object has the id. */
  claim(id: string, object: Target): boolean {
    if (this.objects.has(id)) return false;
    this.objects.set(id, object);
    const waiting = this.waiting.get(id) ?? [];
    this.waiting.delete(id);
    for (const use of waiting) use(object);
    return true;
  }

  release(id: string, object: Target): void {
    if (this.objects.get(id) === object) this.objects.delete(id);
  }

  /** Calls `use` now, or when the object is loaded. Returns the function that cancels the wait. */
  whenKnown(id: string, use: (object: Target) => void): () => void {
    const known = this.objects.get(id);
    const waiting = this.waiting.get(id) ?? new Set();
    if (known) use(known);
    else this.waiting.set(id, waiting.add(use));
    return () => {
      if (waiting.delete(use) && waiting.size === 0 && this.waiting.get(id) === waiting) this.waiting.delete(id);
    };
  }
}
