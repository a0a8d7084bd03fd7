import { directoryOf, type FilePath } from '../../../console/files/paths.js';
import { encodeLines } from '../../../console/files/text-encoding.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue } from '../../../console/runtime/script-types.js';
import { toText, type Value } from '../../../console/base/value.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import {
  createElement,
  elementsOf,
  formatXml,
  MAX_XML_DEPTH,
  readXml,
  textOf,
  XML_DECLARATION,
  type XmlElement,
} from './tree.js';

const DEFAULT_SUFFIX = '_default';

/**
 * Named values in nested groups, which are saved as XML. As in Torque, a value is the dynamic field named by its path,
 * "Group/Inner/name", and its default is the field with "_default" added.
 * @script
 */
export class Settings extends SimObject {
  /** The file that `read` and `write` use. @script */
  file: FilePath = '';

  private groups: string[] = [];
  private matches: string[] = [];

  private get rootName(): string {
    return this.name || 'Settings';
  }

  /** Enters a group: inside the current one, or with `fromStart`, at the top. @script */
  beginGroup(name: string, fromStart: boolean = false): void {
    this.groups = [...(fromStart ? [] : this.groups), name];
  }

  /** Leaves the current group. @script */
  endGroup(): void {
    this.groups.pop();
  }

  /** Leaves every group. @script */
  clearGroups(): void {
    this.groups = [];
  }

  /** The path of the current group. @script */
  getCurrentGroups(): string {
    return this.groups.join('/');
  }

  /** Sets a value in the current group. "" removes it. @script */
  setValue(name: string, value: AnyValue = ''): void {
    this.store(this.pathOf(name), value);
  }

  /** Sets the default that `value` returns while a setting is empty. Defaults are not saved. @script */
  setDefaultValue(name: string, value: AnyValue): void {
    this.setValue(name + DEFAULT_SUFFIX, value);
  }

  /** Returns a value in the current group, or else its default, or else `fallback`. @script */
  value(name: string, fallback: AnyValue = ''): AnyValue {
    const key = this.pathOf(name).toLowerCase();
    const stored = [key, key + DEFAULT_SUFFIX].map((each) => this.dynamicFields.get(each));
    return stored.find((value) => value !== '') ?? fallback;
  }

  /** Removes a value from the current group, or with "" everything in the group. @script */
  remove(name: string, includeDefaults: boolean = false): void {
    const path = this.pathOf(name).toLowerCase();
    for (const each of this.paths(includeDefaults)) {
      const key = each.toLowerCase();
      if (name ? key === path || key === path + DEFAULT_SUFFIX : key.startsWith(path)) this.store(each, '');
    }
  }

  /**
   * Starts a search, and returns the path of the first value in a group, or "". With `deepSearch`, any group whose path
   * contains the text matches.
   * @script
   */
  findFirstValue(group: string = '', deepSearch: boolean = false, includeDefaults: boolean = false): string {
    this.matches = this.paths(includeDefaults)
      .filter((path) => (deepSearch ? directoryOf(path).includes(group) : directoryOf(path) === group))
      .reverse();
    return this.findNextValue();
  }

  /** The next path of the search that `findFirstValue` started, or "". @script */
  findNextValue(): string {
    return this.matches.pop() ?? '';
  }

  /** Writes the values to `file`, atomically. Returns true. @script */
  write(): boolean {
    if (!this.file) throw new ScriptError('it names no file');
    const root = createElement(this.rootName);
    const groups = new Map([['', root]]);
    const groupAt = (path: string): XmlElement => {
      const known = groups.get(path.toLowerCase());
      const group = known ?? createElement('Group', { name: path.slice(path.lastIndexOf('/') + 1) });
      if (!known) groupAt(directoryOf(path)).children.push(group);
      groups.set(path.toLowerCase(), group);
      return group;
    };
    for (const path of this.paths(false)) {
      if (path.split('/').length >= MAX_XML_DEPTH - 1)
        throw new ScriptError(`groups cannot nest ${MAX_XML_DEPTH} deep`);
      const group = directoryOf(path);
      const setting = createElement('Setting', { name: path.slice(group ? group.length + 1 : 0) });
      setting.children.push({ kind: 'text', text: toText(this.dynamicFields.get(path.toLowerCase())) });
      groupAt(group).children.push(setting);
    }
    this.console.files.write(this.file, encodeLines(formatXml([XML_DECLARATION, root])));
    return true;
  }

  /**
   * Replaces the values with those in `file`. Returns false, and keeps them, if the file is missing or damaged.
   * @script
   */
  read(): boolean {
    const { files } = this.console;
    const [root] = files.isFile(this.file) ? elementsOf(readXml(files, this.file), this.rootName) : [];
    if (!root) return false;
    for (const path of this.paths(false)) this.store(path, '');
    this.readGroup(root, '');
    return true;
  }

  private readGroup(group: XmlElement, prefix: string): void {
    for (const element of elementsOf(group.children)) {
      const path = prefix + (element.attributes.get('name') ?? '');
      if (element.name === 'Group') this.readGroup(element, `${path}/`);
      else if (element.name === 'Setting') this.store(path, textOf(element));
    }
  }

  private pathOf(name: string): string {
    return [...this.groups, name].join('/');
  }

  private paths(includeDefaults: boolean): string[] {
    const names = this.dynamicFields.list().map(({ name }) => name);
    return includeDefaults ? names : names.filter((name) => !name.toLowerCase().endsWith(DEFAULT_SUFFIX));
  }

  /** Bypasses `setField`, since a setting may be named "file" or "name". */
  private store(path: string, value: Value): void {
    this.dynamicFields.set(path.toLowerCase(), path, value, false);
  }
}
