export * from './ghosts/motion-list.js';
