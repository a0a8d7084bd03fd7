/** XML documents for scripts, and settings that are kept in one. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export { elementsOf, readXml, type XmlElement } from './tree.js';

export const feature: Feature = { name: 'xml', bindings };
