export * from './ghosts/motion-board.js';
