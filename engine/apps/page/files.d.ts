/** The bundler copies these files, and an import gives the address of the copy. */
declare module '*.wasm' {
  const url: string;
  export default url;
}

declare module '*.woff2' {
  const url: string;
  export default url;
}
