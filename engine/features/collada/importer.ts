import { extensionOf } from '../../../console/files/paths.js';
import { readZip } from '../../../console/files/zip-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { buildShape } from '../../assets/build-shape.js';
import type { ImportedModel, ModelFile, ShapeImporter } from '../../assets/importers.js';
import { DocumentSet } from './document.js';
import { Budget } from './limits.js';
import { MaterialList } from './materials.js';
import { readCollada } from './read-collada.js';

/** Files that were copied or unpacked together differ in age by up to this much. */
const SAME_TIME_MS = 2000;

/**
 * Reads COLLADA files as Torque does, and SketchUp's archives that hold one.
 * @service
 */
export class ColladaImporter extends Subsystem implements ShapeImporter {
  readonly extensions = ['.dae', '.kmz'];
  /** If false, only .dae files with a `TSShapeConstructor` are read here, and the rest go to the glTF converter. */
  readsAll = false;

  /** Whether a COLLADA file is read even if the .cached.dts beside it is newer. @script $collada::forceLoadDAE */
  ignoresCache: boolean = false;

  accepts({ path, settings }: ModelFile): boolean {
    return this.readsAll || settings !== undefined || isArchive(path);
  }

  /** Torque caches an import in a .cached.dts file, and many games ship only that. */
  standIn(path: string): string | undefined {
    const { files } = this.console;
    const cached = files.stat(`${path.slice(0, -extensionOf(path).length)}.cached.dts`);
    const source = cached && files.stat(path);
    if (!source) return cached?.path;
    const isFresh = cached.modified + SAME_TIME_MS >= source.modified;
    return this.readsAll && !this.ignoresCache && isFresh ? cached.path : undefined;
  }

  read(file: ModelFile): ImportedModel {
    const { files } = this.console;
    const { path, bytes, settings = {} } = file;
    const materials = new MaterialList(this.console, settings.materialPrefix ?? '');
    // An archive's textures load when they are first drawn, so it stays mounted as a folder.
    const archive = isArchive(path) ? readZip(path, bytes) : undefined;
    const folder = `${path}.contents`;
    const release = (): void => {
      materials.release();
      if (archive) files.unmount(archive);
    };
    try {
      if (archive) files.mount(folder, archive);
      const inner = archive ? [...files.walk(folder)].find((each) => /\.dae$/i.test(each.path))?.path : path;
      if (inner === undefined) throw new Error('the archive holds no .dae file');
      const documents = new DocumentSet(new Budget(), (other) => files.read(other));
      const source = readCollada(documents.open(inner, archive ? files.read(inner) : bytes).root, settings, materials);
      return { source, build: () => buildShape(source, file), release };
    } catch (error) {
      release();
      throw error;
    }
  }
}

function isArchive(path: string): boolean {
  return /\.kmz$/i.test(path);
}
