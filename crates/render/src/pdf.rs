//! Turns the SVG of a drawing into a PDF of one page with krilla. Text stays text, and links can be followed.

use krilla::action::LinkAction;
use krilla::annotation::{LinkAnnotation, Target};
use krilla::geom;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use tierline_graph::{Drawing, Graph, Rect};

use crate::canvas::View;
use crate::{Dialect, Theme, links, svg, tree};

/// Why there is no PDF.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("cannot render the PDF: {0}")]
pub struct PdfError(String);

pub(crate) fn file(graph: &Graph, drawing: &Drawing, theme: Theme, dialect: Dialect) -> Result<Vec<u8>, PdfError> {
    let (view, tree) =
        (View::new(graph, drawing, dialect), tree::parse(&svg::document(graph, drawing, theme, dialect)));
    // Doxygen reads only whole points.
    let [width, height] = [view.size().width, view.size().height].map(|side| side.round().max(1.0) as f32);
    let size = geom::Size::from_wh(width, height);
    let size = size.ok_or_else(|| PdfError("the drawing is too large for a page".into()))?;
    // Doxygen looks for `/MediaBox [`, with that space, in a line of its own.
    let mut document = krilla::Document::new_with(krilla::SerializeSettings { pretty: true, ..Default::default() });
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(&tree.map_err(PdfError)?, size, SvgSettings::default());
    surface.finish();
    // The box around a line would hide what lies beside it.
    for area in links::areas(graph, drawing, view).iter().rev().filter(|area| !area.is_line) {
        let bounds =
            area.corners.iter().map(|&at| Rect::spanning(at, at)).reduce(|a, b| a.union(&b)).unwrap_or_default();
        let bounds = geom::Rect::from_xywh(bounds.x as f32, bounds.y as f32, bounds.width as f32, bounds.height as f32);
        if let Some((bounds, link)) = bounds.zip(area.style.safe_link()) {
            page.add_annotation(
                LinkAnnotation::new(bounds, Target::Action(LinkAction::new(link.into()).into())).into(),
            );
        }
    }
    page.finish();
    document.finish().map_err(|error| PdfError(error.to_string()))
}
