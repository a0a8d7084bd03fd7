import type { FilePath } from '../../console/files/paths.js';
import type { Color } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { glslFloats } from '../device/emulation.js';
import { besideDeclaration } from '../textures/cubemap-data.js';
import { ShaderLibrary } from './shader-library.js';

/** The services that a node uses to generate its GLSL. */
export interface NodeWriter {
  /** The GLSL expression for one of the node's inputs. */
  read(input: string): string;
  /** Each returns the name of a new uniform. */
  addTexture(path: string): string;
  addParameter(name: string, value: string): string;
}

/**
 * A node of a `ShaderGraph`. It outputs four numbers. Each input is a list of numbers, another node's `internalName`,
 * or one of uv, position, normal, toEye and color. A name can end in a swizzle, as in "rock.r".
 * @script
 */
export abstract class ShaderNode extends SimObject {
  override onAdd(): void {
    this.onFieldChanged();
  }

  override onRemove(): void {
    this.onFieldChanged();
  }

  /** A GLSL expression of the type vec4. */
  abstract write(writer: NodeWriter): string;

  protected override onFieldChanged(): void {
    this.console.service(ShaderLibrary).revision++;
  }
}

/** A shader node that samples a texture. @script */
export class TextureNode extends ShaderNode {
  /** The path of the texture. @script */
  texture: FilePath = '';
  /** The input that supplies the texture coordinates. @script */
  uv: string = 'uv';
  /** Whether the texture holds colours, which are converted to linear, as opposed to raw data. @script */
  isColor: boolean = true;

  write(writer: NodeWriter): string {
    const texel = `texture(${writer.addTexture(besideDeclaration(this, this.texture))}, (${writer.read(this.uv)}).xy)`;
    return this.isColor ? `graphLinear(${texel})` : texel;
  }
}

/**
 * The operation of an `ArithmeticNode`. Sin, Cos, Abs, Floor, Fraction, Saturate and Length use only `a`. Mix
 * interpolates from `a` to `b` by `c`.
 * @script
 */
export enum ShaderOperation {
  Add = 'Add',
  Subtract = 'Subtract',
  Multiply = 'Multiply',
  Divide = 'Divide',
  Min = 'Min',
  Max = 'Max',
  Power = 'Power',
  Dot = 'Dot',
  Mix = 'Mix',
  Sin = 'Sin',
  Cos = 'Cos',
  Abs = 'Abs',
  Floor = 'Floor',
  Fraction = 'Fraction',
  Saturate = 'Saturate',
  Length = 'Length',
}

const FORMULAS: Readonly<Record<ShaderOperation, string>> = {
  Add: 'A + B',
  Subtract: 'A - B',
  Multiply: 'A * B',
  Divide: 'A / B',
  Min: 'min(A, B)',
  Max: 'max(A, B)',
  Power: 'pow(max(A, 0.0), B)',
  Dot: 'vec4(dot(A.xyz, B.xyz))',
  Mix: 'mix(A, B, C)',
  Sin: 'sin(A)',
  Cos: 'cos(A)',
  Abs: 'abs(A)',
  Floor: 'floor(A)',
  Fraction: 'fract(A)',
  Saturate: 'clamp(A, 0.0, 1.0)',
  Length: 'vec4(length(A.xyz))',
};

/** A shader node that does arithmetic on its inputs, component by component. @script */
export class ArithmeticNode extends ShaderNode {
  /** The operation to apply to the inputs. @script */
  operation: ShaderOperation = ShaderOperation.Add;
  /** The first input. @script */
  a: string = '0';
  /** The second input. @script */
  b: string = '0';
  /** The third input, which only Mix uses. @script */
  c: string = '0';

  write(writer: NodeWriter): string {
    return FORMULAS[this.operation].replace(/[ABC]/g, (input) =>
      writer.read(this[input.toLowerCase() as 'a' | 'b' | 'c']),
    );
  }
}

/** The operator of a `ComparisonNode`. @script */
export enum ShaderComparison {
  Less = '<',
  LessOrEqual = '<=',
  Greater = '>',
  GreaterOrEqual = '>=',
  Equal = '==',
  NotEqual = '!=',
}

/** A shader node that selects one of two values, by comparing the first components of `a` and `b`. @script */
export class ComparisonNode extends ShaderNode {
  /** The left operand. @script */
  a: string = '0';
  /** The comparison operator. @script */
  comparison: ShaderComparison = ShaderComparison.Less;
  /** The right operand. @script */
  b: string = '0';
  /** The output if the comparison is true. @script */
  ifTrue: string = '1';
  /** The output if the comparison is false. @script */
  ifFalse: string = '0';

  write(writer: NodeWriter): string {
    return `${writer.read(this.a)}.x ${this.comparison} ${writer.read(this.b)}.x ? ${writer.read(this.ifTrue)} : ${writer.read(this.ifFalse)}`;
  }
}

/** A shader node that outputs the engine's time in seconds. @script */
export class TimeNode extends ShaderNode {
  /** Multiplies the time. For example, with "0.1 0" the output can be added to uv to scroll a texture. @script */
  speed: string = '1';

  write(writer: NodeWriter): string {
    return `accumTime * ${writer.read(this.speed)}`;
  }
}

/** A shader node for a uniform. A material's `setParameter` sets it, by the node's `internalName`. @script */
export class ParameterNode extends ShaderNode {
  /** The uniform's default value. @script */
  value: Color = [0, 0, 0, 1];

  write(writer: NodeWriter): string {
    return writer.addParameter(this.internalName, `vec4(${glslFloats(this.value)})`);
  }
}
