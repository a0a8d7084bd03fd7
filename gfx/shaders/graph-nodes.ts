import type { FilePath } from '../../console/files/paths.js';
import type { Color } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { glslFloats } from '../device/emulation.js';
import { besideDeclaration } from '../textures/cubemap-data.js';
import { ShaderLibrary } from './shader-library.js';

/** What a node writes its GLSL with. */
export interface NodeWriter {
  /** The value of one of its inputs. */
  read(input: string): string;
  /** Each returns the name of a new uniform. */
  addTexture(path: string): string;
  addParameter(name: string, value: string): string;
}

/**
 * One step of a `ShaderGraph`. Its value is four numbers. An input is numbers, or the `internalName` of another node,
 * or one of uv, position, normal, toEye and color; a name may end in a dot and parts, as in "rock.r".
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

/** A texel of a picture. @script */
export class TextureNode extends ShaderNode {
  /** The picture. @script */
  texture: FilePath = '';
  /** Where in it. @script */
  uv: string = 'uv';
  /** Whether it holds colours, which are turned into linear light, and not plain numbers. @script */
  isColor: boolean = true;

  write(writer: NodeWriter): string {
    const texel = `texture(${writer.addTexture(besideDeclaration(this, this.texture))}, (${writer.read(this.uv)}).xy)`;
    return this.isColor ? `graphLinear(${texel})` : texel;
  }
}

/** What an `ArithmeticNode` does. The last seven take only `a`, and `Mix` goes from `a` to `b` by `c`. @script */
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

/** A sum, a product or the like, part by part. @script */
export class ArithmeticNode extends ShaderNode {
  /** Which. @script */
  operation: ShaderOperation = ShaderOperation.Add;
  /** Its first input. @script */
  a: string = '0';
  /** Its second. @script */
  b: string = '0';
  /** Its third. @script */
  c: string = '0';

  write(writer: NodeWriter): string {
    return FORMULAS[this.operation].replace(/[ABC]/g, (input) =>
      writer.read(this[input.toLowerCase() as 'a' | 'b' | 'c']),
    );
  }
}

/** How a `ComparisonNode` compares. @script */
export enum ShaderComparison {
  Less = '<',
  LessOrEqual = '<=',
  Greater = '>',
  GreaterOrEqual = '>=',
  Equal = '==',
  NotEqual = '!=',
}

/** One of two values, by how the first parts of two others compare. @script */
export class ComparisonNode extends ShaderNode {
  /** What is compared. @script */
  a: string = '0';
  /** How. @script */
  comparison: ShaderComparison = ShaderComparison.Less;
  /** What with. @script */
  b: string = '0';
  /** Its value if that holds. @script */
  ifTrue: string = '1';
  /** Its value if not. @script */
  ifFalse: string = '0';

  write(writer: NodeWriter): string {
    return `${writer.read(this.a)}.x ${this.comparison} ${writer.read(this.b)}.x ? ${writer.read(this.ifTrue)} : ${writer.read(this.ifFalse)}`;
  }
}

/** The engine's time in seconds. @script */
export class TimeNode extends ShaderNode {
  /** Multiplies it. With "0.1 0", it can be added to uv to scroll a picture. @script */
  speed: string = '1';

  write(writer: NodeWriter): string {
    return `accumTime * ${writer.read(this.speed)}`;
  }
}

/** A value that a material's `setParameter` sets, by the node's `internalName`. @script */
export class ParameterNode extends ShaderNode {
  /** Its value until then. @script */
  value: Color = [0, 0, 0, 1];

  write(writer: NodeWriter): string {
    return writer.addParameter(this.internalName, `vec4(${glslFloats(this.value)})`);
  }
}
