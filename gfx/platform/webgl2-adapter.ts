/**
 * Lets regl, a WebGL 1 library, drive a WebGL 2 context. WebGL 1 extensions are mapped to their WebGL 2 equivalents.
 * regl does not know sized formats, sampler objects or draw buffers, so it is kept away from textures and targets: it
 * sees samplers as integer uniforms, and its framebuffer bindings are ignored.
 */
export function adaptForRegl(gl: WebGL2RenderingContext): WebGLRenderingContext {
  const promoted: Readonly<Record<string, object | undefined>> = {
    oes_element_index_uint: {},
    ext_blend_minmax: {},
    angle_instanced_arrays: {
      vertexAttribDivisorANGLE: gl.vertexAttribDivisor.bind(gl),
      drawArraysInstancedANGLE: gl.drawArraysInstanced.bind(gl),
      drawElementsInstancedANGLE: gl.drawElementsInstanced.bind(gl),
    },
  };
  const members: Record<string, unknown> = {};
  for (const name in gl) {
    const member = Reflect.get(gl, name) as unknown;
    members[name] = typeof member === 'function' ? member.bind(gl) : member;
  }
  const samplerTypes: readonly number[] = [gl.SAMPLER_2D, gl.SAMPLER_CUBE, gl.SAMPLER_2D_SHADOW];
  return {
    ...members,
    getExtension: (name: string): unknown => promoted[name.toLowerCase()] ?? gl.getExtension(name),
    bindFramebuffer: (): undefined => undefined,
    getActiveUniform(program: WebGLProgram, index: number): WebGLActiveInfo | null {
      const info = gl.getActiveUniform(program, index);
      return info && { name: info.name, size: info.size, type: samplerTypes.includes(info.type) ? gl.INT : info.type };
    },
  } as unknown as WebGLRenderingContext;
}

export const REGL_EXTENSIONS = ['angle_instanced_arrays', 'oes_element_index_uint', 'ext_blend_minmax'];
