export * from './session/connection-methods.js';
