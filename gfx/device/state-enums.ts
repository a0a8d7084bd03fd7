/** A blend factor, which multiplies the source or destination colour. @script */
export enum GFXBlend {
  Zero = 'GFXBlendZero',
  One = 'GFXBlendOne',
  SrcColor = 'GFXBlendSrcColor',
  InvSrcColor = 'GFXBlendInvSrcColor',
  SrcAlpha = 'GFXBlendSrcAlpha',
  InvSrcAlpha = 'GFXBlendInvSrcAlpha',
  DestAlpha = 'GFXBlendDestAlpha',
  InvDestAlpha = 'GFXBlendInvDestAlpha',
  DestColor = 'GFXBlendDestColor',
  InvDestColor = 'GFXBlendInvDestColor',
  SrcAlphaSat = 'GFXBlendSrcAlphaSat',
}

/** How the source and destination colours are combined. Min and Max ignore the blend factors. @script */
export enum GFXBlendOp {
  Add = 'GFXBlendOpAdd',
  Subtract = 'GFXBlendOpSubtract',
  RevSubtract = 'GFXBlendOpRevSubtract',
  Min = 'GFXBlendOpMin',
  Max = 'GFXBlendOpMax',
}

/** The comparison in a depth, alpha or stencil test. The incoming value is its left operand. @script */
export enum GFXCmpFunc {
  Never = 'GFXCmpNever',
  Less = 'GFXCmpLess',
  Equal = 'GFXCmpEqual',
  LessEqual = 'GFXCmpLessEqual',
  Greater = 'GFXCmpGreater',
  NotEqual = 'GFXCmpNotEqual',
  GreaterEqual = 'GFXCmpGreaterEqual',
  Always = 'GFXCmpAlways',
}

/** Which triangles are culled, by their winding on screen. As in Torque, front faces are clockwise. @script */
export enum GFXCullMode {
  None = 'GFXCullNone',
  CW = 'GFXCullCW',
  CCW = 'GFXCullCCW',
}

/** An operation on a pixel's stencil value. @script */
export enum GFXStencilOp {
  Keep = 'GFXStencilOpKeep',
  Zero = 'GFXStencilOpZero',
  Replace = 'GFXStencilOpReplace',
  IncrSat = 'GFXStencilOpIncrSat',
  DecrSat = 'GFXStencilOpDecrSat',
  Invert = 'GFXStencilOpInvert',
  Incr = 'GFXStencilOpIncr',
  Decr = 'GFXStencilOpDecr',
}
