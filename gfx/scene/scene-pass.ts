import type { Color } from '../../console/runtime/script-types.js';
import type { GFXFormat } from '../device/formats.js';
import type { Size } from '../device/texture.js';
import type { View } from '../view.js';
import type { Lighting } from './lighting.js';
import type { MeshDrawer } from './mesh-drawer.js';
import type { Batch } from './render-list.js';

/** The picture so far, and its depths, for a pass to read. */
export const [BACK_BUFFER, SCENE_DEPTH] = ['$backBuffer', '$depth'];

/** When the engine's own passes run. */
export enum PassOrder {
  Shadow = 100,
  Opaque = 200,
  Sky = 300,
  Translucent = 400,
  Debug = 900,
}

/** One picture that is being drawn. */
export interface Frame {
  readonly view: View;
  readonly size: Size;
  /** Whether it is the player's own, and not one for a texture. */
  readonly isMain: boolean;
  readonly lighting: Lighting;
  readonly batches: readonly Batch[];
  readonly drawer: MeshDrawer;
}

export interface Attachment {
  readonly name: string;
  readonly format: GFXFormat;
}

/** Named textures of one size. They keep what is drawn into them until the next frame draws again. */
export interface PassTargets extends Size {
  readonly colors: readonly Attachment[];
  readonly depth?: Attachment | undefined;
  readonly clearColor?: Readonly<Color> | undefined;
  readonly clearsDepth: boolean;
}

export interface PassPlan {
  /** Left out, it draws into the picture. */
  readonly targets?: PassTargets | undefined;
  /** The names of the targets that it reads. */
  readonly inputs?: readonly string[];
}

/** One step in drawing a picture. It says what it needs, and the renderer has that ready. */
export interface ScenePass {
  readonly name: string;
  readonly order: number;
  /** Undefined if it has nothing to do in this frame. */
  plan(frame: Frame): PassPlan | undefined;
  execute(frame: Frame): void;
}
