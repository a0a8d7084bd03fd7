import type { AnyValue } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import type { Message } from './message.js';
import { MessageQueues, type QueueListener } from './queues.js';

/** Receives messages from queues. Add it to a queue with `registerMessageListener`. @script */
export class ScriptMsgListener extends SimObject implements QueueListener {
  protected readonly queues = this.console.service(MessageQueues);

  /** Called when the listener is created. @script */
  declare readonly onAddCallback: () => void;
  /** Called just before the listener is deleted. @script */
  declare readonly onRemoveCallback: () => void;
  /** Called for each message. Return true to pass it on to the other listeners. @script */
  declare readonly onMessageReceivedCallback: (queue: string, event: string, data: AnyValue) => boolean;
  /** Called for each `Message` object. Return true to pass it on to the other listeners. @script */
  declare readonly onMessageObjectReceivedCallback: (queue: string, message: Message) => boolean;
  /** Called when the listener is added to a queue. @script */
  declare readonly onAddToQueueCallback: (queue: string) => void;
  /** Called when the listener is removed from a queue. @script */
  declare readonly onRemoveFromQueueCallback: (queue: string) => void;

  override onAdd(): void {
    this.onAddCallback();
  }

  override onRemove(): void {
    this.onRemoveCallback();
    this.queues.leaveAll(this);
  }

  /** A listener without the callback lets the message pass. */
  receive(queue: string, event: string, data: AnyValue): boolean {
    return !this.namespace.lookup('onmessagereceived') || this.onMessageReceivedCallback(queue, event, data);
  }

  receiveObject(queue: string, message: Message): boolean {
    return !this.namespace.lookup('onmessageobjectreceived') || this.onMessageObjectReceivedCallback(queue, message);
  }

  onJoin(queue: string): void {
    this.onAddToQueueCallback(queue);
  }

  onLeave(queue: string): void {
    this.onRemoveFromQueueCallback(queue);
  }
}

/** A listener that forwards each message to another queue before handling it. @script */
export class MessageForwarder extends ScriptMsgListener {
  /** The name of the queue to forward to. @script */
  toQueue: string = '';

  private isForwarding = false;

  override receive(queue: string, event: string, data: AnyValue): boolean {
    this.forward(() => this.queues.dispatchMessage(this.toQueue, event, data));
    return super.receive(queue, event, data);
  }

  override receiveObject(queue: string, message: Message): boolean {
    this.forward(() => this.queues.dispatchMessageObject(this.toQueue, message));
    return super.receiveObject(queue, message);
  }

  /** The flag keeps a cycle of forwarders from looping for ever. */
  private forward(send: () => void): void {
    if (!this.toQueue || this.isForwarding) return;
    this.isForwarding = true;
    try {
      send();
    } finally {
      this.isForwarding = false;
    }
  }
}

/** Adds a listener to a queue, creating the queue if necessary. Returns false if it is already there. @script */
export function registerMessageListener(queues: MessageQueues, queue: string, listener: ScriptMsgListener): boolean {
  return queues.join(queue, listener);
}

/** Takes a listener out of a queue. Deleting the listener does that too. @script */
export function unregisterMessageListener(queues: MessageQueues, queue: string, listener: ScriptMsgListener): void {
  queues.leave(queue, listener);
}
