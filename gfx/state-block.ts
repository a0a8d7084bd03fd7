/** Fixed-function state, as immutable values. Equal descriptions give the same block, so comparing two is `===`. */

export enum GFXBlend {
  Zero = 'GFXBlendZero',
  One = 'GFXBlendOne',
  SrcColor = 'GFXBlendSrcColor',
  InvSrcColor = 'GFXBlendInvSrcColor',
  SrcAlpha = 'GFXBlendSrcAlpha',
  InvSrcAlpha = 'GFXBlendInvSrcAlpha',
  DestColor = 'GFXBlendDestColor',
  InvDestColor = 'GFXBlendInvDestColor',
}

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

/** Which triangles are dropped, by the way that their corners turn on the screen. Front faces turn anticlockwise. */
export enum GFXCullMode {
  None = 'GFXCullNone',
  CW = 'GFXCullCW',
  CCW = 'GFXCullCCW',
}

const DEFAULTS = {
  blendEnable: false,
  blendSrc: GFXBlend.One,
  blendDest: GFXBlend.Zero,
  colorWrite: true,
  cullMode: GFXCullMode.CW,
  zEnable: true,
  zWriteEnable: true,
  zFunc: GFXCmpFunc.LessEqual,
  zBias: 0,
  zSlopeBias: 0,
};

export type StateBlockDesc = Readonly<typeof DEFAULTS>;

export interface StateBlock extends StateBlockDesc {
  /** Counts from 0 in the order of creation. */
  readonly id: number;
}

export const ALPHA_BLENDING: Partial<StateBlockDesc> = {
  blendEnable: true,
  blendSrc: GFXBlend.SrcAlpha,
  blendDest: GFXBlend.InvSrcAlpha,
};

export class StateBlockTable {
  private readonly blocks = new Map<string, StateBlock>();

  /** What is left out takes its default. Keep the result: this is too slow to call for every draw. */
  intern(changes: Partial<StateBlockDesc>): StateBlock {
    const desc = { ...DEFAULTS, ...changes };
    const key = Object.values(desc).join();
    const block = this.blocks.get(key) ?? Object.freeze({ id: this.blocks.size, ...desc });
    this.blocks.set(key, block);
    return block;
  }

  all(): StateBlock[] {
    return [...this.blocks.values()];
  }
}
