export * from './wire/bit-stream.js';
