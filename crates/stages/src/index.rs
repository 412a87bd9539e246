//! Typed indices into the flat arrays of the stages.

/// Declares a typed index.
#[doc(hidden)]
#[macro_export]
macro_rules! index {
    ($name:ident, $what:literal) => {
        #[doc = concat!("The index of ", $what, ". Vectors and slices can be indexed with it.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id at `index`.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The plain index.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids.
            pub fn range(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count as u32).map(Self)
            }
        }

        $crate::index!(@access $name, Vec<T>);
        $crate::index!(@access $name, [T]);
    };
    (@access $name:ident, $container:ty) => {
        impl<T> std::ops::Index<$name> for $container {
            type Output = T;
            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}

index!(BlockId, "a [`Block`](crate::Block)");
index!(PinId, "a [`Pin`](crate::Pin)");
index!(LinkId, "a [`Link`](crate::Link)");
index!(NetId, "a net of [`Layered`](crate::Layered)");
index!(ClusterId, "a [`Cluster`](crate::Cluster)");
index!(BodyId, "a [`Body`](crate::Body)");
