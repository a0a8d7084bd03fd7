export * from './wire/field-values.js';
