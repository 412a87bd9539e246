// Decodes the `.lzma` format, as in Igor Pavlov's specification, for the files that xtask/src/npm/pack.rs writes: their
// length is in the header, and no probability depends on the position. Every page waits for this before its first
// layout, and a general decoder such as the package lzma1 takes over twice as long.

const HEADER_BYTES = 13;
const LENGTH_OFFSET = 5;

/** A probability is that of a 0, out of 2 ** 11, and moves by a 32nd of the way towards each bit that comes. */
const PROBABILITY_BITS = 11;
const ADAPTATION_BITS = 5;

/** The state tells what the last few items were. Below this one, the last was a literal. */
const FIRST_STATE_AFTER_MATCH = 7;
const STATE_AFTER_LITERAL = Uint8Array.of(0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5);
const MIN_MATCH = 2;
/** From this slot on, the middle bits of a distance have no probabilities, and only its lowest `ALIGN_BITS` do. */
const FIRST_DIRECT_SLOT = 14;
const ALIGN_BITS = 4;

// Where each model starts in the one table of probabilities.
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + 12;
const IS_OLDER = IS_REPEAT + 12;
const IS_OLDER_THAN_SECOND = IS_OLDER + 12;
const IS_OLDER_THAN_THIRD = IS_OLDER_THAN_SECOND + 12;
const IS_LONG = IS_OLDER_THAN_THIRD + 12;
const SLOT = IS_LONG + 12;
const NEAR_DISTANCE = SLOT + 4 * 64;
const ALIGN = NEAR_DISTANCE + 128;
const MATCH_LENGTH = ALIGN + 16;
const REPEAT_LENGTH = MATCH_LENGTH + 274;
const LITERAL = REPEAT_LENGTH + 274;
const LITERAL_MODEL_SIZE = 0x300;
const MAX_CONTEXT_BITS = 4;

// The range decoder. Its numbers are in a typed array, since those of 32 bits in a variable would each be allocated.
const RANGE = 0;
const CODE = 1;
const POSITION = 2;
const coder = new Uint32Array(3);
const probabilities = new Uint16Array(LITERAL + (LITERAL_MODEL_SIZE << MAX_CONTEXT_BITS));
/** @type {Uint8Array} */
let input;

/** @param {Uint8Array} file */
export function decompress(file) {
  const header = new DataView(file.buffer, file.byteOffset);
  const contextBits = file[0];
  const output = new Uint8Array(header.getUint32(LENGTH_OFFSET, true));
  input = file;
  // The first byte of the code is always 0.
  coder.set([0xffffffff, header.getUint32(HEADER_BYTES + 1), HEADER_BYTES + 5]);
  probabilities.fill(1 << (PROBABILITY_BITS - 1));

  /** The last four distances, less one, the latest first. */
  const distances = new Int32Array(4);
  let state = 0;
  for (let at = 0; at < output.length; ) {
    const isAfterMatch = state >= FIRST_STATE_AFTER_MATCH;
    if (!bit(IS_MATCH + state)) {
      const model = LITERAL + LITERAL_MODEL_SIZE * (at > 0 ? output[at - 1] >> (8 - contextBits) : 0);
      output[at] = isAfterMatch ? literalAfterMatch(model, output[at - distances[0] - 1]) : tree(model, 8);
      at++;
      state = STATE_AFTER_LITERAL[state];
      continue;
    }
    let count = 1;
    if (!bit(IS_REPEAT + state)) {
      count = length(MATCH_LENGTH);
      moveToFront(distances, 3, distance(count));
      state = isAfterMatch ? 10 : 7;
    } else {
      const age = !bit(IS_OLDER + state) ? 0 : !bit(IS_OLDER_THAN_SECOND + state) ? 1 : 2 + bit(IS_OLDER_THAN_THIRD + state);
      moveToFront(distances, age, distances[age]);
      if (age > 0 || bit(IS_LONG + state)) count = length(REPEAT_LENGTH);
      state = isAfterMatch ? 11 : count > 1 ? 8 : 9;
    }
    for (let from = at - distances[0] - 1; count > 0; count--) output[at++] = output[from++];
  }
  return output;
}

/** Drops the item at `index`, and puts `value` first. @param {Int32Array} list @param {number} index @param {number} value */
function moveToFront(list, index, value) {
  for (; index > 0; index--) list[index] = list[index - 1];
  list[0] = value;
}

/** The byte that would have continued the match is a context, for as long as the bits agree with it. @param {number} model @param {number} expected */
function literalAfterMatch(model, expected) {
  let node = 1;
  for (let shift = 7, agrees = true; shift >= 0; shift--) {
    const expectedBit = (expected >> shift) & 1;
    const value = bit(model + node + (agrees ? (1 + expectedBit) << 8 : 0));
    if (value !== expectedBit) agrees = false;
    node = (node << 1) | value;
  }
  return node & 0xff;
}

/** Two choices lead to 8 short, 8 middling or 256 long lengths. @param {number} model */
function length(model) {
  if (!bit(model)) return MIN_MATCH + tree(model + 2, 3);
  return MIN_MATCH + (bit(model + 1) ? 16 + tree(model + 18, 8) : 8 + tree(model + 10, 3));
}

/** A slot gives the highest two bits and the number of the others. @param {number} count The length of the match. */
function distance(count) {
  const slot = tree(SLOT + 64 * Math.min(count - MIN_MATCH, 3), 6);
  if (slot < 4) return slot;
  const lowBits = (slot >> 1) - 1;
  const base = (2 | (slot & 1)) << lowBits;
  if (slot < FIRST_DIRECT_SLOT) return base + reversedTree(NEAR_DISTANCE + base - slot, lowBits);
  return base + (directBits(lowBits - ALIGN_BITS) << ALIGN_BITS) + reversedTree(ALIGN, ALIGN_BITS);
}

/** A number whose bits come highest first, each with those before as its context. @param {number} model @param {number} bits */
function tree(model, bits) {
  let node = 1;
  for (let index = 0; index < bits; index++) node = (node << 1) | bit(model + node);
  return node - (1 << bits);
}

/** The same, lowest first. @param {number} model @param {number} bits */
function reversedTree(model, bits) {
  let number = 0;
  for (let index = 0, node = 1; index < bits; index++) {
    const value = bit(model + node);
    node = (node << 1) | value;
    number |= value << index;
  }
  return number;
}

/** A number whose bits are as likely to be 0 as 1. @param {number} bits */
function directBits(bits) {
  let number = 0;
  for (; bits > 0; bits--) {
    coder[RANGE] >>>= 1;
    const value = Number(coder[CODE] >= coder[RANGE]);
    coder[CODE] -= coder[RANGE] & -value;
    number = (number << 1) | value;
    refill();
  }
  return number;
}

/** @param {number} index That of its probability. */
function bit(index) {
  const probability = probabilities[index];
  const bound = Math.imul(coder[RANGE] >>> PROBABILITY_BITS, probability) >>> 0;
  const isZero = coder[CODE] < bound;
  if (isZero) {
    coder[RANGE] = bound;
    probabilities[index] = probability + (((1 << PROBABILITY_BITS) - probability) >> ADAPTATION_BITS);
  } else {
    coder[RANGE] -= bound;
    coder[CODE] -= bound;
    probabilities[index] = probability - (probability >> ADAPTATION_BITS);
  }
  refill();
  return isZero ? 0 : 1;
}

function refill() {
  if (coder[RANGE] >>> 24 !== 0) return;
  coder[RANGE] <<= 8;
  coder[CODE] = (coder[CODE] << 8) | input[coder[POSITION]++];
}
