import startAssimp from 'assimpjs';
import type { Conversion, SourceFile } from '../converter.js';
import { joinGlb } from '../glb.js';

const UNREADABLE: Conversion = { error: 'it is not a COLLADA, FBX or OBJ model that can be converted' };

/** Packs assimp's glTF output into a GLB, because assimp's own GLB writer fails on missing textures. */
export async function runAssimp(files: readonly SourceFile[], wasmUrl?: string): Promise<Conversion> {
  const assimp = await startAssimp(wasmUrl === undefined ? undefined : { locateFile: (): string => wasmUrl });
  const list = new assimp.FileList();
  for (const { name, bytes } of files) list.AddFile(name, bytes);
  try {
    const result = assimp.ConvertFileList(list, 'gltf2');
    const outputs = Array.from({ length: result.IsSuccess() ? result.FileCount() : 0 }, (_, index) =>
      result.GetFile(index),
    );
    const [json, binary] = ['.gltf', '.bin'].map((ending) =>
      outputs.find((file) => file.GetPath().endsWith(ending))?.GetContent(),
    );
    return json ? { glb: joinGlb({ json, binary }) } : UNREADABLE;
  } catch {
    return UNREADABLE;
  }
}
