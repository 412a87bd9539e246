CREATE TABLE tierline_schema (version BIGINT NOT NULL);
INSERT INTO tierline_schema VALUES (0);

CREATE TABLE graphs (
    id {identity},
    name TEXT NOT NULL UNIQUE,
    version BIGINT NOT NULL
);

CREATE TABLE snapshots (
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    version BIGINT NOT NULL,
    time BIGINT NOT NULL,
    edits TEXT NOT NULL,
    warnings TEXT NOT NULL,
    changes TEXT NOT NULL,
    PRIMARY KEY (graph, version)
);

CREATE TABLE nodes (
    {span},
    name TEXT NOT NULL,
    parent BIGINT,
    width DOUBLE PRECISION NOT NULL,
    height DOUBLE PRECISION NOT NULL,
    collapsed BIGINT NOT NULL,
    attributes TEXT NOT NULL,
    {key}
){clustered};

CREATE TABLE edges (
    {span},
    name TEXT NOT NULL,
    source BIGINT NOT NULL,
    target BIGINT NOT NULL,
    attributes TEXT NOT NULL,
    {key}
){clustered};

CREATE TABLE constraints (
    {span},
    rule TEXT NOT NULL,
    nodes TEXT NOT NULL,
    {key}
){clustered};

CREATE TABLE node_layouts (
    {span},
    x DOUBLE PRECISION NOT NULL,
    y DOUBLE PRECISION NOT NULL,
    width DOUBLE PRECISION NOT NULL,
    height DOUBLE PRECISION NOT NULL,
    parts TEXT NOT NULL,
    {key}
){clustered};

CREATE TABLE edge_layouts (
    {span},
    curved BIGINT NOT NULL,
    routes TEXT NOT NULL,
    junctions TEXT NOT NULL,
    labels TEXT NOT NULL,
    {key}
){clustered};
