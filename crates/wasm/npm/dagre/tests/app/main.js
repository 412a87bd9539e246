// A page that uses the clients of dagre. The tests call the functions in `app`.

import cytoscape from 'cytoscape';
import cytoscapeDagre from 'cytoscape-dagre';
import { createRoot } from 'react-dom/client';
import { flow } from './flow.js';

const picture = document.querySelector('#picture');
cytoscape.use(cytoscapeDagre);

globalThis.app = {
  reactFlow: () => createRoot(picture).render(flow),

  cytoscape([elements, options]) {
    const style = [{ selector: 'node', style: { label: 'data(id)' } }];
    const cy = cytoscape({ container: picture, elements, style, layout: { name: 'dagre', ...options } });
    return Object.fromEntries(cy.nodes().map((node) => [node.id(), node.position()]));
  },
};
