import { bindings as consoleBindings } from '../../console/bindings.generated.js';
import type { Bindings } from '../../console/runtime/bindings.js';
import { bindings as gfxBindings } from '../../gfx/bindings.generated.js';
import { bindings as guiBindings } from '../../gui/bindings.generated.js';
import { bindings as netBindings } from '../../net/bindings.generated.js';
import { bindings as sfxBindings } from '../../sfx/bindings.generated.js';
import { bindings as engineBindings } from '../bindings.generated.js';

/** The script bindings of the engine without its features, lowest layer first. */
export const LAYERS: readonly Bindings[] = [
  consoleBindings,
  netBindings,
  gfxBindings,
  sfxBindings,
  guiBindings,
  engineBindings,
];
