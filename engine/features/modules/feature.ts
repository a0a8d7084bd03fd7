/** Torque3D 3.10's modules and the assets that they declare, from XML files. */
import type { Feature } from '../../kernel/feature.js';
import { feature as xml } from '../xml/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'modules', bindings, needs: [xml] };
