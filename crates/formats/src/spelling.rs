//! Tells a typing error from a different word.

/// With more typing errors than this, a name is as likely to be a different one: `spacing.labelPort` is not
/// `spacing.labelNode`.
const MAX_SLIPS: usize = 2;

/// Short names are similar by chance, so a name needs this many letters for each typing error.
const LETTERS_PER_SLIP: usize = 4;

/// Whether `name`, which is `slips` edits away from a known name, is likely to mean that one.
pub(crate) fn is_misspelling(name: &str, slips: usize) -> bool {
    slips <= MAX_SLIPS.min(name.len() / LETTERS_PER_SLIP)
}
