import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { MessageQueues, type QueueListener } from './queues.js';

interface Topic {
  readonly name: string;
  /** The method to call on each listener. */
  readonly subscribers: Map<SimObject, string>;
}

/**
 * Passes named events to the objects that have subscribed to them.
 * @script
 */
export class EventManager extends SimObject implements QueueListener {
  private queueName = '';
  private readonly queues = this.console.service(MessageQueues);
  private readonly topics = new Map<string, Topic>();

  /** The name of the message queue that carries the events, so that `dispatchMessage` can post them too. @script */
  get queue(): string {
    return this.queueName;
  }

  set queue(name: string) {
    this.queues.leaveAll(this);
    this.queueName = name;
    if (name && this.isRegistered) this.queues.join(name, this);
  }

  override onAdd(): void {
    if (this.queue) this.queues.join(this.queue, this);
  }

  override onRemove(): void {
    this.queues.leaveAll(this);
  }

  /** Declares an event. Returns false if it is declared already. @script */
  registerEvent(event: string): boolean {
    if (this.isRegisteredEvent(event)) return false;
    this.topics.set(event.toLowerCase(), { name: event, subscribers: new Map() });
    return true;
  }

  /** Removes an event and its subscriptions. @script */
  unregisterEvent(event: string): void {
    this.topics.delete(event.toLowerCase());
  }

  /** Whether an event is declared. @script */
  isRegisteredEvent(event: string): boolean {
    return this.topics.has(event.toLowerCase());
  }

  /**
   * Subscribes a listener to an event. The default method is "on" plus the event's name. Returns false if it is already
   * subscribed.
   * @script
   */
  subscribe(listener: SimObject, event: string, method: string = ''): boolean {
    const { subscribers } = this.require(event);
    if (subscribers.has(listener)) return false;
    subscribers.set(listener, method || `on${event}`);
    return true;
  }

  /** Unsubscribes a listener from an event. Deleting the listener does this too. @script */
  remove(listener: SimObject, event: string): void {
    this.topics.get(event.toLowerCase())?.subscribers.delete(listener);
  }

  /** Ends all of a listener's subscriptions. @script */
  removeAll(listener: SimObject): void {
    for (const { subscribers } of this.topics.values()) subscribers.delete(listener);
  }

  /**
   * Calls an event's subscribers now, in the order in which they subscribed. Returns false if a queue listener stopped
   * the event.
   * @script
   */
  postEvent(event: string, data: AnyValue = ''): boolean {
    if (!this.isRegisteredEvent(event)) this.console.dialect.tolerate(`the event ${event} has not been registered`);
    const { queue, queues } = this;
    return queues.isQueueRegistered(queue)
      ? queues.dispatchMessage(queue, event, data)
      : this.receive(queue, event, data);
  }

  receive(_queue: string, event: string, data: AnyValue): boolean {
    const subscribers = this.topics.get(event.toLowerCase())?.subscribers ?? new Map<SimObject, string>();
    for (const [listener, method] of [...subscribers]) {
      if (!listener.isRegistered) subscribers.delete(listener);
      if (subscribers.has(listener)) this.console.callMethodByName(listener, method, [data]);
    }
    return true;
  }

  /** Prints the declared events. @script */
  dumpEvents(): void {
    const names = Array.from(this.topics.values(), ({ name }) => name);
    this.console.log.info('script', [`Events of ${this.queue || this.describe()}:`, ...names].join('\n  '));
  }

  /** Prints the subscribers of one event, or of all. @script */
  dumpSubscribers(event: string = ''): void {
    for (const { name, subscribers } of event ? [this.require(event)] : this.topics.values()) {
      const lines = [...subscribers].flatMap(([listener, method]) =>
        listener.isRegistered ? `${listener.describe()}.${method}` : [],
      );
      this.console.log.info('script', [`Subscribers of ${name}:`, ...lines].join('\n  '));
    }
  }

  private require(event: string): Topic {
    const topic = this.topics.get(event.toLowerCase());
    if (!topic) throw new ScriptError(`the event ${event} has not been registered`);
    return topic;
  }
}
