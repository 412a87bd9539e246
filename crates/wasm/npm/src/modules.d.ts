// What bundle.js provides.

/** The WebAssembly module of the bundle. */
declare module 'packed-module' {
  /** The module, as unpack.js takes it. */
  export const packed: string;
  /** The names of the algorithms that it has. */
  export const algorithms: string[];
}

declare module 'lzma1/decoder' {
  export class Decoder {
    decompress(input: import('lzma1/streams').InputBuffer, output: import('lzma1/streams').OutputBuffer): void;
  }
}

declare module 'lzma1/streams' {
  export class InputBuffer {
    constructor(bytes: Uint8Array);
  }
  export class OutputBuffer {
    constructor(capacity: number);
    toArray(): Uint8Array;
  }
}

/** The version of the package that is built. */
declare const PACKAGE_VERSION: string;
