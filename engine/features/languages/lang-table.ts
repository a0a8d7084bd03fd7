import type { FilePath } from '../../../console/files/paths.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { readLanguageFile } from './language-file.js';

interface Language {
  readonly name: string;
  readonly path: string;
  /** Loaded when the language is first selected. */
  texts?: readonly string[];
}

/** A table of numbered strings in several languages. Each language is an .lso file from `CompileLanguage`. @script */
export class LangTable extends SimObject {
  private readonly languages: Language[] = [];
  private current = -1;
  private fallback = -1;

  /**
   * Adds a language, and returns its id; or -1 if the file does not exist. The first language is selected
   * automatically.
   * @script
   */
  addLanguage(filename: FilePath = '', name: string = ''): Int {
    if (!this.console.files.isFile(filename)) return -1;
    const id = this.languages.push({ name, path: filename }) - 1;
    if (this.fallback < 0) this.setDefaultLanguage(id);
    if (this.current < 0) this.setCurrentLanguage(id);
    return id;
  }

  /** Returns a string in the current language, or else in the default language, or else "". @script */
  getString(id: Int): string {
    return this.languages[this.current]?.texts?.[id] ?? this.languages[this.fallback]?.texts?.[id] ?? '';
  }

  /** Sets the fallback language, for strings that the current language lacks. @script */
  setDefaultLanguage(language: Int): void {
    if (this.load(language)) this.fallback = language;
  }

  /** Sets the language that `getString` uses. @script */
  setCurrentLanguage(language: Int): void {
    if (this.load(language)) this.current = language;
  }

  /** The id of the current language, or -1. @script */
  getCurrentLanguage(): Int {
    return this.current;
  }

  /** The name that a language was added with, or "". @script */
  getLangName(language: Int): string {
    return this.languages[language]?.name ?? '';
  }

  /** The number of languages. @script */
  getNumLang(): Int {
    return this.languages.length;
  }

  private load(id: number): boolean {
    const language = this.languages[id];
    if (language) language.texts ??= readLanguageFile(this.console.files, language.path);
    return language !== undefined;
  }
}

/** @service */
export class CoreLanguage extends Subsystem {
  private table: LangTable | undefined = undefined;

  /** Sets the game's main `LangTable`. @script */
  setCoreLangTable(table: LangTable): void {
    this.table = table;
  }

  /** The game's main `LangTable`, or 0. @script */
  getCoreLangTable(): Int {
    return this.table?.isRegistered ? this.table.id : 0;
  }
}
