export * from './ghosts/id-map.js';
