/** A list of listeners. One that is added or removed while the signal fires does not disturb that round. */
export class Signal<Args extends unknown[] = []> {
  private listeners: readonly ((...args: Args) => void)[] = [];

  /** Returns the function that removes the listener again. */
  connect(listener: (...args: Args) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => this.disconnect(listener);
  }

  /** Like `connect`, for a listener that must run before those that there are. */
  connectFirst(listener: (...args: Args) => void): () => void {
    this.listeners = [listener, ...this.listeners];
    return () => this.disconnect(listener);
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }

  private disconnect(listener: (...args: Args) => void): void {
    this.listeners = this.listeners.filter((other) => other !== listener);
  }
}
