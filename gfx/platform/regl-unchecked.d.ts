/** The checked build refuses to repeat or mipmap sizes that are no power of two, which WebGL 2 allows. */
declare module 'regl/dist/regl.unchecked.js' {
  import createRegl from 'regl';
  export default createRegl;
}
