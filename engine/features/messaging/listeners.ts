import type { AnyValue } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import type { Message } from './message.js';
import { MessageQueues, type QueueListener } from './queues.js';

/** Hears the messages of the queues that `registerMessageListener` puts it in. @script */
export class ScriptMsgListener extends SimObject implements QueueListener {
  protected readonly queues = this.console.service(MessageQueues);

  /** It has been made. @script */
  declare readonly onAddCallback: () => void;
  /** It is about to be deleted. @script */
  declare readonly onRemoveCallback: () => void;
  /** A message has come. Return true to pass it on to the other listeners. @script */
  declare readonly onMessageReceivedCallback: (queue: string, event: string, data: AnyValue) => boolean;
  /** A `Message` has come. Return true to pass it on to the other listeners. @script */
  declare readonly onMessageObjectReceivedCallback: (queue: string, message: Message) => boolean;
  /** It has joined a queue. @script */
  declare readonly onAddToQueueCallback: (queue: string) => void;
  /** It has left a queue. @script */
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

/** A listener that sends each message on to another queue before it hears it. @script */
export class MessageForwarder extends ScriptMsgListener {
  /** The queue that gets the messages. @script */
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

  /** In a ring of forwarders, a message goes round once. */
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

/** Puts a listener in a queue, which is made if need be. Returns false if it is there already. @script */
export function registerMessageListener(queues: MessageQueues, queue: string, listener: ScriptMsgListener): boolean {
  return queues.join(queue, listener);
}

/** Takes a listener out of a queue. Deleting the listener does that too. @script */
export function unregisterMessageListener(queues: MessageQueues, queue: string, listener: ScriptMsgListener): void {
  queues.leave(queue, listener);
}
