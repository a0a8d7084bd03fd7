/** The part of gltf-transform that is used. It is large, so it is imported on first use. */
export { Extension, GLB_BUFFER, Logger, WebIO } from '@gltf-transform/core';
