export * from './transport/token-bucket.js';
