//! Typed indices into the plan.

tierline_stages::index!(EndpointId, "a point where edges meet a node's border");
tierline_stages::index!(PartId, "the stretch of an edge that one run draws");
