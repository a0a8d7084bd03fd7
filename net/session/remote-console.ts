/** Lets a client that knows a secret run script on the server. */
import { excerpt } from '../../console/base/escapes.js';
import { LogLevel, type LogEntry } from '../../console/runtime/log.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { Admission } from './admission.js';
import type { NetConnection } from './net-connection.js';
import { NetEvent } from '../channel/net-event.js';
import { secretsEqual } from './secrets.js';
import { hostOf } from '../transport/transport.js';
import type { Wire } from '../wire/wire.js';

export const MIN_SECRET_LENGTH = 12;
const MAX_FAILURES = 5;
const LOCK_OUT_MS = 60_000;
const MAX_REPLY_LINES = 500;
const MAX_LINE_LENGTH = 16_384;
const LEVELS = Object.values(LogLevel);

/** Only TypeScript can set the secret, so no script can leak or change it. */
export class RemoteConsole extends Subsystem {
  /** The remote console is off while this is empty. */
  secret = '';
  /** The connections that have logged in. A client adds its own once the server grants access. */
  readonly admins = new WeakSet<NetConnection>();
  /** Failed logins, oldest first. They are kept by host, so that reconnecting gives no more tries. */
  private readonly failures = new Map<string, { readonly count: number; readonly at: number }>();

  isAdmin(client: NetConnection): boolean {
    return this.admins.has(client);
  }

  logIn(client: NetConnection, guess: string): void {
    const { failures, console } = this;
    const host = hostOf(client.address);
    const { now } = console.scheduler;
    for (const [other, { at }] of failures) {
      if (now - at < LOCK_OUT_MS) break;
      failures.delete(other);
    }
    const count = failures.get(host)?.count ?? 0;
    if (!this.secret) return reply(client, LogLevel.Error, 'The remote console is off.');
    if (count >= MAX_FAILURES) return reply(client, LogLevel.Error, 'Too many wrong secrets; wait a minute.');
    failures.delete(host);
    if (secretsEqual(guess, this.secret)) {
      this.admins.add(client);
      console.log.info('admin', `${client.address} has the remote console`);
      const text = 'You have the remote console: a line that starts with / runs on the server.';
      return client.postEvent(new RemoteReplyEvent(LogLevel.Info, text, true));
    }
    failures.set(host, { count: count + 1, at: now });
    console.service(Admission).reportFault(client.address, 'gave a wrong secret for the remote console');
    reply(client, LogLevel.Error, 'The secret is wrong.');
  }

  run(client: NetConnection, text: string): void {
    const { log, scripts } = this.console;
    if (!this.isAdmin(client)) return reply(client, LogLevel.Error, 'You do not have the remote console.');
    log.info('admin', `${client.address} runs ${excerpt(text, 200)}`);
    const lines: Pick<LogEntry, 'level' | 'text'>[] = [];
    const stopListening = log.written.connect((entry) => {
      if (lines.length < MAX_REPLY_LINES) lines.push(entry);
      else lines[MAX_REPLY_LINES] = { level: LogLevel.Warning, text: "The rest is in the server's log." };
    });
    scripts.runAtPrompt(text);
    stopListening();
    for (const line of lines) reply(client, line.level, line.text);
  }
}

function reply(client: NetConnection, level: LogLevel, text: string): void {
  client.postEvent(
    new RemoteReplyEvent(level, text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}...` : text),
  );
}

export class RemoteRequestEvent extends NetEvent<NetConnection> {
  override readonly mayComeFromClient = true;

  constructor(
    private isLogin: boolean = false,
    private text: string = '',
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.isLogin = wire.flag(this.isLogin);
    this.text = wire.text(this.text);
  }

  process(connection: NetConnection): void {
    // A server must not be able to run script on its clients this way.
    if (!connection.isToClient) return;
    const remoteConsole = connection.console.service(RemoteConsole);
    if (this.isLogin) remoteConsole.logIn(connection, this.text);
    else remoteConsole.run(connection, this.text);
  }
}

export class RemoteReplyEvent extends NetEvent<NetConnection> {
  constructor(
    private level: LogLevel = LogLevel.Info,
    private text: string = '',
    private isGrant: boolean = false,
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.isGrant = wire.flag(this.isGrant);
    this.level = wire.choice(this.level, LEVELS);
    this.text = wire.text(this.text);
  }

  process(connection: NetConnection): void {
    const { console } = connection;
    console.log.write(this.level, 'server', this.text);
    if (!this.isGrant || connection.isToClient) return;
    console.service(RemoteConsole).admins.add(connection);
    console.call('onRemoteConsoleGranted');
  }
}
