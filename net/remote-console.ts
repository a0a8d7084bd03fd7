export * from './session/remote-console.js';
export * from './session/remote-functions.js';
