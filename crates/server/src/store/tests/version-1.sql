-- A database of schema version 1: styles.dot, and two edits of it.
CREATE TABLE tierline_schema (version BIGINT NOT NULL);
INSERT INTO tierline_schema VALUES (1);
CREATE TABLE graphs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    version BIGINT NOT NULL
);
INSERT INTO graphs VALUES (1, 'styles', 3);
CREATE TABLE snapshots (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    version BIGINT NOT NULL,
    time BIGINT NOT NULL,
    edits TEXT NOT NULL,
    warnings TEXT NOT NULL,
    changes TEXT NOT NULL,
    PRIMARY KEY (graph, version)
);
INSERT INTO snapshots VALUES (1, 1, 1797749830484, 'create styles', '[]', 'null');
INSERT INTO snapshots VALUES (1, 2, 1797749830755, 'node z
port in on z side west
edge h -> z:in label new
constrain order f g
set spacing.baseValue 24
pin z at 600 20.5', '[]', '{"edges":{"added":["h-z:in"],"changed":["a->c","b->d","c->e","d->f","e->g","g->h","b->b"],"removed":[]},"nodes":{"added":["z"],"changed":["cluster_a","a","b","c","d","e","f","g","h"],"removed":[]}}');
INSERT INTO snapshots VALUES (1, 3, 1797749830768, 'collapse cluster_a', '[]', '{"edges":{"added":[],"changed":["a->c","b->d"],"removed":["b->b"]},"nodes":{"added":[],"changed":["cluster_a"],"removed":["a","b"]}}');
CREATE TABLE nodes (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    until BIGINT NOT NULL,
    serial BIGINT NOT NULL,
    since BIGINT NOT NULL,
    name TEXT NOT NULL,
    parent BIGINT,
    width DOUBLE PRECISION NOT NULL,
    height DOUBLE PRECISION NOT NULL,
    collapsed BIGINT NOT NULL,
    attributes TEXT NOT NULL,
    PRIMARY KEY (graph, until, serial)
) WITHOUT ROWID;
INSERT INTO nodes VALUES (1, 2, 0, 1, 'styles', NULL, 0.0, 0.0, 0, '{"labels":[{"options":{"node-placement":["inside","center","end"]},"size":"63.234375 16.8","style":{"font-size":"14"},"text":"All styles"}],"layout":{"components-in-model-order":true,"cycle-strategy":"depth-first","direction":"down","edge-routing":"splines","spacing":{"edge-label":"4","node-node":"18","node-node-between-layers":"28.8"}},"options":{"fit-labels":true},"style":{"fill":"#ffffffff","gradient":{"angle":"0","end":"#e6e6e6ff","split":null},"picture-grows":true,"picture-size":"648 648"}}');
INSERT INTO nodes VALUES (1, 2, 1, 1, 'cluster_a', 0, 0.0, 0.0, 0, '{"labels":[{"options":{"node-placement":["inside","center","start"]},"size":"26.67578125 16.8","style":{"font-size":"14"},"text":"left"}],"layout":{"spacing":{"edge-label":"4","node-node":"18","node-node-between-layers":"28.8"}},"options":{"fit-labels":true},"style":{"dashes":"dashed","fill":"#ffffffff","gradient":{"angle":"0","end":"#e6e6e6ff","split":null},"rounded":true}}');
INSERT INTO nodes VALUES (1, 2, 2, 1, 'a', 1, 62.3583984375, 49.6, 0, '{"labels":[{"position":"8 16.4","size":"10.896484375 16.8","style":{"font-size":"14"},"text":"in"},{"position":"41.12744140625 4","size":"7 16.8","style":{"font-size":"14"},"text":"x"},{"position":"34.896484375 28.8","size":"19.4619140625 16.8","style":{"font-size":"14"},"text":"out"}],"options":{"label-placement":null,"port-constraints":"fixed-position"},"ports":[{"name":"a:out","options":{"side":"south"},"position":"44.62744140625 49.6"}],"style":{"rules":[["26.896484375 0","26.896484375 49.6"],["26.896484375 24.8","62.3583984375 24.8"]]}}');
INSERT INTO nodes VALUES (1, 2, 3, 1, 'b', 1, 54.0, 41.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14"},"text":"b"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"shape":"cylinder"}}');
INSERT INTO nodes VALUES (1, 2, 4, 1, 'c', 0, 92.0, 92.0, 0, '{"labels":[{"size":"7 16.8","style":{"font-size":"14"},"text":"c"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"class":"big","fill":"#ff0000ff","gradient":{"angle":null,"end":"#0000ffff","split":null},"link":"https://example.org","outlines":2,"shape":["0.5 0","0.6391 0.3515","1 0.382","0.725 0.6297","0.809 1","0.5 0.8015","0.191 1","0.275 0.6297","0 0.382","0.3609 0.3515"],"tooltip":"tip"}}');
INSERT INTO nodes VALUES (1, 2, 5, 1, 'd', 0, 54.0, 42.0, 0, '{"labels":[{"size":"38 33.6","style":{"font-size":"14","line-aligns":["start","end"]},"text":"left\nright"},{"options":{"node-placement":["outside","start","start"]},"size":"45.14453125 16.8","style":{"font-size":"14"},"text":"outside"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"fill":"#ff0000ff","gradient":{"angle":"30","end":"#00ff0080","split":"0.3"},"shape":"note"}}');
INSERT INTO nodes VALUES (1, 2, 6, 1, 'e', 0, 94.689453125, 28.8, 0, '{"labels":[{"position":"0 0","size":"94.689453125 28.8","style":{"fill":"#ffff00ff"}},{"position":"6 6","size":"29.544921875 16.8","style":{"bold":true,"font-size":"14"},"text":"bold"},{"position":"43.544921875 6","size":"45.14453125 16.8","style":{"font-size":"14","italic":true},"text":"slanted"}],"options":{"label-placement":null,"port-constraints":"fixed-position"},"ports":[{"name":"e:p","options":{"side":"north"},"position":"20.7724609375 0"}],"style":{"outlines":0,"rules":[["0 0","94.689453125 0"],["94.689453125 0","94.689453125 28.8"],["94.689453125 28.8","0 28.8"],["0 28.8","0 0"],["3 3","38.544921875 3"],["38.544921875 3","38.544921875 25.8"],["38.544921875 25.8","3 25.8"],["3 25.8","3 3"],["40.544921875 3","91.689453125 3"],["91.689453125 3","91.689453125 25.8"],["91.689453125 25.8","40.544921875 25.8"],["40.544921875 25.8","40.544921875 3"]]}}');
INSERT INTO nodes VALUES (1, 2, 7, 1, 'f', 0, 54.0, 36.0, 0, '{"labels":[{"size":"2.50048828125 10.799999999999999","style":{"font-size":"9","text-color":"#00ff00ff"},"text":"f"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"shape":"folder"}}');
INSERT INTO nodes VALUES (1, 2, 8, 1, 'g', 0, 54.0, 36.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14"},"text":"g"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"shape":"cube","stroke-width":"2.5"}}');
INSERT INTO nodes VALUES (1, 2, 9, 1, 'h', 0, 54.0, 36.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14","hidden":true},"text":"h"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"]},"style":{"hidden":true,"shape":"component"}}');
INSERT INTO nodes VALUES (1, 3, 1, 2, 'cluster_a', 0, 0.0, 0.0, 0, '{"labels":[{"options":{"node-placement":["inside","center","start"]},"size":"26.67578125 16.8","style":{"font-size":"14"},"text":"left"}],"layout":{"spacing":{"edge-label":"4","node-node":"18","node-node-between-layers":"28.8"}},"options":{"fit-labels":true,"movement-constraint":"0.1"},"style":{"dashes":"dashed","fill":"#ffffffff","gradient":{"angle":"0","end":"#e6e6e6ff","split":null},"rounded":true}}');
INSERT INTO nodes VALUES (1, 3, 2, 2, 'a', 1, 62.3583984375, 49.6, 0, '{"labels":[{"position":"8 16.4","size":"10.896484375 16.8","style":{"font-size":"14"},"text":"in"},{"position":"41.12744140625 4","size":"7 16.8","style":{"font-size":"14"},"text":"x"},{"position":"34.896484375 28.8","size":"19.4619140625 16.8","style":{"font-size":"14"},"text":"out"}],"options":{"label-placement":null,"movement-constraint":"0.1","port-constraints":"fixed-position"},"ports":[{"name":"a:out","options":{"side":"south"},"position":"44.62744140625 49.6"}],"style":{"rules":[["26.896484375 0","26.896484375 49.6"],["26.896484375 24.8","62.3583984375 24.8"]]}}');
INSERT INTO nodes VALUES (1, 3, 3, 2, 'b', 1, 54.0, 41.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14"},"text":"b"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"shape":"cylinder"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 0, 2, 'styles', NULL, 0.0, 0.0, 0, '{"labels":[{"options":{"node-placement":["inside","center","end"]},"size":"63.234375 16.8","style":{"font-size":"14"},"text":"All styles"}],"layout":{"components-in-model-order":true,"cycle-strategy":"depth-first","direction":"down","edge-routing":"splines","spacing":{"base":"24","edge-label":"4","node-node":"18","node-node-between-layers":"28.8"}},"options":{"fit-labels":true},"style":{"fill":"#ffffffff","gradient":{"angle":"0","end":"#e6e6e6ff","split":null},"picture-grows":true,"picture-size":"648 648"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 1, 3, 'cluster_a', 0, 0.0, 0.0, 1, '{"labels":[{"options":{"node-placement":["inside","center","start"]},"size":"26.67578125 16.8","style":{"font-size":"14"},"text":"left"}],"layout":{"spacing":{"edge-label":"4","node-node":"18","node-node-between-layers":"28.8"}},"options":{"fit-labels":true,"movement-constraint":"0.1"},"style":{"dashes":"dashed","fill":"#ffffffff","gradient":{"angle":"0","end":"#e6e6e6ff","split":null},"rounded":true}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 2, 3, 'a', 1, 62.3583984375, 49.6, 0, '{"labels":[{"position":"8 16.4","size":"10.896484375 16.8","style":{"font-size":"14"},"text":"in"},{"position":"41.12744140625 4","size":"7 16.8","style":{"font-size":"14"},"text":"x"},{"position":"34.896484375 28.8","size":"19.4619140625 16.8","style":{"font-size":"14"},"text":"out"}],"options":{"label-placement":null,"movement-constraint":"0.1","port-constraints":"fixed-position"},"ports":[{"name":"a:out","options":{"side":"south"},"position":"44.62744140625 49.6"}],"position":"12 33.799999999999955","style":{"rules":[["26.896484375 0","26.896484375 49.6"],["26.896484375 24.8","62.3583984375 24.8"]]}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 3, 3, 'b', 1, 54.0, 41.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14"},"text":"b"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"position":"140.76999999999998 38.10000000000002","style":{"shape":"cylinder"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 4, 2, 'c', 0, 92.0, 92.0, 0, '{"labels":[{"size":"7 16.8","style":{"font-size":"14"},"text":"c"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"class":"big","fill":"#ff0000ff","gradient":{"angle":null,"end":"#0000ffff","split":null},"link":"https://example.org","outlines":2,"shape":["0.5 0","0.6391 0.3515","1 0.382","0.725 0.6297","0.809 1","0.5 0.8015","0.191 1","0.275 0.6297","0 0.382","0.3609 0.3515"],"tooltip":"tip"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 5, 2, 'd', 0, 54.0, 42.0, 0, '{"labels":[{"size":"38 33.6","style":{"font-size":"14","line-aligns":["start","end"]},"text":"left\nright"},{"options":{"node-placement":["outside","start","start"]},"size":"45.14453125 16.8","style":{"font-size":"14"},"text":"outside"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"fill":"#ff0000ff","gradient":{"angle":"30","end":"#00ff0080","split":"0.3"},"shape":"note"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 6, 2, 'e', 0, 94.689453125, 28.8, 0, '{"labels":[{"position":"0 0","size":"94.689453125 28.8","style":{"fill":"#ffff00ff"}},{"position":"6 6","size":"29.544921875 16.8","style":{"bold":true,"font-size":"14"},"text":"bold"},{"position":"43.544921875 6","size":"45.14453125 16.8","style":{"font-size":"14","italic":true},"text":"slanted"}],"options":{"label-placement":null,"movement-constraint":"0.1","port-constraints":"fixed-position"},"ports":[{"name":"e:p","options":{"side":"north"},"position":"20.7724609375 0"}],"style":{"outlines":0,"rules":[["0 0","94.689453125 0"],["94.689453125 0","94.689453125 28.8"],["94.689453125 28.8","0 28.8"],["0 28.8","0 0"],["3 3","38.544921875 3"],["38.544921875 3","38.544921875 25.8"],["38.544921875 25.8","3 25.8"],["3 25.8","3 3"],["40.544921875 3","91.689453125 3"],["91.689453125 3","91.689453125 25.8"],["91.689453125 25.8","40.544921875 25.8"],["40.544921875 25.8","40.544921875 3"]]}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 7, 2, 'f', 0, 54.0, 36.0, 0, '{"labels":[{"size":"2.50048828125 10.799999999999999","style":{"font-size":"9","text-color":"#00ff00ff"},"text":"f"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"shape":"folder"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 8, 2, 'g', 0, 54.0, 36.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14"},"text":"g"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"shape":"cube","stroke-width":"2.5"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 9, 2, 'h', 0, 54.0, 36.0, 0, '{"labels":[{"size":"7.7861328125 16.8","style":{"font-size":"14","hidden":true},"text":"h"}],"options":{"label-padding":"0 0 0 0","label-placement":["inside","center","center"],"movement-constraint":"0.1"},"style":{"hidden":true,"shape":"component"}}');
INSERT INTO nodes VALUES (1, 9223372036854775807, 10, 2, 'z', 0, 60.0, 36.0, 0, '{"labels":[{"options":{"node-placement":["inside","center","center"]},"size":"6 15","text":"z"}],"options":{"pinned":true,"port-constraints":"fixed-side"},"ports":[{"name":"in","options":{"side":"west"},"size":"8 8"}],"position":"600 20.5"}');
CREATE TABLE edges (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    until BIGINT NOT NULL,
    serial BIGINT NOT NULL,
    since BIGINT NOT NULL,
    name TEXT NOT NULL,
    source BIGINT NOT NULL,
    target BIGINT NOT NULL,
    attributes TEXT NOT NULL,
    PRIMARY KEY (graph, until, serial)
) WITHOUT ROWID;
INSERT INTO edges VALUES (1, 9223372036854775807, 0, 1, 'a->c', 2, 4, '{"labels":[{"size":"22.55859375 16.8","style":{"font-size":"14"},"text":"mid"},{"options":{"edge-placement":"tail"},"size":"17.896484375 16.8","style":{"font-size":"14"},"text":"tail"},{"options":{"edge-placement":"head"},"size":"31.14453125 16.8","style":{"font-size":"14"},"text":"head"}],"options":{"straightness-priority":2,"weight":3},"source-port":0,"style":{"arrows":["inverted","open-triangle"]}}');
INSERT INTO edges VALUES (1, 9223372036854775807, 1, 1, 'b->d', 3, 5, '{"options":{"min-layers":2},"style":{"arrows":["vee","open-inverted"],"dashes":"dotted"}}');
INSERT INTO edges VALUES (1, 9223372036854775807, 2, 1, 'c->e', 4, 6, '{"style":{"arrow-scale":"1.5","arrows":["open-dot","dot"]},"target-port":0}');
INSERT INTO edges VALUES (1, 9223372036854775807, 3, 1, 'd->f', 5, 7, '{"style":{"arrows":["open-diamond","diamond"],"stroke":"#a020f0ff"}}');
INSERT INTO edges VALUES (1, 9223372036854775807, 4, 1, 'e->g', 6, 8, '{"style":{"arrows":["open-box","box"]}}');
INSERT INTO edges VALUES (1, 9223372036854775807, 5, 1, 'g->h', 8, 9, '{"style":{"arrows":["crow","tee"]}}');
INSERT INTO edges VALUES (1, 9223372036854775807, 6, 1, 'b->b', 3, 3, '{}');
INSERT INTO edges VALUES (1, 9223372036854775807, 7, 2, 'h-z:in', 9, 10, '{"labels":[{"size":"23 15","text":"new"}],"target-port":0}');
CREATE TABLE constraints (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    until BIGINT NOT NULL,
    serial BIGINT NOT NULL,
    since BIGINT NOT NULL,
    rule TEXT NOT NULL,
    nodes TEXT NOT NULL,
    PRIMARY KEY (graph, until, serial)
) WITHOUT ROWID;
INSERT INTO constraints VALUES (1, 9223372036854775807, 0, 1, 'same-layer', '[7,8]');
INSERT INTO constraints VALUES (1, 9223372036854775807, 1, 2, 'order', '[7,8]');
CREATE TABLE node_layouts (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    until BIGINT NOT NULL,
    serial BIGINT NOT NULL,
    since BIGINT NOT NULL,
    x DOUBLE PRECISION NOT NULL,
    y DOUBLE PRECISION NOT NULL,
    width DOUBLE PRECISION NOT NULL,
    height DOUBLE PRECISION NOT NULL,
    parts TEXT NOT NULL,
    PRIMARY KEY (graph, until, serial)
) WITHOUT ROWID;
INSERT INTO node_layouts VALUES (1, 2, 0, 1, 0.0, 0.0, 230.77, 624.4, '83.76781249999999 602.6 63.234375 16.8');
INSERT INTO node_layouts VALUES (1, 2, 1, 1, 12.0, 12.0, 206.77, 163.0, '102.047109375 17 26.67578125 16.8');
INSERT INTO node_layouts VALUES (1, 2, 2, 1, 24.0, 45.8, 62.3583984375, 49.6, '32 62.199999999999996 10.896484375 16.8 65.12744140625 49.8 7 16.8 58.896484375 74.6 19.4619140625 16.8 68.62744140625 95.4 0 0');
INSERT INTO node_layouts VALUES (1, 2, 3, 1, 152.77, 50.1, 54.0, 41.0, '175.87693359375 62.2 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 2, 4, 1, 22.63, 281.4, 92.0, 92.0, '65.13 319 7 16.8');
INSERT INTO node_layouts VALUES (1, 2, 5, 1, 152.77, 306.4, 54.0, 42.0, '160.77 310.59999999999997 38 33.6 132.62546875 284.59999999999997 45.14453125 16.8');
INSERT INTO node_layouts VALUES (1, 2, 6, 1, 47.86, 412.2, 94.689453125, 28.8, '47.86 412.2 94.689453125 28.8 53.86 418.2 29.544921875 16.8 91.404921875 418.2 45.14453125 16.8 68.6324609375 412.2 0 0');
INSERT INTO node_layouts VALUES (1, 2, 7, 1, 152.77, 479.8, 54.0, 36.0, '178.519755859375 492.40000000000003 2.50048828125 10.799999999999999');
INSERT INTO node_layouts VALUES (1, 2, 8, 1, 68.2, 479.8, 54.0, 36.0, '91.30693359375 489.40000000000003 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 2, 9, 1, 68.2, 554.6, 54.0, 36.0, '91.30693359375 564.2 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 3, 1, 2, 176.35000000000002, 12.000000000000227, 206.77, 163.0, '266.397109375 17.000000000000227 26.67578125 16.8');
INSERT INTO node_layouts VALUES (1, 3, 2, 2, 188.35000000000002, 45.80000000000018, 62.3583984375, 49.6, '196.35000000000002 62.20000000000027 10.896484375 16.8 229.47744140625002 49.80000000000018 7 16.8 223.24648437500002 74.60000000000025 19.4619140625 16.8 232.97744140625002 95.4000000000002 0 0');
INSERT INTO node_layouts VALUES (1, 3, 3, 2, 317.12, 50.10000000000025, 54.0, 41.0, '340.22693359375 62.20000000000027 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 0, 2, 0.0, 0.0, 687.8, 740.0, '312.2828125 718.2 63.234375 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 1, 3, 249.735, 12.00000000000017, 60.0, 40.0, '266.397109375 17.00000000000017 26.67578125 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 4, 2, 38.43, 12.00000000000017, 92.0, 92.0, '80.93 49.60000000000019 7 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 5, 2, 168.57, 332.2, 54.0, 42.0, '176.57 336.4 38 33.6 148.42546875 309.4 45.14453125 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 6, 2, 63.66, 132.80000000000018, 94.689453125, 28.8, '63.66 132.80000000000018 94.689453125 28.8 69.66 138.80000000000018 29.544921875 16.8 107.204921875 138.80000000000018 45.14453125 16.8 84.4324609375 132.80000000000018 0 0');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 7, 2, 12.0, 487.8, 54.0, 36.0, '37.749755859375 500.40000000000003 2.50048828125 10.799999999999999');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 8, 2, 84.0, 487.8, 54.0, 36.0, '107.10693359375 497.40000000000003 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 9, 2, 84.0, 190.40000000000003, 54.0, 36.0, '107.10693359375 200.00000000000017 7.7861328125 16.8');
INSERT INTO node_layouts VALUES (1, 9223372036854775807, 10, 2, 600.0, 20.5, 60.0, 36.0, '627 31 6 15 592 34.5 8 8');
CREATE TABLE edge_layouts (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    until BIGINT NOT NULL,
    serial BIGINT NOT NULL,
    since BIGINT NOT NULL,
    curved BIGINT NOT NULL,
    routes TEXT NOT NULL,
    junctions TEXT NOT NULL,
    labels TEXT NOT NULL,
    PRIMARY KEY (graph, until, serial)
) WITHOUT ROWID;
INSERT INTO edge_layouts VALUES (1, 2, 0, 1, 1, '68.63 95.4 68.63 157.4 68.63 219.4 68.63 281.4;', '', '42.07 219.8 22.55859375 16.8 46.73 130.2 17.896484375 16.8 33.49 258.6 31.14453125 16.8');
INSERT INTO edge_layouts VALUES (1, 2, 1, 1, 1, '179.77 91.1 179.77 162.87 179.77 234.63 179.77 306.4;', '', '');
INSERT INTO edge_layouts VALUES (1, 2, 2, 1, 1, '68.63 355.14 68.63 374.16 68.63 393.18 68.63 412.2;', '', '');
INSERT INTO edge_layouts VALUES (1, 2, 3, 1, 1, '179.77 348.4 179.77 392.2 179.77 436 179.77 479.8;', '', '');
INSERT INTO edge_layouts VALUES (1, 2, 4, 1, 1, '95.2 441 95.2 453.93 95.2 466.87 95.2 479.8;', '', '');
INSERT INTO edge_layouts VALUES (1, 2, 5, 1, 1, '95.2 515.8 95.2 528.73 95.2 541.67 95.2 554.6;', '', '');
INSERT INTO edge_layouts VALUES (1, 2, 6, 1, 1, '152.77 63.77 152.1 63.77 151.44 63.77 150.77 63.77 145.44 63.77 142.77 66.05 142.77 70.6 142.77 75.15 145.44 77.43 150.77 77.43 151.44 77.43 152.1 77.43 152.77 77.43;', '', '');
INSERT INTO edge_layouts VALUES (1, 3, 0, 2, 1, '232.98 95.4 232.22 96.07 231.46 96.73 230.69 97.4 224.6 102.73 215.19 104.08 202.48 101.45 189.77 98.82 171.07 88.3 146.38 69.89 138.87 64.29 131.35 58.68 123.84 53.08;', '', '151.37 95.43 22.55859375 16.8 234.71 99.2 17.896484375 16.8 138.58 42.28 31.14453125 16.8');
INSERT INTO edge_layouts VALUES (1, 3, 1, 2, 1, '344.12 91.1 341.87 96.92 339.62 102.75 337.37 108.57 319.36 155.17 286.94 225.06 240.13 318.25 234.27 329.9 228.42 341.55 222.57 353.2;', '', '');
INSERT INTO edge_layouts VALUES (1, 3, 6, 2, 1, '317.12 63.77000000000021 316.45 63.77000000000021 315.79 63.77000000000021 315.12 63.77000000000021 309.79 63.77000000000021 307.12 66.05000000000018 307.12 70.60000000000025 307.12 75.1500000000002 309.79 77.43000000000029 315.12 77.43000000000029 315.79 77.43000000000029 316.45 77.43000000000029 317.12 77.43000000000029;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 0, 3, 1, '249.74 38.16 198.09 38.16 146.43 38.16 94.78 38.16;', '', '178.81 42.16 22.55859375 16.8 229.84 42.16 17.896484375 16.8 138.17 42.16 31.14453125 16.8');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 1, 3, 1, '279.74 52 265.26 147.34 250.79 242.69 236.31 338.03 234.78 348.14 230.96 353.2 224.86 353.2 224.1 353.2 223.33 353.2 222.57 353.2;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 2, 2, 1, '84.43 85.74 84.43 101.43 84.43 117.11 84.43 132.8;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 3, 2, 1, '195.57 374.2 183.48 422.81 171.39 471.43 159.3 520.04 156.69 530.55 149.97 535.8 139.14 535.8 124.53 535.8 109.91 535.8 95.3 535.8 81.77 535.8 72.6 531.8 67.8 523.8 67.2 522.8 66.6 521.8 66 520.8;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 4, 2, 1, '149.67 161.6 149.67 162.84 149.67 164.07 149.67 165.31 149.67 175.2 143.01 251.51 129.69 394.23 126.78 425.42 123.87 456.61 120.96 487.8;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 5, 2, 1, '100.92 487.8 100.92 400.67 100.92 313.53 100.92 226.4;', '', '');
INSERT INTO edge_layouts VALUES (1, 9223372036854775807, 7, 2, 1, '84 208.4 71.07 193.24 58.13 178.09 45.2 162.93 32.69 148.27 26.43 131.3 26.43 112.03 26.43 81.4 26.43 50.77 26.43 20.14 26.43 10.71 31.14 6 40.57 6 126.32 6 212.07 6 297.81 6 373.08 6 447.75 12.64 521.83 25.92 545.22 30.11 568.61 34.31 592 38.5;', '', '146.49 10 23 15');
