export * from './ghosts/update-wire.js';
