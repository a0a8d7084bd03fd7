declare module 'decode-dxt' {
  export default function decode(blocks: DataView, width: number, height: number, format: string): Uint8Array;
}
