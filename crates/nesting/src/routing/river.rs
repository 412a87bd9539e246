//! River routing (Dolev et al. 1981): joins two rows of points in order, without crossings. Linear.

use tierline_stages::Unit;

/// Each line leads from its first coordinate in one row to its second in the other, and both rise from line to line.
/// Returns the track on which each turns, counted from 1 at the first row and 0 if straight, and the number of tracks.
pub(crate) fn river_tracks(jogs: &[(Unit, Unit)]) -> (Vec<Unit>, Unit) {
    let mut tracks = vec![0; jogs.len()];
    let (falling, rising): (Vec<usize>, Vec<usize>) =
        (0..jogs.len()).filter(|&i| jogs[i].0 != jogs[i].1).partition(|&i| jogs[i].0 > jogs[i].1);
    for (&index, track) in falling.iter().zip(1..).chain(rising.iter().rev().zip(1..)) {
        tracks[index] = track;
    }
    (tracks, falling.len().max(rising.len()) as Unit)
}
