export * from './ghosts/short-motion.js';
