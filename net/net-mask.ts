export * from './ghosts/sections.js';
