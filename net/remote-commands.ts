export * from './session/remote-commands.js';
