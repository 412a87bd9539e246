// Reads and checks the attributes in one label. As in dagre, names may be in any case, and a number may be text.

import { isObject, kindOf } from '../extract.js';
import { warn } from './warn.js';

/** The engine's limit on a length. */
const MAX_LENGTH = 1e7;

export class Attributes {
  /**
   * @param {unknown} label
   * @param {() => string} owner Names the element in messages.
   */
  constructor(label, owner) {
    const given = label ?? {};
    if (!isObject(given)) throw new Error(`${owner()}: its label is ${kindOf(label)}, but must be an object`);
    if (!Object.isExtensible(given)) throw new Error(`${owner()}: its label is frozen or sealed, so it cannot take the result`);
    this.label = given;
    this.owner = owner;
  }

  /** The value, or `undefined`. @param {string} name In lower case. @returns {unknown} */
  get(name) {
    const value = this.label[name];
    if (value !== undefined && value !== null) return value;
    for (const key in this.label) {
      if (key.length === name.length && key !== name && key.toLowerCase() === name) return this.label[key] ?? undefined;
    }
    return undefined;
  }

  /** @param {string} name @param {number} fallback */
  number(name, fallback, least = 0, most = MAX_LENGTH) {
    const value = this.get(name) ?? fallback;
    const number = typeof value === 'string' ? Number(value) : value;
    if (typeof number === 'number' && number >= least && number <= most) return number;
    throw new Error(`${this.owner()}: ${name} is ${shown(value)}, but must be a number from ${least} to ${most}`);
  }

  /**
   * What `meanings` has for the value. Dagre passes over an unknown value, so that is no error.
   * @template T
   * @param {string} name
   * @param {Record<string, T>} meanings By value, in lower case.
   */
  choice(name, meanings) {
    const value = this.get(name) ?? '';
    if (value === '') return undefined;
    const key = typeof value === 'string' ? value.toLowerCase() : '';
    if (Object.keys(meanings).includes(key)) return meanings[key];
    warn(`${this.owner()}: ${name} is ${shown(value)}, which is ignored; it may be ${Object.keys(meanings).join(', ')}`);
    return undefined;
  }
}

/** @param {unknown} value */
function shown(value) {
  return typeof value === 'string' ? `"${value}"` : typeof value === 'number' ? String(value) : kindOf(value);
}
