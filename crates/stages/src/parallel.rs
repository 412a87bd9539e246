//! The one place where work is shared among threads.

/// Applies `work` to every item and keeps their order. With the `parallel` feature, and where the caller finds it
/// `worthwhile`, the items are shared among the threads of the current rayon pool.
pub fn map_in_order<T: Sync, R: Send>(items: &[T], worthwhile: bool, work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if worthwhile && items.len() > 1 {
        #[cfg(feature = "parallel")]
        return rayon::iter::ParallelIterator::collect(rayon::iter::ParallelIterator::map(
            rayon::iter::IntoParallelIterator::into_par_iter(items),
            work,
        ));
    }
    items.iter().map(work).collect()
}
