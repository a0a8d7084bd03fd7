/** Controls that hand the mouse to scripts: raw events, and drag and drop. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { EVENT_MODIFIERS } from './mouse-event.js';

export const feature: Feature = {
  name: 'mouse-controls',
  bindings,
  install({ globals }) {
    for (const [name, bits] of Object.entries(EVENT_MODIFIERS)) globals.set(`$EventModifier::${name}`, bits);
  },
};
