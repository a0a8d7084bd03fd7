/** The interfaces that a feature implements to add a model format, or to process models as they load. */
import { extensionOf, pathKey } from '../../console/files/paths.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { RankedList, type InstallOrder } from '../kernel/install-order.js';
import type { ShapeData } from './shape-data.js';
import type { Shape, ShapeContents } from './shape.js';

/** Overrides for a file's own settings. An importer applies those that make sense for its format. */
export interface ImportSettings {
  readonly upAxis?: 'x' | 'y' | 'z' | undefined;
  /** The length of the file's unit, in metres. */
  readonly unit?: number | undefined;
  /**
   * The source of a mesh's detail size: the number that ends its name, or `singleDetailSize`. The default is "named"
   * for a model with the nodes "base01" and "start01", and "single" otherwise.
   */
  readonly detailSizes?: 'named' | 'single' | undefined;
  readonly singleDetailSize?: number;
  readonly materialPrefix?: string;
  /** Whether to import a node. A skipped node's children and meshes move to its parent. */
  readonly keepsNode?: (name: string) => boolean;
  readonly keepsMesh?: (name: string) => boolean;
  readonly ignoresNodeScale?: boolean;
  /** Whether to move the origin to the centre of the model's bounding box. */
  readonly centers?: boolean;
  /** Whether to move the origin to the bottom of the model's bounding box. */
  readonly standsOnFloor?: boolean;
}

export interface ModelFile {
  readonly console: ScriptConsole;
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Undefined unless a processor supplies settings for this file. */
  readonly settings: ImportSettings | undefined;
}

export interface ImportedModel {
  /** The file's contents, for a processor to read or edit. */
  readonly source: ShapeData | ShapeContents;
  build(): Shape;
  /** Frees the model's resources, once no shape built from it is in use. */
  release?(): void;
}

/** A reader for a model format. Its errors should give the cause without the file's name, which the loader adds. */
export interface ShapeImporter {
  /** In lower case, with the dot. The longest matching extension wins, and the later feature wins a tie. */
  readonly extensions: readonly string[];
  /** Whether to take a file with a matching extension. The default is yes. */
  accepts?(file: ModelFile): boolean;
  /** A file to load instead of `path`, such as a cached import. `path` itself need not exist. */
  standIn?(path: string): string | undefined;
  /** Reads a model synchronously. Returns undefined if this host supports only `load`. */
  read(file: ModelFile): ImportedModel | undefined;
  /** The asynchronous form of `read`, for a format that is slow to read. */
  load?(file: ModelFile): Promise<ImportedModel>;
}

export interface ShapeProcessor {
  /** Runs before a model is read. */
  prepare(path: string): ImportSettings | undefined;
  /** The files that `process` will read, so that a client can prefetch them. */
  dependencies(path: string): readonly string[];
  /** Returns the model to use instead. */
  process(path: string, model: ImportedModel): ImportedModel;
}

/** The registry of model importers. */
export class ShapeImporters {
  /** In the order in which they are tried when the named file does not exist. */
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

  /** The importers for a file's extension, in order of preference. */
  allFor(path: string): ShapeImporter[] {
    const key = pathKey(path);
    for (const { extension, install } of this.expected) if (key.endsWith(extension)) install();
    const matches = this.entries.items.filter(({ extension }) => key.endsWith(extension)).reverse();
    return matches.sort((a, b) => b.extension.length - a.extension.length).map(({ importer }) => importer);
  }

  /** A file with an unknown extension goes to the importer of the first registered extension. */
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
