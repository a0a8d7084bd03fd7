/** Message lists and the control that shows them, for building a chat. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'message-vector', bindings };
