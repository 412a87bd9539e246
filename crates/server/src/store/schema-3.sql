CREATE TABLE tierline_claims (
    id {identity},
    graph BIGINT NOT NULL REFERENCES graphs ON DELETE CASCADE,
    renewed BIGINT NOT NULL
);
