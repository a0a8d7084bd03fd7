import type { AnyValue } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Message } from './message.js';

/** Each `receive` method returns whether to pass the message on to the remaining listeners. */
export interface QueueListener {
  receive(queue: string, event: string, data: AnyValue): boolean;
  receiveObject?(queue: string, message: Message): boolean;
  onJoin?(queue: string): void;
  onLeave?(queue: string): void;
}

interface Queue {
  readonly name: string;
  readonly listeners: Set<QueueListener>;
}

/**
 * Named queues. A message is delivered at once, to the newest listener first.
 * @service
 */
export class MessageQueues extends Subsystem {
  private readonly queues = new Map<string, Queue>();

  /** Whether a message queue exists. @script */
  isQueueRegistered(queue: string): boolean {
    return this.queues.has(queue.toLowerCase());
  }

  /** Makes a message queue, unless it exists. @script */
  registerMessageQueue(queue: string): void {
    if (!this.isQueueRegistered(queue)) this.queues.set(queue.toLowerCase(), { name: queue, listeners: new Set() });
  }

  /** Removes a message queue, and its listeners from it. @script */
  unregisterMessageQueue(queue: string): void {
    const listeners = this.queues.get(queue.toLowerCase())?.listeners ?? [];
    this.queues.delete(queue.toLowerCase());
    for (const listener of listeners) listener.onLeave?.(queue);
  }

  /**
   * Calls `onMessageReceived` on a queue's listeners, newest first, until one returns false. Returns true if none did.
   * @script
   */
  dispatchMessage(queue: string, event: string, data: AnyValue = ''): boolean {
    return this.deliver(queue, (listener, name) => listener.receive(name, event, data));
  }

  /**
   * Like `dispatchMessage`, but calls `onMessageObjectReceived`. The message is then deleted unless it has a reference.
   * @script
   */
  dispatchMessageObject(queue: string, message: Message): boolean {
    message.addReference();
    try {
      return this.deliver(queue, (listener, name) => listener.receiveObject?.(name, message) ?? true);
    } finally {
      message.freeReference();
    }
  }

  /** Adds a listener, creating the queue if necessary. Returns false if it is already there. */
  join(queue: string, listener: QueueListener): boolean {
    this.registerMessageQueue(queue);
    const listeners = this.queues.get(queue.toLowerCase())?.listeners;
    if (!listeners || listeners.has(listener)) return false;
    listeners.add(listener);
    listener.onJoin?.(queue);
    return true;
  }

  leave(queue: string, listener: QueueListener): void {
    if (this.queues.get(queue.toLowerCase())?.listeners.delete(listener)) listener.onLeave?.(queue);
  }

  leaveAll(listener: QueueListener): void {
    for (const { name } of [...this.queues.values()]) this.leave(name, listener);
  }

  private deliver(name: string, send: (listener: QueueListener, queue: string) => boolean): boolean {
    const queue = this.queues.get(name.toLowerCase());
    if (!queue) this.console.reportError(`there is no message queue named "${name}"`);
    // A listener may remove itself or another.
    const listeners = [...(queue?.listeners ?? [])].reverse();
    return listeners.every((listener) => !queue?.listeners.has(listener) || send(listener, queue.name));
  }
}
