//! `tierline_wasm` in release 0.1.0. Frozen: this file must compile unchanged for ever.

functions! { mod tierline_wasm:
    fn full(request: &str) -> Vec<u8>;
    fn layered(request: &str) -> Vec<u8>;
    fn serve(answer: fn(&str) -> Vec<u8>);
}
