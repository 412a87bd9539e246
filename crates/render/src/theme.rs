//! The themes' colours, and the style sheet that applies them.

use std::fmt::{self, Write};

use tierline_graph::Color;

use crate::color::{Hex, mix, rgb};

/// The colours of whatever the graph's styles leave open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Dark lines on white.
    #[default]
    Light,
    /// Light lines on near black.
    Dark,
}

/// Groups nested deeper than this start again from the first shade.
const SHADES: usize = 4;

pub(crate) struct Palette {
    pub(crate) class: &'static str,
    pub(crate) canvas: Color,
    pub(crate) node: Color,
    outline: Color,
    pub(crate) comment: Color,
    comment_outline: Color,
    group_outline: Color,
    pub(crate) edge: Color,
    pub(crate) text: Color,
    /// The text of edges and ports, which stands back.
    pub(crate) caption: Color,
}

pub(crate) static LIGHT: Palette = Palette {
    class: "tierline-light",
    canvas: rgb(0xffffff),
    node: rgb(0xe6effc),
    outline: rgb(0x47689b),
    comment: rgb(0xfff8d9),
    comment_outline: rgb(0xbfa94f),
    group_outline: rgb(0xa3afc0),
    edge: rgb(0x4a5565),
    text: rgb(0x141b27),
    caption: rgb(0x3d4859),
};

pub(crate) static DARK: Palette = Palette {
    class: "tierline-dark",
    canvas: rgb(0x0f141b),
    node: rgb(0x1f3554),
    outline: rgb(0x76a1e0),
    comment: rgb(0x3b3417),
    comment_outline: rgb(0xb39d45),
    group_outline: rgb(0x526075),
    edge: rgb(0x94a1b4),
    text: rgb(0xf2f5fa),
    caption: rgb(0xc3ccd9),
};

impl Theme {
    pub(crate) fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

/// The shade, from 1, of a group at `depth`.
pub(crate) fn shade(depth: usize) -> usize {
    depth.saturating_sub(1) % SHADES + 1
}

impl Palette {
    pub(crate) fn group(&self, shade: usize) -> Color {
        mix(self.canvas, self.group_outline, 0.02 + 0.09 * shade as f64)
    }

    /// Every rule starts with the theme's class, so that pictures of both themes can share a page.
    pub(crate) fn write_style_sheet(&self, out: &mut String, has_lanes: bool) -> fmt::Result {
        let Self { class, canvas, node, outline, comment, comment_outline, group_outline, edge, text, caption } = *self;
        let [canvas, node, outline, comment, comment_outline, group_outline, edge, text, caption] =
            [canvas, node, outline, comment, comment_outline, group_outline, edge, text, caption].map(Hex);
        write!(
            out,
            r#"<style>
.{class}{{font-family:"Liberation Sans",Arial,Helvetica,sans-serif;stroke-linejoin:round}}
.{class} .canvas,.{class} .backing{{fill:{canvas}}}
.{class} .node .shape{{fill:{node};stroke:{outline}}}
.{class} .node .detail{{fill:none;stroke:{outline}}}
.{class} .comment .shape{{fill:{comment};stroke:{comment_outline}}}
.{class} .group .shape,.{class} .group .detail{{fill:none;stroke:{group_outline}}}
.{class} .port .shape{{fill:{outline}}}
.{class} .line,.{class} .arrow.open{{fill:none;stroke:{edge}}}
.{class} .arrow,.{class} .junction{{fill:{edge}}}
.{class} text{{fill:{text}}}
.{class} .edge-label,.{class} .port-label{{fill:{caption}}}
"#
        )?;
        for shade in 1..=SHADES {
            writeln!(out, ".{class} .shade-{shade} .shape{{fill:{}}}", Hex(self.group(shade)))?;
        }
        if has_lanes {
            writeln!(out, ".{class} .lane .shape{{fill:{canvas};stroke:{group_outline}}}")?;
            writeln!(out, ".{class} .lane .header{{fill:{};stroke:{group_outline}}}", Hex(self.group(2)))?;
            writeln!(out, ".{class} .divider{{fill:none;stroke:{group_outline};stroke-dasharray:6 4}}")?;
        }
        writeln!(out, "</style>")
    }
}
