//! Every documented item of release 0.1.0, a file per module. Frozen: this file must compile unchanged for ever.
//!
//! Nothing here runs. Each macro expands to code that compiles only while the items that it lists can be used as they
//! could in the release. Generic parameters stand in square brackets, and `this` is a method's `self`.

#![allow(dead_code, unused_imports)]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Calls each function of a type or a module with arguments of the released types, and expects the released result.
macro_rules! functions {
    (const mod $($module:ident)::+: $($list:tt)*) => { const _: () = { use $($module)::+ as owner; functions!(@ [const] [owner] $($list)*); }; };
    (mod $($module:ident)::+: $($list:tt)*) => { const _: () = { use $($module)::+ as owner; functions!(@ [] [owner] $($list)*); }; };
    (@ $qualifier:tt $owner:tt $(fn $name:ident $([$($generics:tt)*])? ($($arguments:tt)*) $(-> $result:ty)?;)*) => {
        $(functions!(@one $qualifier $owner $name [$($($generics)*)?] ($($arguments)*) $($result)?);)*
    };
    (@one [$($qualifier:tt)?] [$($owner:tt)+] $name:ident [$($generics:tt)*] ($($argument:ident: $type:ty),*) $($result:ty)?) => {
        const _: () = {
            $($qualifier)? fn call<$($generics)*>($($argument: $type),*) $(-> $result)? { $($owner)+::$name($($argument),*) }
        };
    };
    (const $owner:ty: $($list:tt)*) => { functions!(@ [const] [<$owner>] $($list)*); };
    ($owner:ty: $($list:tt)*) => { functions!(@ [] [<$owner>] $($list)*); };
}

/// The type has these traits.
macro_rules! implements {
    (for[$($generics:tt)*] $type:ty: $($bounds:tt)+) => {
        const _: () = { fn check<$($generics)*>(value: Box<$type>) -> Box<impl ?Sized + $($bounds)+> { value } };
    };
    ($type:ty: $($bounds:tt)+) => { implements!(for[] $type: $($bounds)+); };
}

/// The struct has these public fields, and may gain more.
macro_rules! fields {
    ($owner:ty: $($field:ident: $type:ty),+) => {
        const _: fn(&mut $owner) = |value| { $(let _: &mut $type = &mut value.$field;)+ };
    };
}

/// The struct has exactly these fields, so a literal can build it.
macro_rules! all_fields {
    ($owner:ident: $($field:ident: $type:ty),+) => { const _: fn($($type),+) -> $owner = |$($field),+| $owner { $($field),+ }; };
}

/// The enum has these variants, and may gain more.
macro_rules! variants {
    ($owner:ident: $($variant:ident $(($($type:ty),+))?),+) => { $(variants!(@ $owner $variant $($($type),+)?);)+ };
    (@ $owner:ident $variant:ident) => { const _: $owner = $owner::$variant; };
    (@ $owner:ident $variant:ident $($type:ty),+) => { const _: fn($($type),+) -> $owner = $owner::$variant; };
}

/// The enum has exactly these variants, so a `match` needs no wildcard.
macro_rules! all_variants {
    ($owner:ident: $($variant:ident $(($($type:ty),+))?),+) => {
        variants!($owner: $($variant $(($($type),+))?),+);
        const _: fn($owner) = |value| match value { $($owner::$variant { .. } => {})+ };
    };
}

/// The variant has these named fields.
macro_rules! variant_fields {
    ($owner:ident::$variant:ident: $($field:ident: $type:ty),+) => {
        const _: fn($owner) = |value| if let $owner::$variant { $($field,)+ .. } = value { $(let _: $type = $field;)+ };
    };
}

/// Both modules export these names, and for the same items: a name that two globs give different meanings is an error.
macro_rules! same_items {
    ($($first:ident)::+ = $($second:ident)::+: $($name:ident),+) => {
        const _: () = {
            mod both {
                mod first { pub use $($first)::+::{$($name),+}; }
                mod second { pub use $($second)::+::{$($name),+}; }
                pub use {first::*, second::*};
            }
            use both::{$($name),+};
        };
    };
}

/// The automatic traits of plain data.
trait Plain: Send + Sync + UnwindSafe + RefUnwindSafe {}
impl<T: ?Sized + Send + Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

/// Implements each trait with only the methods that the release required.
struct Minimal;

/// Also overrides the methods that had a default.
struct Complete;

mod crossings;
mod cycles;
mod dynamic;
mod flow;
mod formats;
mod formats_elk;
mod front_door;
mod graph;
mod labels;
mod layering;
mod metrics;
mod orthogonal;
mod pipeline;
mod pipeline_fixed;
mod pipeline_tsm;
mod placement;
mod png;
mod render;
mod routing;
mod server;
mod wasm;
