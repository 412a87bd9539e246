//! Tells a slip of the keyboard from another word.

/// With more slips than this, a name is as likely to be another one: `spacing.labelPort` is not `spacing.labelNode`.
const MAX_SLIPS: usize = 2;

/// Short names are near each other by chance, so each slip needs this many letters.
const LETTERS_PER_SLIP: usize = 4;

/// Whether `name`, which is `slips` edits away from a known name, is likely to mean that one.
pub(crate) fn is_misspelling(name: &str, slips: usize) -> bool {
    slips <= MAX_SLIPS.min(name.len() / LETTERS_PER_SLIP)
}
