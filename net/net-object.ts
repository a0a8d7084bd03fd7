export * from './ghosts/net-object.js';
