// A page that uses elkjs and its clients as their manuals say. The tests call the functions in `app`.

import elkLayouts from '@mermaid-js/layout-elk';
import cytoscape from 'cytoscape';
import cytoscapeElk from 'cytoscape-elk';
import ELK from 'elkjs';
import Api from 'elkjs/lib/elk-api';
import ElkWorker from 'elkjs/lib/elk-worker.js?worker';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';
import mermaid from 'mermaid';

const picture = document.querySelector('#picture');
mermaid.initialize({ startOnLoad: false, layout: 'elk', flowchart: { useMaxWidth: false } });
cytoscape.use(cytoscapeElk);
let drawn = 0;

globalThis.app = {
  async layOutInEachWay(graph) {
    const all = [new ELK(), new Api({ workerUrl }), new Api({ workerFactory: () => new ElkWorker() })];
    return Promise.all(all.map((elk) => elk.layout(structuredClone(graph))));
  },

  /** Mermaid has an ELK layout built in, and the plugin takes its place. */
  usePlugin: () => mermaid.registerLayoutLoaders(elkLayouts),

  async mermaid(source) {
    picture.innerHTML = (await mermaid.render(`diagram${drawn++}`, source)).svg;
  },

  async cytoscape(elements) {
    picture.innerHTML = '<div style="width: 600px; height: 400px"></div>';
    const cy = cytoscape({ container: picture.firstChild, elements, style: [{ selector: 'node', style: { label: 'data(id)' } }] });
    const layout = cy.layout({ name: 'elk', nodeDimensionsIncludeLabels: true });
    await Promise.all([layout.promiseOn('layoutstop'), layout.run()]);
    return Object.fromEntries(cy.nodes().map((node) => [node.id(), node.position()]));
  },
};
