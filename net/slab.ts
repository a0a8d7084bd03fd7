export * from './transport/slab.js';
