//! The module of elkjs's entry points, with the algorithms that elkjs has.

#[allow(unsafe_code, reason = "an export needs `no_mangle`")]
#[unsafe(no_mangle)]
extern "C" fn answer() {
    tierline_wasm::serve(tierline_wasm::layered);
}
