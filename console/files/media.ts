/** Demos and screenshots. A script may give them any name, so they are recognized by their first bytes. */

export interface MediaType {
  readonly kind: 'demo' | 'picture';
  /** The first is the usual one. */
  readonly extensions: readonly string[];
  readonly signature: readonly number[];
}

const MEDIA_TYPES: readonly MediaType[] = [
  { kind: 'demo', extensions: ['.rec'], signature: [0x1f, 0x8b, 0x08] },
  { kind: 'picture', extensions: ['.png'], signature: [0x89, 0x50, 0x4e, 0x47] },
  { kind: 'picture', extensions: ['.jpg', '.jpeg'], signature: [0xff, 0xd8, 0xff] },
];

/** `mediaTypeOf` looks at no more bytes than this. */
export const SIGNATURE_BYTES = 4;

export function mediaTypeOf(bytes: Uint8Array): MediaType | undefined {
  return MEDIA_TYPES.find(({ signature }) => signature.every((byte, index) => bytes[index] === byte));
}

export interface MediaFile {
  readonly path: string;
  readonly kind: MediaType['kind'];
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

/** Roomy storage for one game's media, whose writes finish later. In a page, this is IndexedDB. */
export interface MediaStore {
  /** The files that it held when it was opened. Their contents stay in the store until they are read. */
  readonly files: readonly (MediaFile & { read(): Uint8Array })[];
  /** Resolves once the file is safely stored. Calls take effect in order, and paths match in any letter case. */
  put(file: MediaFile, bytes: Uint8Array): Promise<void>;
  delete(path: string): Promise<void>;
}
