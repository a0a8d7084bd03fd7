/** What a feature implements to add a model format, or to work on models as they are loaded. */
import { extensionOf, pathKey } from '../../console/files/paths.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { RankedList, type InstallOrder } from '../kernel/install-order.js';
import type { ShapeData } from './shape-data.js';
import type { Shape, ShapeContents } from './shape.js';

/** Overrides of what a file says of itself. An importer uses those that its format can follow. */
export interface ImportSettings {
  readonly upAxis?: 'x' | 'y' | 'z' | undefined;
  /** The length of the file's unit, in metres. */
  readonly unit?: number | undefined;
  /**
   * Where the size of a mesh's detail level comes from: the number that ends its name, or `singleDetailSize`. Left
   * out, the first holds in a model with the nodes "base01" and "start01".
   */
  readonly detailSizes?: 'named' | 'single' | undefined;
  readonly singleDetailSize?: number;
  readonly materialPrefix?: string;
  /** Whether a node is imported. The children and meshes of one that is not go to its parent. */
  readonly keepsNode?: (name: string) => boolean;
  readonly keepsMesh?: (name: string) => boolean;
  readonly ignoresNodeScale?: boolean;
  /** Whether the origin is moved to the centre of the model's box. */
  readonly centers?: boolean;
  /** Whether it is moved to the bottom of that box. */
  readonly standsOnFloor?: boolean;
}

export interface ModelFile {
  readonly console: ScriptConsole;
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Undefined unless a processor has some for this file. */
  readonly settings: ImportSettings | undefined;
}

export interface ImportedModel {
  /** What the file holds, for a processor to read or edit. */
  readonly source: ShapeData | ShapeContents;
  build(): Shape;
  /** Frees what was loaded with it, once no shape that was built from it is in use. */
  release?(): void;
}

/** Its methods throw the cause of a failure, without the file's name. */
export interface ShapeImporter {
  /** In lower case, with the dot. The longest that a file ends with counts, and of equals the later feature's. */
  readonly extensions: readonly string[];
  /** Whether it takes a file that has one of them. By default it does. */
  accepts?(file: ModelFile): boolean;
  /** The file to load in place of one that has one of them, which need not exist. */
  standIn?(path: string): string | undefined;
  /** Undefined if this host can only `load` it. */
  read(file: ModelFile): ImportedModel | undefined;
  /** For a format that is slow to read: does what `read` does, in the background. */
  load?(file: ModelFile): Promise<ImportedModel>;
}

export interface ShapeProcessor {
  /** Runs before a model is read. */
  prepare(path: string): ImportSettings | undefined;
  /** The files that `process` will read, for a client to fetch ahead. */
  dependencies(path: string): readonly string[];
  /** Returns the model to use in its place. */
  process(path: string, model: ImportedModel): ImportedModel;
}

/** The model formats that can be read. */
export class ShapeImporters {
  /** In the order in which they are tried for a file that is not there under the name given. */
  readonly extensions: string[] = [];
  private readonly entries: RankedList<{ readonly extension: string; readonly importer: ShapeImporter }>;
  private readonly expected: { readonly extension: string; readonly install: () => void }[] = [];

  constructor(order: InstallOrder) {
    this.entries = new RankedList(order);
  }

  add(importer: ShapeImporter): void {
    for (const extension of importer.extensions) {
      this.entries.add({ extension, importer });
      this.list(extension);
    }
  }

  /** Announces an importer that `install` adds. That is called before a file with the extension is looked at. */
  expect(extension: string, install: () => void): void {
    this.expected.push({ extension, install });
    this.list(extension);
  }

  /** Those for a file's extension, the preferred one first. */
  allFor(path: string): ShapeImporter[] {
    const key = pathKey(path);
    for (const { extension, install } of this.expected) if (key.endsWith(extension)) install();
    const matches = this.entries.items.filter(({ extension }) => key.endsWith(extension)).reverse();
    return matches.sort((a, b) => b.extension.length - a.extension.length).map(({ importer }) => importer);
  }

  /** A file with an unknown extension goes to the importer of the first one. */
  choose(file: ModelFile): ShapeImporter {
    const importer = [file.path, this.extensions[0] ?? '']
      .flatMap((path) => this.allFor(path))
      .find((each) => each.accepts?.(file) ?? true);
    if (!importer) throw new Error(`there is no importer for ${extensionOf(file.path)} files`);
    return importer;
  }

  private list(extension: string): void {
    if (!this.extensions.includes(extension)) this.extensions.push(extension);
  }
}
