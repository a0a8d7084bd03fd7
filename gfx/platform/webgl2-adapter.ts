/**
 * Lets regl, which knows WebGL 1, drive a WebGL 2 context. What were extensions there are core here, under other names,
 * and some texture formats must now state their size.
 */
export function adaptForRegl(gl: WebGL2RenderingContext): WebGLRenderingContext {
  const promoted: Readonly<Record<string, object | undefined>> = {
    oes_element_index_uint: {},
    oes_texture_float: {},
    webgl_depth_texture: {},
    angle_instanced_arrays: {
      vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
      drawArraysInstancedANGLE: gl.drawArraysInstanced.bind(gl),
      drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
    },
  };
  const getExtension = gl.getExtension.bind(gl) as (name: string) => unknown;
  const texImage2D = gl.texImage2D.bind(gl) as (...args: unknown[]) => void;

  return Object.assign(gl, {
    getExtension: (name: string): unknown => promoted[name.toLowerCase()] ?? getExtension(name),
    texImage2D(target: number, level: number, format: number, ...rest: unknown[]): void {
      const holdsFloats = format === gl.RGBA && rest.at(-2) === gl.FLOAT;
      const sized = format === gl.DEPTH_COMPONENT ? gl.DEPTH_COMPONENT24 : format;
      texImage2D(target, level, holdsFloats ? gl.RGBA32F : sized, ...rest);
    },
  });
}
