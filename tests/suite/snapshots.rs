//! Tiny graphs whose drawing has only one sensible form.

use insta::assert_snapshot;

use crate::sketch::sketch;

#[test]
fn chain() {
    assert_snapshot!(sketch("", "a>b b>c").draw().listing());
}

#[test]
fn upward_pair_with_ports() {
    assert_snapshot!(sketch("", "a.p>b.p").with("direction", "UP").draw().listing());
}

#[test]
fn edge_into_a_group() {
    assert_snapshot!(sketch("a g( b )", "a>b").draw().listing());
}
