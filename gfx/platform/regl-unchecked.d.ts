/** regl's checked build refuses to repeat or mipmap non-power-of-two textures, which WebGL 2 allows. */
declare module 'regl/dist/regl.unchecked.js' {
  import createRegl from 'regl';
  export default createRegl;
}
