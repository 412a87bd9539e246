// What elkjs does not have.

import Tierline, { type ElkNode } from 'elkjs/lib/full.mjs';
import ELK from 'elkjs/lib/elk.bundled.js';

const tierline = new Tierline({ onWarning: (warning) => console.log(warning.length) });
const previous: ElkNode = new ELK().layoutSync({ id: 'root' });
export const picture: string = await tierline.svg(await tierline.layout({ id: 'root' }, { previous }), { theme: 'dark' });
