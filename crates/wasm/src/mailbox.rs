//! The one buffer through which JavaScript and the module talk.
//!
//! The caller asks `reserve` for room, writes its request there, calls the module's `answer`, and finds the reply with
//! `mailbox_start` and `mailbox_length`. Rust owns the buffer throughout, so no pointer is dereferenced here. After a
//! trap the buffer holds the message of the panic or nothing, and the instance must not be used again.

#![allow(unsafe_code, reason = "an export needs `no_mangle`")]

use std::cell::RefCell;
use std::sync::Once;

thread_local! {
    static MAILBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Replaces the request in the mailbox with what `answer` makes of it.
///
/// # Panics
/// If the request is not UTF-8.
pub fn serve(answer: fn(&str) -> Vec<u8>) {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| std::panic::set_hook(Box::new(|panic| MAILBOX.set(panic.to_string().into_bytes()))));
    let request = MAILBOX.take();
    MAILBOX.set(answer(str::from_utf8(&request).expect("requests are UTF-8")));
}

#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    MAILBOX.take();
    MAILBOX.set(vec![0; length]);
    MAILBOX.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn mailbox_start() -> *const u8 {
    MAILBOX.with_borrow(Vec::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn mailbox_length() -> usize {
    MAILBOX.with_borrow(Vec::len)
}
