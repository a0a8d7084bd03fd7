export * from './ghosts/update-queue.js';
