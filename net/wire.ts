export * from './wire/wire.js';
