//! The module of `lib/full.js`, with all of Tierline.

#[allow(unsafe_code, reason = "an export needs `no_mangle`")]
#[unsafe(no_mangle)]
extern "C" fn answer() {
    tierline_wasm::serve(tierline_wasm::full);
}
