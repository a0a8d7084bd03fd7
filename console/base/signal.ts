type Listener<Args extends unknown[]> = (...args: Args) => void;

/** A list of listeners. Adding or removing one during `emit` takes effect from the next `emit`. */
export class Signal<Args extends unknown[] = []> {
  /** Thousands of objects may listen to one asset, so adding and removing must not copy the list. */
  private connections: Set<{ readonly listener: Listener<Args> }> | undefined = undefined;
  /** The list that `emit` walks. It is rebuilt after a change. */
  private snapshot: readonly Listener<Args>[] | undefined = [];

  /** Returns the function that removes the listener again. */
  connect(listener: Listener<Args>): () => void {
    const connection = { listener };
    (this.connections ??= new Set()).add(connection);
    this.snapshot = undefined;
    return () => {
      if (this.connections?.delete(connection)) this.snapshot = undefined;
    };
  }

  /** Like `connect`, for a listener that must run before the existing ones. */
  connectFirst(listener: Listener<Args>): () => void {
    const existing = this.connections ?? [];
    const connections = (this.connections = new Set());
    const disconnect = this.connect(listener);
    for (const connection of existing) connections.add(connection);
    return disconnect;
  }

  emit(...args: Args): void {
    this.snapshot ??= Array.from(this.connections ?? [], ({ listener }) => listener);
    for (const listener of this.snapshot) listener(...args);
  }
}
