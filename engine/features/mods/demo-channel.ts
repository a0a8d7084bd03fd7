import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { wordsOf } from '../../../console/base/units.js';
import { pathKey, simplifyPath } from '../../../console/files/paths.js';
import { RemoteMount } from '../../../console/files/remote-mount.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { Network } from '../../../net/session/network.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import { ClientEvents } from '../../game/connection/client-events.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { AddOns } from '../../game/content/add-ons.js';
import { ArtFormats } from '../../game/content/art-formats.js';
import { FileEdits } from '../../game/content/file-edits.js';
import { ReceivedFiles } from '../../game/content/received-files.js';
import type { DemoChannel, DemoWriter } from '../../game/demo-channels.js';
import { ClientMods } from './client-mods.js';
import { folderOf, isModName } from './manifest.js';
import { Mods } from './mods.js';

/** Of the mods' art in one demo. As text it grows by a third, and must leave room for the game itself. */
const MAX_ART_BYTES = 2 ** 25;
const BYTES_PER_CALL = 0x8000;

/**
 * Puts a client's mods into its demos. The entries are:
 * - `"text", path, text`: a file that is not art.
 * - `"art", path, size`, and later `"bytes", path, base64`, since a page may have to fetch the file first.
 * - `"start", name` and `"stop", name`.
 */
export class ModChannel implements DemoChannel {
  readonly name = 'mod';
  readonly isPrerequisite = true;
  /** During playback: the art that has been announced, by path in `pathKey` form. */
  private readonly art = new Map<string, PendingBytes>();

  constructor(private readonly console: ScriptConsole) {
    console.service(ClientEvents).disconnected.connect(() => {
      for (const [path, pending] of this.art) pending.fail(`${path} is not in the recording`);
      this.art.clear();
    });
  }

  record(connection: GameConnection, write: DemoWriter): () => void {
    const { console } = this;
    const recording = new ModRecording(console, write);
    // A client that is its own server runs the server's mods directly.
    const mods = connection.localPeer ? console.service(Mods) : console.service(ClientMods);
    for (const name of mods.names) recording.addMod(name);
    const stops = [
      mods.changed.connect((name, isEnabled) => (isEnabled ? recording.addMod(name) : write('stop', name))),
      console.service(FileEdits).changed.connect((path) => recording.addFile(path)),
      (): void => recording.stop(),
    ];
    return () => stops.forEach((stop) => stop());
  }

  play(_connection: GameConnection, [kind, subject, contents]: readonly unknown[]): void {
    const { console } = this;
    const files = console.service(ReceivedFiles);
    if (typeof subject !== 'string') throw new ProtocolError('an entry of a mod names nothing');
    // A demo's scripts run only where a server's would.
    if (!files.download) return;
    if (kind === 'start' && isModName(subject)) console.service(ClientMods).start(subject);
    else if (kind === 'stop' && isModName(subject)) console.service(ClientMods).remove(subject);
    else if (kind === 'text' && typeof contents === 'string') this.takeFile(subject, contents.length, contents);
    else if (kind === 'art' && typeof contents === 'number') this.takeFile(subject, contents, undefined);
    else if (kind === 'bytes' && typeof contents === 'string')
      this.art.get(pathKey(subject))?.fill(fromBase64(contents));
    else throw new ProtocolError('an entry of a mod is not valid');
  }

  private takeFile(path: string, size: number, text: string | undefined): void {
    const files = this.console.service(ReceivedFiles);
    const key = this.console.service(AddOns).keyOf(path);
    if (!isModName(key) || path !== simplifyPath(path) || /[:\0]/.test(path))
      throw new ProtocolError("a mod's file is outside its folder");
    if (text === undefined) {
      this.art.get(pathKey(path))?.fail(`${path} has changed`);
      this.art.set(pathKey(path), new PendingBytes());
    }
    const download = (file: { path: string }): Promise<Uint8Array> =>
      this.art.get(pathKey(file.path))?.bytes ??
      Promise.reject(new ScriptError(`${file.path} is not in the recording`));
    if (!files.mounts.has(key)) files.mounts.set(key, new RemoteMount(download));
    files.take('', { path, size, hash: '' }, text);
  }
}

/** Writes mods into one demo. */
class ModRecording {
  private artBytes = 0;
  private isStopped = false;

  constructor(
    private readonly console: ScriptConsole,
    private readonly write: DemoWriter,
  ) {}

  addMod(name: string): void {
    for (const { path } of this.console.files.walk(folderOf(name))) this.addFile(path);
    this.write('start', name);
  }

  /** Passes over a file that is not a mod's, or that a server would not send. */
  addFile(path: string): void {
    const { console } = this;
    const info = console.files.stat(path);
    if (!info || info.isDirectory || !console.service(AddOns).keyOf(path) || !this.isForClients(path)) return;
    const report = (reason: string): void =>
      console.log.warn('mods', `${path} is left out of the recording: ${reason}`);
    if (!console.service(ArtFormats).includes(path)) return this.write('text', path, console.files.readText(path));
    if (this.artBytes + info.size > MAX_ART_BYTES)
      return report(`the mods have more than ${MAX_ART_BYTES} bytes of art`);
    this.artBytes += info.size;
    this.write('art', path, info.size);
    console.files.load(path).then(
      (bytes) => this.isStopped || this.write('bytes', path, toBase64(bytes)),
      (error: unknown) => report(messageOf(error)),
    );
  }

  stop(): void {
    this.isStopped = true;
  }

  private isForClients(path: string): boolean {
    const folders = pathKey(path).split('/').slice(2, -1);
    const publicNames = wordsOf(pathKey(this.console.service(Network).publicFolders));
    return !path.includes('/.') && !folders.includes('server') && folders.some((name) => publicNames.includes(name));
  }
}

/** The contents of a file, which a later entry of the demo brings. */
class PendingBytes {
  fill!: (bytes: Uint8Array) => void;
  fail!: (reason: string) => void;
  readonly bytes = new Promise<Uint8Array>((resolve, reject) => {
    this.fill = resolve;
    this.fail = (reason): void => reject(new ScriptError(reason));
  });

  constructor() {
    // Nothing may ever ask for the file.
    this.bytes.catch(() => undefined);
  }
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL)
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  return btoa(binary);
}

/** @throws ProtocolError */
function fromBase64(text: string): Uint8Array {
  try {
    return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  } catch {
    throw new ProtocolError("a mod's file is not in base64");
  }
}
