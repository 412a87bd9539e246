// Unpacks the `.lzma` format, after the LZMA SDK's specification, for input that the build has made.
// The decoders that platforms have are asynchronous, and their gzip is 40% larger.

const HEADER_BYTES = 13;
const STATES = 12;
/** States below this one follow a literal. */
const FIRST_MATCH_STATE = 7;
const MAX_POSITIONS = 16;
/** Distances from this slot on have bits without a model. */
const FIRST_DIRECT_SLOT = 14;
const MIN_MATCH = 2;

/** @param {number} count */
const model = (count) => new Uint16Array(count).fill(1024);
const lengthModel = () => ({ choice: model(2), low: model(128), middle: model(128), high: model(256) });

class RangeDecoder {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    this.offset = HEADER_BYTES + 5;
    // Both are unsigned, but held as signed integers, which engines keep in registers.
    this.range = -1;
    this.code = new DataView(input.buffer, input.byteOffset).getInt32(HEADER_BYTES + 1);
  }

  refill() {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.offset++];
  }

  /** @param {Uint16Array} odds @param {number} index */
  bit(odds, index) {
    const chance = odds[index];
    const bound = Math.imul(this.range >>> 11, chance);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    odds[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    this.range = bit ? (this.range - bound) | 0 : bound;
    if (bit) this.code = (this.code - bound) | 0;
    this.refill();
    return bit;
  }

  /** @param {number} bits */
  direct(bits) {
    let value = 0;
    while (bits-- > 0) {
      this.range >>>= 1;
      const bit = this.code >>> 0 < this.range ? 0 : 1;
      if (bit) this.code = (this.code - this.range) | 0;
      value = (value << 1) | bit;
      this.refill();
    }
    return value;
  }

  /** @param {Uint16Array} odds @param {number} base @param {number} bits */
  tree(odds, base, bits) {
    let node = 1;
    while (node >> bits === 0) node = (node << 1) | this.bit(odds, base + node);
    return node - (1 << bits);
  }

  /** Like `tree`, with the lowest bit first. @param {Uint16Array} odds @param {number} base @param {number} bits */
  reversed(odds, base, bits) {
    const forward = this.tree(odds, base, bits);
    let value = 0;
    for (let bit = 0; bit < bits; bit++) value = (value << 1) | ((forward >> bit) & 1);
    return value;
  }

  /**
   * @param {Uint16Array} odds
   * @param {number} base
   * @param {number} expected The byte that the last match would have gone on with, or -1.
   */
  literal(odds, base, expected) {
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const hint = (expected >> shift) & 1;
      const bit = this.bit(odds, base + node + (expected < 0 ? 0 : (1 + hint) << 8));
      if (bit !== hint) expected = -1;
      node = (node << 1) | bit;
    }
    return node & 0xff;
  }

  /** A match's length, less the shortest. @param {ReturnType<typeof lengthModel>} odds @param {number} position */
  length({ choice, low, middle, high }, position) {
    if (!this.bit(choice, 0)) return this.tree(low, position << 3, 3);
    return this.bit(choice, 1) ? 16 + this.tree(high, 0, 8) : 8 + this.tree(middle, position << 3, 3);
  }

  /** @param {Record<'slots' | 'near' | 'align', Uint16Array>} odds @param {number} length */
  distance({ slots, near, align }, length) {
    const slot = this.tree(slots, Math.min(length, 3) << 6, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return base + this.reversed(near, base - slot, bits);
    return base + (this.direct(bits - 4) << 4) + this.reversed(align, 0, 4);
  }
}

/** @param {Uint8Array} input A file whose header states the unpacked size. */
export function decompress(input) {
  const [contextBits, literalBits, positionBits] = [input[0] % 9, Math.floor(input[0] / 9) % 5, Math.floor(input[0] / 45)];
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(input);
  const literals = model(0x300 << (contextBits + literalBits));
  const [isMatch, isLong] = [model(STATES * MAX_POSITIONS), model(STATES * MAX_POSITIONS)];
  const [isRepeat, isOlder] = [model(STATES), model(3 * STATES)];
  const [newLengths, repeatLengths] = [lengthModel(), lengthModel()];
  const distances = { slots: model(256), near: model(128), align: model(16) };
  const recent = new Int32Array(4);
  for (let at = 0, state = 0; at < output.length; ) {
    const position = at & ((1 << positionBits) - 1);
    const followsLiteral = state < FIRST_MATCH_STATE;
    if (!decoder.bit(isMatch, state * MAX_POSITIONS + position)) {
      const context = ((at & ((1 << literalBits) - 1)) << contextBits) + (at && output[at - 1] >> (8 - contextBits));
      output[at] = decoder.literal(literals, 0x300 * context, followsLiteral ? -1 : output[at - recent[0] - 1]);
      at++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    let length = 1;
    let age = 0;
    let distance;
    if (decoder.bit(isRepeat, state)) {
      while (age < 3 && decoder.bit(isOlder, age * STATES + state)) age++;
      if (age > 0 || decoder.bit(isLong, state * MAX_POSITIONS + position)) {
        length = MIN_MATCH + decoder.length(repeatLengths, position);
      }
      distance = recent[age];
      state = !followsLiteral ? 11 : length === 1 ? 9 : 8;
    } else {
      length = MIN_MATCH + decoder.length(newLengths, position);
      distance = decoder.distance(distances, length - MIN_MATCH);
      age = 3;
      state = followsLiteral ? 7 : 10;
    }
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    for (; length > 0; length--, at++) output[at] = output[at - distance - 1];
  }
  return output;
}
