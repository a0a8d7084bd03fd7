/** Lists of messages, and the control that shows one: the parts of a chat. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'message-vector', bindings };
