export * from './ghosts/index-ring.js';
