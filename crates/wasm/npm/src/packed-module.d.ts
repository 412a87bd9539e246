// The build puts the WebAssembly module of each bundle under this name.

declare module 'packed-module' {
  /** The module, as unpack.js takes it. */
  export const packed: string;
  /** The names of the algorithms that it has. */
  export const algorithms: string[];
}
