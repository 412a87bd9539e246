// Restores a WebAssembly module from the text in a bundle. It undoes xtask/src/npm/pack.rs, and Base64.
// The decoders that platforms have are asynchronous, and their gzip is 40% larger than LZMA.

import { Decoder } from 'lzma1/decoder';
import { InputBuffer, OutputBuffer } from 'lzma1/streams';

/** The opcodes of `local.get`, `local.set` and `local.tee` lie in this range. */
const FIRST_LOCAL_OPCODE = 0x20;
const LAST_LOCAL_OPCODE = 0x22;
const HEADER_BYTES = 8;
/** A guess at how much larger the module is than its packed form. */
const EXPANSION = 4;

/** @param {string} text */
export function unpack(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  const output = new OutputBuffer(EXPANSION * bytes.length);
  new Decoder().decompress(new InputBuffer(bytes), output);
  return joinLocals(output.toArray());
}

/** @param {Uint8Array} split */
function joinLocals(split) {
  const header = new DataView(split.buffer, split.byteOffset);
  const codeEnd = header.getUint32(0, true);
  const module = new Uint8Array(split.length - HEADER_BYTES);
  let local = HEADER_BYTES;
  let other = HEADER_BYTES + header.getUint32(4, true);
  for (let at = 0; at < module.length; ) {
    const byte = (module[at++] = split[other++]);
    if (at < codeEnd && byte >= FIRST_LOCAL_OPCODE && byte <= LAST_LOCAL_OPCODE) module[at++] = split[local++];
  }
  return module;
}
