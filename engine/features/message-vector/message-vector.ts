import type { FilePath } from '../../../console/files/paths.js';
import { encodeLines } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import { expandEscapes } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Signal } from '../../../console/base/signal.js';
import { SimObject } from '../../../console/sim/sim-object.js';

export interface Message {
  readonly text: string;
  readonly tag: number;
}

/** A list of text lines, each with a numeric tag. Any number of `GuiMessageVectorCtrl`s can show it. @script */
export class MessageVector extends SimObject {
  readonly changed = new Signal();
  private readonly lines: Message[] = [];

  get messages(): readonly Message[] {
    return this.lines;
  }

  override onRemove(): void {
    this.clear();
  }

  /** Removes every line. @script */
  clear(): void {
    this.lines.length = 0;
    this.changed.emit();
  }

  /** Adds a line at the end. @script */
  pushBackLine(text: string, tag: Int = 0): void {
    this.insertLine(this.lines.length, text, tag);
  }

  /** Adds a line at the start. @script */
  pushFrontLine(text: string, tag: Int = 0): void {
    this.insertLine(0, text, tag);
  }

  /** Removes the last line. Returns whether there was one. @script */
  popBackLine(): boolean {
    return this.deleteLine(this.lines.length - 1);
  }

  /** Removes the first line. Returns whether there was one. @script */
  popFrontLine(): boolean {
    return this.deleteLine(0);
  }

  /** Inserts a line at an index. Returns whether the index is valid. @script */
  insertLine(index: Int, text: string, tag: Int = 0): boolean {
    if (index < 0 || index > this.lines.length) return false;
    this.lines.splice(index, 0, { text, tag });
    this.changed.emit();
    return true;
  }

  /** Removes a line. Returns whether there was one. @script */
  deleteLine(index: Int): boolean {
    if (!this.lines[index]) return false;
    this.lines.splice(index, 1);
    this.changed.emit();
    return true;
  }

  /** The number of lines. @script */
  getNumLines(): Int {
    return this.lines.length;
  }

  /** The text of a line. @script */
  getLineText(index: Int): string {
    return this.require(index).text;
  }

  /** The tag of a line. @script */
  getLineTag(index: Int): Int {
    return this.require(index).tag;
  }

  /** The index of the first line with a tag, or -1. @script */
  getLineIndexByTag(tag: Int): Int {
    return this.lines.findIndex((line) => line.tag === tag);
  }

  /** The text of the first line with a tag. @script */
  getLineTextByTag(tag: Int): string {
    return this.lines[this.getLineIndexByTag(tag)]?.text ?? '';
  }

  /** Writes a file with the header, the number of lines, and then each line's tag and escaped text. @script dump */
  writeLog(filename: FilePath, header: string = ''): void {
    const lines = this.lines.map(({ text, tag }) => `${tag} ${expandEscapes(text)}`);
    this.console.files.write(filename, encodeLines([header, String(lines.length), ...lines]));
  }

  private require(index: number): Message {
    const line = this.lines[index];
    if (!line) throw new ScriptError(`there is no line ${index}`);
    return line;
  }
}
