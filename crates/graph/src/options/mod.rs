//! Typed options. Each set remembers which values were stated, and answers with the default for the others.

use crate::validate::Bounded;
use crate::{GraphError, Insets, MAX_LENGTH, Point, Size};

/// Declares a set of options: per entry a getter, a setter, a type and a default. An entry may name a function that
/// turns the stated value, if any, into the one that holds; the default is then that of a layered layout.
macro_rules! option_set {
    (@value $set:ident, $get:ident, $default:expr) => {
        $set.$get.unwrap_or($default)
    };
    (@value $set:ident, $get:ident, $default:expr, $resolve:expr) => {
        $resolve($set.algorithm(), $set.$get)
    };
    (
        $(#[$meta:meta])* $name:ident {
            $($(#[$doc:meta])* $get:ident, $set:ident: $kind:ty = $default:expr $(, by $resolve:expr)?;)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct $name {
            $($get: Option<$kind>,)*
        }

        impl $name {
            pub(crate) const UNSET: Self = Self { $($get: None,)* };

            $(
                $(#[$doc])*
                #[doc = concat!("\n\nDefault: `", stringify!($default), "`.")]
                pub fn $get(&self) -> $kind {
                    option_set!(@value self, $get, $default $(, $resolve)?)
                }

                #[doc = concat!("Sets [`", stringify!($get), "`](Self::", stringify!($get), ").")]
                pub fn $set(&mut self, value: impl Into<$kind>) -> &mut Self {
                    self.$get = Some(value.into());
                    self
                }
            )*

            /// Whether every option has the same value in both, be it stated or the default.
            pub fn agrees_with(&self, other: &Self) -> bool {
                std::ptr::eq(self, other) || ($(self.$get() == other.$get())&&*)
            }

            /// Takes from `fallback` each value that it states and this set does not.
            pub fn fill_from(&mut self, fallback: &Self) {
                $(self.$get = self.$get.or(fallback.$get);)*
            }
        }
    };
}

mod algorithm;
mod element;
mod layout;
mod values;

pub use algorithm::Algorithm;
pub use element::{EdgeOptions, LabelOptions, NodeOptions, PortOptions};
pub use layout::{LayoutOptions, Spacing};
pub use values::*;

/// Receives each number of an option set for checking.
type NumberVisitor<'a> = dyn FnMut(Bounded) -> Result<(), GraphError> + 'a;

fn visit_lengths(name: &'static str, values: &[f64], visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
    values.iter().try_for_each(|&value| visit(Bounded::new(name, value, 0.0..=MAX_LENGTH)))
}

fn visit_insets(name: &'static str, insets: Insets, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
    visit_lengths(name, &[insets.top, insets.right, insets.bottom, insets.left], visit)
}

fn visit_size(name: &'static str, size: Size, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
    visit_lengths(name, &[size.width, size.height], visit)
}

fn visit_offset(name: &'static str, offset: Point, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
    [offset.x, offset.y].into_iter().try_for_each(|value| visit(Bounded::new(name, value, -MAX_LENGTH..=MAX_LENGTH)))
}
