/** What the colour that is drawn, or the one that is there, is multiplied by. @script */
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

/** How the two are then combined. Min and Max ignore the factors. @script */
export enum GFXBlendOp {
  Add = 'GFXBlendOpAdd',
  Subtract = 'GFXBlendOpSubtract',
  RevSubtract = 'GFXBlendOpRevSubtract',
  Min = 'GFXBlendOpMin',
  Max = 'GFXBlendOpMax',
}

/** A test of a new depth, an alpha or a stencil reference, on the left, against what it is compared with. @script */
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

/**
 * Which triangles are dropped, by how their corners turn on the screen. As in Torque, fronts turn clockwise.
 * @script
 */
export enum GFXCullMode {
  None = 'GFXCullNone',
  CW = 'GFXCullCW',
  CCW = 'GFXCullCCW',
}

/** What becomes of a pixel's stencil value. @script */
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
