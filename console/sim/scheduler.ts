import type { Author } from '../runtime/author.js';
import type { Int } from '../base/plain-types.js';

export interface ScheduledEvent {
  readonly id: number;
  readonly postedAt: number;
  readonly dueAt: number;
  /** Deleting this object cancels the event. */
  readonly owner: object | undefined;
  readonly action: () => void;
  readonly author: Author | undefined;
  /** How many events in a row, each posted without delay by the one before, led to this one. */
  readonly generation: number;
  heapIndex: number;
}

/** Past this, an event that keeps posting itself without delay waits a millisecond, so that time still moves. */
const MAX_INSTANT_GENERATIONS = 100;

function comesBefore(a: ScheduledEvent, b: ScheduledEvent): boolean {
  return a.dueAt < b.dueAt || (a.dueAt === b.dueAt && a.id < b.id);
}

/** Simulation time and the queue of scheduled events. Time moves only when the engine advances it. @service */
export class Scheduler {
  /** Whole milliseconds since the start. While an event runs, it is that event's time. */
  now = 0;

  private exactTime = 0;
  private nextId = 1;
  private running: ScheduledEvent | undefined = undefined;
  private readonly heap: ScheduledEvent[] = [];
  private readonly byId = new Map<number, ScheduledEvent>();
  private readonly byOwner = new Map<object, Set<ScheduledEvent>>();

  /** Milliseconds until the next event, or undefined if none waits. */
  get timeToNext(): number | undefined {
    return this.heap[0] && this.heap[0].dueAt - this.exactTime;
  }

  get count(): number {
    return this.heap.length;
  }

  /** Events with the same time run in the order in which they were posted. Returns the event's id. */
  post(delay: number, owner: object | undefined, action: () => void, author?: Author): number {
    const generation = delay < 1 && this.running ? this.running.generation + 1 : 0;
    const dueAt = this.now + Math.max(Math.trunc(delay) || 0, Number(generation > MAX_INSTANT_GENERATIONS));
    const event = { id: this.nextId++, postedAt: this.now, dueAt, owner, action, author, generation, heapIndex: 0 };
    this.byId.set(event.id, event);
    if (owner) this.byOwner.set(owner, (this.byOwner.get(owner) ?? new Set()).add(event));
    this.settle(event, this.heap.length);
    return event.id;
  }

  find(id: number): ScheduledEvent | undefined {
    return this.byId.get(id);
  }

  /** Cancels an event by the id that `schedule` returned. Nothing happens if it has already run. @script */
  cancel(id: Int): void {
    const event = this.byId.get(id);
    if (!event) return;
    this.byId.delete(id);
    const siblings = event.owner && this.byOwner.get(event.owner);
    if (event.owner && siblings?.delete(event) && siblings.size === 0) this.byOwner.delete(event.owner);
    const last = this.heap.pop();
    if (last && last !== event) this.settle(last, event.heapIndex);
  }

  hasEventsOf(owner: object): boolean {
    return this.byOwner.has(owner);
  }

  cancelAllOf(owner: object): void {
    if (this.byOwner.size > 0) this.byOwner.get(owner)?.forEach(({ id }) => this.cancel(id));
  }

  cancelAllBy(author: Author): void {
    for (const event of this.byId.values()) if (event.author === author) this.cancel(event.id);
  }

  clear(): void {
    for (const id of this.byId.keys()) this.cancel(id);
  }

  advance(milliseconds: number): void {
    this.exactTime += milliseconds;
    for (let event = this.heap[0]; event && event.dueAt <= this.exactTime; event = this.heap[0]) {
      this.cancel(event.id);
      this.now = event.dueAt;
      this.running = event;
      event.action();
    }
    this.running = undefined;
    this.now = Math.floor(this.exactTime);
  }

  /** Puts an event into the binary heap, starting from a vacant index. */
  private settle(event: ScheduledEvent, vacancy: number): void {
    const { heap } = this;
    let index = vacancy;
    const swapWith = (other: ScheduledEvent): void => {
      heap[index] = other;
      [index, other.heapIndex] = [other.heapIndex, index];
    };
    for (let parent = heap[(index - 1) >> 1]; parent && comesBefore(event, parent); parent = heap[(index - 1) >> 1]) {
      swapWith(parent);
    }
    for (;;) {
      const left = heap[2 * index + 1];
      const right = heap[2 * index + 2];
      const child = left && right && comesBefore(right, left) ? right : left;
      if (!child || !comesBefore(child, event)) break;
      swapWith(child);
    }
    heap[index] = event;
    event.heapIndex = index;
  }
}
