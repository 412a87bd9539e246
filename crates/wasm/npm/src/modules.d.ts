// What bundle.js provides.

/** The WebAssembly module of the bundle. */
declare module 'packed-module' {
  /** The module, as unpack.js takes it. */
  export const packed: string;
  /** The names of the algorithms that it has. */
  export const algorithms: string[];
}

/** The version of the package that is built. */
declare const PACKAGE_VERSION: string;
