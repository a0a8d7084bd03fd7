export * from './ghosts/ghost-table.js';
