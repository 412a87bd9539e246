//! Runs the Rust example of the README.

#[test]
#[rustfmt::skip]
fn example() -> Result<(), tierline::Error> {
    let mut graph = tierline::Graph::new();
    let [read, parse] = ["read", "parse"].map(|name| graph.add_node(graph.root(), name, (60.0, 30.0)));
    graph.add_edge("text", read, parse);
    println!("{:?}", tierline::layout(&graph)?.node(parse));
    Ok(())
}

#[test]
fn the_readme_shows_that_example() {
    let blocks = include_str!("../../README.md").split("```").filter_map(|block| block.strip_prefix("rust"));
    let shown: Vec<&str> = blocks.flat_map(str::lines).map(str::trim).filter(|line| !line.is_empty()).collect();
    let lines = include_str!("readme.rs").lines().map(str::trim);
    let body = lines.skip_while(|line| !line.starts_with("fn ")).skip(1).take_while(|&line| line != "Ok(())");
    assert_eq!(shown, body.collect::<Vec<_>>());
}
