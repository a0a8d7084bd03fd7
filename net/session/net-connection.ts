import { Random } from '../../console/library/random.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import type { Value } from '../../console/base/value.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { TICK_MS } from '../../console/sim/ticker.js';
import { Admission } from './admission.js';
import { BitStream, ProtocolError } from '../wire/bit-stream.js';
import { DataBlockTransfer } from '../ghosts/datablock-transfer.js';
import { EventChannel } from '../channel/event-channel.js';
import { isFragment, Joiner, Splitter } from '../channel/fragments.js';
import { FloodGuard } from './flood-guard.js';
import { GhostReceiver } from '../ghosts/ghost-receiver.js';
import { GhostSender } from '../ghosts/ghost-sender.js';
import { Link } from '../transport/link.js';
import { MessageKind, readMessageKind, writeMessage } from '../channel/messages.js';
import type { NetEvent } from '../channel/net-event.js';
import { PacketWindow, type DeliveryNote } from '../channel/packet-window.js';
import {
  LoopbackTransport,
  MAX_CLIENT_MESSAGE_BYTES,
  MAX_SERVER_MESSAGE_BYTES,
  type Transport,
} from '../transport/transport.js';
import { UpdateWire } from '../ghosts/update-wire.js';
import { Wire } from '../wire/wire.js';
import { ConnectRequest } from './connect-request.js';
import { Endpoint } from './endpoint.js';
import { packetBudget, SendPacer } from './send-pacer.js';
import { TagCache } from './tag-cache.js';

const REQUEST_INTERVAL_MS = 2500;
/** Counted in ticks, so that a stall of this end, such as loading a mission, does not count against the peer. */
const HANDSHAKE_TIMEOUT_TICKS = (4 * REQUEST_INTERVAL_MS) / TICK_MS;
/** With more than this unsent, a connection counts as blocked. */
const MAX_TRANSPORT_BACKLOG = 64 * 1024;
const MAX_EVENT_BACKLOG_BYTES = 2 ** 24;
/** The rest of a packet is kept for ghosts, so that a run of events does not freeze the world. */
const EVENT_SHARE = 0.6;
/** The share of a transport's message that one piece of a large event takes. */
const PIECE_SHARE = 0.5;
const MAX_COMPLAINTS = 10;

/**
 * One end of a connection between a client and a server. On a client, it holds the ghosts.
 * @script
 */
export class NetConnection extends SimGroup {
  /**
   * On the server: how many bytes each packet to this client is filled to, or 0 for `$pref::Net::PacketSize`.
   * @script
   */
  packetSize: Int = 0;

  readonly network = this.console.service(Endpoint<NetConnection>);
  /** Whether this is the server's end. */
  isToClient = false;
  /** The other end, if it is in this engine. */
  localPeer: NetConnection | undefined = undefined;
  readonly request = new ConnectRequest();
  readonly window = new PacketWindow();
  readonly ghostSender: GhostSender = new GhostSender(this);
  readonly ghostReceiver: GhostReceiver = new GhostReceiver(this, () => this.onGhostAlwaysObjectReceivedCallback());
  readonly dataBlocks: DataBlockTransfer = new DataBlockTransfer(this);
  readonly tagCache = new TagCache(this.console.tags);
  readonly updateWriter: UpdateWire = new UpdateWire(this, true);
  readonly updateReader: UpdateWire = new UpdateWire(this, false);
  readonly guard = new FloodGuard(this);
  readonly commandReceived = new Signal<[command: string, args: readonly Value[]]>();
  link: Link | undefined = undefined;

  private state: 'idle' | 'requesting' | 'awaiting' | 'open' | 'closed' = 'idle';
  private readonly events = new EventChannel<NetConnection>(this, this.network.eventTypes);
  private readonly splitter = new Splitter();
  private readonly joiner = new Joiner();
  private readonly pacer = new SendPacer();
  private handshakeTicks = 0;
  private complaints = 0;
  private closeReason = '';

  /** On the server: a client asks to join. Any result but "" turns it away, and is shown to it. @script */
  declare readonly onConnectRequestCallback: (address: string, ...args: string[]) => string;

  /** On the server: a client has joined, with the arguments of its `setConnectArgs`. @script */
  declare readonly onConnectCallback: (...args: string[]) => void;

  /** On the server: the connection is ending, whichever side ends it. @script */
  declare readonly onDropCallback: (reason: string) => void;

  /** On the server: the client has loaded what `transmitDataBlocks` sent. @script */
  declare readonly onDataBlocksDoneCallback: (sequence: Int) => void;

  /** On the server: the client has the objects that are always in scope, and ordinary ghosting begins. @script */
  declare readonly onGhostAlwaysObjectsReceivedCallback: () => void;

  /** On the client: the server has accepted the connection. @script */
  declare readonly onConnectionAcceptedCallback: () => void;

  /** On the client: the server has refused the connection. @script */
  declare readonly onConnectRequestRejectedCallback: (reason: string) => void;

  /** On the client: no server answered. @script */
  declare readonly onConnectRequestTimedOutCallback: () => void;

  /** On the client: the server has ended the connection. @script */
  declare readonly onConnectionDroppedCallback: (reason: string) => void;

  /** On the client: the server has gone silent. @script */
  declare readonly onConnectionTimedOutCallback: () => void;

  /** On the client: the server sent a malformed message. @script */
  declare readonly onConnectionErrorCallback: (message: string) => void;

  /** On the client: a datablock has arrived. `index` counts from 0. @script global */
  declare readonly onDataBlockObjectReceivedCallback: (index: Int, total: Int) => void;

  /** On the client: that many objects will arrive before the mission starts. @script global */
  declare readonly onGhostAlwaysStartedCallback: (count: Int) => void;

  /** On the client: one of those objects has arrived. @script global */
  declare readonly onGhostAlwaysObjectReceivedCallback: () => void;

  get isOpen(): boolean {
    return this.state === 'open';
  }

  get address(): string {
    return this.link?.transport.address ?? '';
  }

  private get maxMessageBytes(): number {
    return this.link?.transport.maxMessageBytes ?? Infinity;
  }

  override onRemove(): void {
    if (this.isToClient) this.onDropCallback(this.closeReason);
    this.shutDown();
    super.onRemove();
  }

  /**
   * Connects to a server at "host:port" or a ws:// or wss:// address. In a page, "" is the server that it came from.
   * @script
   */
  connect(address: string): void {
    const { sockets } = this.network;
    if (!sockets) throw new ScriptError('this engine has no network; use connectLocal');
    this.refuseReuse();
    this.connectOver(sockets.dial(address));
  }

  /** Connects to the server in this same engine, at once. Returns "", or why it was turned away. @script */
  connectLocal(): string {
    this.refuseReuse();
    const [near, far] = LoopbackTransport.pair();
    const peer = this.network.accept(far, this.classInfo.name);
    this.localPeer = peer;
    peer.localPeer = this;
    this.open(near, 'requesting');
    const refusal = peer.consider(this.request);
    if (refusal) {
      peer.close(refusal);
      this.shutDown();
      return refusal;
    }
    // As in Torque, a local client's callback runs before the server's `onConnect`.
    this.state = 'open';
    peer.admit(this.request, () => this.onConnectionAcceptedCallback());
    return '';
  }

  /** Ends the connection. The other end is told the reason. @script delete */
  close(reason: string = ''): void {
    this.closeReason = reason;
    if (this.isRegistered) this.delete();
    else this.shutDown();
  }

  connectOver(transport: Transport): void {
    this.open(transport, 'requesting');
    this.send();
  }

  /** Starts the server's end. It stays unregistered, so scripts cannot see it, until a well-formed request arrives. */
  awaitRequest(transport: Transport): void {
    this.isToClient = true;
    this.open(transport, 'awaiting');
  }

  postEvent(event: NetEvent<NetConnection>): void {
    if (this.state === 'idle') throw new ScriptError(`${this.describe()} is not connected`);
    if (this.link && this.state !== 'closed') this.events.post(event, Math.floor(this.maxMessageBytes * PIECE_SHARE));
  }

  /** Whether the peer can resolve what `portableReference` gave. */
  knowsReference(reference: Value): boolean {
    const block = typeof reference === 'number' ? this.console.sim.find(reference) : undefined;
    return (
      !(block instanceof SimDataBlock) ||
      !this.isToClient ||
      this.localPeer !== undefined ||
      this.dataBlocks.delivered.has(block)
    );
  }

  /** Logs a peer's mistake, but only the first few, so that a peer cannot fill the log. */
  complain(problem: string): void {
    if (++this.complaints > MAX_COMPLAINTS) return;
    const ending = this.complaints === MAX_COMPLAINTS ? '; nothing more is logged about it' : '';
    this.console.log.warn('net', `${this.address || this.describe()}: ${problem}${ending}`);
  }

  /** Opens a connection that has no peer, such as one that plays a demo. Events posted to it are dropped. */
  openWithoutPeer(): void {
    this.refuseReuse();
    this.state = 'open';
    this.network.connections.add(this);
  }

  /** Reads the peer's messages. Any error, even an internal one, ends only this connection. */
  receive(): void {
    try {
      this.events.processDue();
      for (const message of this.link?.poll() ?? []) if (this.state !== 'closed') this.take(message);
    } catch (error) {
      const isPeersFault = error instanceof ProtocolError || error instanceof ScriptError;
      if (!isPeersFault) this.console.log.error('net', `internal error: ${String((error as Error).stack)}`);
      const reason = isPeersFault ? error.message : 'an internal error';
      this.fail(reason, () => this.onConnectionErrorCallback(reason));
    }
    this.checkHealth();
  }

  send(): void {
    const { link, window, pacer } = this;
    const { now } = this.console.scheduler;
    if (!link || now < pacer.nextSendAt) return;
    if (this.state === 'requesting') {
      pacer.nextSendAt = now + REQUEST_INTERVAL_MS;
      this.sendNow(writeMessage(MessageKind.Request, (wire) => this.request.replicate(wire)));
    }
    const isBlocked = window.isFull || link.transport.backlog > MAX_TRANSPORT_BACKLOG;
    const rate = this.isToClient && !this.localPeer ? this.network.packetRateToClient : Infinity;
    if (!this.isOpen || !pacer.takeTurn(now, isBlocked, rate)) return this.events.dropUnguaranteed();
    this.dataBlocks.update();

    const { outgoing: stream, slab } = this.network;
    stream.position = 0;
    stream.writeInt(MessageKind.Packet, 8);
    if (isBlocked) window.writeKeepAlive(stream);
    else this.writePacket(stream, window.writeHeader(stream, now));
    this.events.dropUnguaranteed();
    for (const part of this.fit(slab.copy(stream.bytes()))) link.post(part);
  }

  /** Drops a peer that is at fault, with one line in the log. */
  fail(reason: string, tellClientScript?: () => void): void {
    if (this.state === 'closed') return;
    const line = `dropped: ${reason.slice(0, 200)}`;
    if (this.isToClient) this.console.service(Admission).reportFault(this.address, line);
    else this.console.log.warn('net', `${this.address}: ${line}`);
    this.closeReason = reason;
    this.shutDown();
    if (!this.isToClient) tellClientScript?.();
    this.close(reason);
  }

  protected writePacket(stream: BitStream, notes: DeliveryNote[]): void {
    const isLoading = this.dataBlocks.isLoading || (this.isToClient && this.ghostSender.phase !== 'active');
    const isBulk = isLoading || this.localPeer !== undefined;
    const budget = packetBudget(this.packetSize || this.network.packetSize, isBulk, this.maxMessageBytes);
    this.events.write(stream, budget * (this.isToClient ? EVENT_SHARE : 1), notes);
    if (this.isToClient) this.ghostSender.write(stream, budget, notes);
  }

  protected readPacket(stream: BitStream): void {
    this.events.read(stream);
    if (this.isOpen && !this.isToClient) this.ghostReceiver.read(stream);
  }

  private refuseReuse(): void {
    if (this.state !== 'idle') throw new ScriptError('a connection can be used once; make a new one');
  }

  private open(transport: Transport, state: 'requesting' | 'awaiting'): void {
    const random = new Random(this.console);
    this.link = new Link(transport, this.console.scheduler, () => random.getRandom(), this.network.traffic);
    this.request.fingerprint = this.network.fingerprint;
    this.state = state;
    this.pacer.lastUnblockedAt = this.console.scheduler.now;
    this.network.connections.add(this);
  }

  /** The message itself, or its fragments if the transport cannot carry it whole. */
  private fit(message: Uint8Array): Uint8Array[] {
    const { maxMessageBytes } = this;
    return message.length > maxMessageBytes ? this.splitter.split(message, maxMessageBytes) : [message];
  }

  private sendNow(message: Uint8Array): void {
    for (const part of this.fit(message)) this.link?.send(part);
  }

  private take(message: Uint8Array): void {
    this.guard.admitMessage(message);
    const limit = this.isToClient ? MAX_CLIENT_MESSAGE_BYTES : MAX_SERVER_MESSAGE_BYTES;
    const whole = isFragment(message) ? this.joiner.join(message, limit) : message;
    if (whole) this.readMessage(whole);
  }

  private readMessage(message: Uint8Array): void {
    const stream = new BitStream(message);
    const wire = new Wire(stream, false);
    const kind = readMessageKind(stream);
    if (kind === MessageKind.Request && this.isToClient) {
      this.answer(new ConnectRequest().replicate(wire));
    } else if (kind === MessageKind.Query && this.state === 'awaiting') {
      this.answerQuery();
    } else if (kind === MessageKind.Close) {
      this.onClosedByPeer(wire.text(''));
    } else if (kind === MessageKind.Accept && !this.isToClient) {
      this.onAccepted();
    } else if (kind === MessageKind.Packet && this.state !== 'awaiting') {
      // A packet implies that the request was accepted, in case that message was lost.
      this.onAccepted();
      if (this.isOpen && this.window.readHeader(stream, this.console.scheduler.now)) this.readPacket(stream);
      if (this.isOpen && this.ghostSender.finishLoading()) this.onGhostAlwaysObjectsReceivedCallback();
    } else {
      throw new ProtocolError('it does not speak this protocol');
    }
  }

  private answer(request: ConnectRequest): void {
    if (this.isOpen) return;
    const refusal = this.consider(request);
    if (refusal) this.close(refusal);
    else this.admit(request, () => this.sendNow(writeMessage(MessageKind.Accept)));
  }

  private answerQuery(): void {
    const info = this.network.isAccepting ? this.network.answerQuery() : undefined;
    if (info !== undefined) this.sendNow(writeMessage(MessageKind.Info, (wire) => wire.text(info)));
    this.close();
  }

  /** Returns why the client may not join, or "". */
  private consider(request: ConnectRequest): string {
    const objection = this.console.service(Admission).refusalOfRequest(request, this.localPeer !== undefined);
    if (objection) return objection;
    if (this.localPeer && !this.console.sim.findByName('LocalClientConnection')) this.name = 'LocalClientConnection';
    this.console.sim.add(this);
    const refusal = this.onConnectRequestCallback(this.address, ...request.args);
    return refusal || (this.isRegistered ? '' : 'The server closed the connection.');
  }

  private admit({ args }: ConnectRequest, tellClient: () => void): void {
    this.state = 'open';
    this.network.clientGroup.add(this);
    tellClient();
    this.network.admitted.emit(this);
    this.onConnectCallback(...args);
  }

  private onAccepted(): void {
    if (this.state !== 'requesting') return;
    this.state = 'open';
    this.pacer.nextSendAt = 0;
    this.onConnectionAcceptedCallback();
  }

  private onClosedByPeer(reason: string): void {
    const wasOpen = this.isOpen;
    this.shutDown();
    if (wasOpen && !this.isToClient) this.onConnectionDroppedCallback(reason);
    else if (!this.isToClient) this.onConnectRequestRejectedCallback(reason);
    this.close(reason);
  }

  private checkHealth(): void {
    const { link, isOpen } = this;
    if (!link || this.state === 'closed') return;
    const { now } = this.console.scheduler;
    const { closeReason, fault } = link.transport;
    if (fault !== undefined) {
      this.fail(fault, () => this.onConnectionErrorCallback(fault));
    } else if (closeReason !== undefined && isOpen) {
      this.onClosedByPeer(closeReason);
    } else if (!isOpen && (closeReason !== undefined || ++this.handshakeTicks > HANDSHAKE_TIMEOUT_TICKS)) {
      this.fail(closeReason ?? 'it did not complete the handshake', () => this.onConnectRequestTimedOutCallback());
    } else if (now - link.lastHeardAt > this.network.timeout) {
      this.fail('it timed out', () => this.onConnectionTimedOutCallback());
    } else if (now - this.pacer.lastUnblockedAt > this.network.timeout && isOpen) {
      this.fail('it has stopped reading', () => this.onConnectionTimedOutCallback());
    } else if (this.events.backlogBytes > MAX_EVENT_BACKLOG_BYTES) {
      this.fail('it fell too far behind', () => this.onConnectionErrorCallback('the server fell too far behind'));
    }
  }

  private shutDown(): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.link?.flush();
    for (const part of this.fit(writeMessage(MessageKind.Close, (wire) => wire.text(this.closeReason))))
      this.link?.transport.send(part);
    this.link?.transport.close();
    this.network.connections.delete(this);
    this.ghostSender.reset();
    this.tagCache.release();
  }
}
