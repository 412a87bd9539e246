//! What the npm package runs in WebAssembly: a request in text goes in, and a reply comes out.
//!
//! A request is a list of fields with a zero byte between them: the command, the graph, one more argument, and then
//! the keys and values of default options.
//!
//! | Command | Argument | The reply's `data` |
//! | --- | --- | --- |
//! | `layout` | The previous drawing, or nothing | `null`; the numbers hold the drawing |
//! | `follow` | The previous drawing | The name of the derivation; the numbers hold the drawing |
//! | `svg` | The theme | A picture of the graph, which has been laid out |
//! | `options` | | The list of options |
//!
//! The reply is `{"data": ..., "warnings": [...]}` or `{"error": "..."}`, then a zero byte, and then any
//! numbers as little-endian doubles.
//!
//! ```
//! let reply = tierline_wasm::layered("layout\0{\"id\":\"g\"}\0\0elk.direction\0DOWN");
//! assert!(reply.starts_with(b"{\"data\":null,\"warnings\":[]}\0"));
//! ```

mod commands;
mod mailbox;
mod request;

pub use commands::{full, layered};
pub use mailbox::serve;

/// Layout makes many small allocations. With this allocator it takes 5% less time than with the standard one.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
