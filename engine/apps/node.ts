/** "flywheel/node": an engine without a window. */
export { FolderMount } from '../../console/files/platform/folder-mount.js';
export { createNodeEngine, type NodeEngineOptions } from './cli/node-engine.js';
export { RealTime } from './cli/real-time.js';
export { NodeSockets } from './server/node-sockets.js';
