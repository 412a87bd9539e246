//! The steps of an orthogonal run. The flow is the drawing's own orientation.

mod dimensions;
mod network;
mod tracing;

use super::{Outcome, Run, begin};
use crate::error::blame;
use crate::{Error, Observer, Phase};

pub(super) fn lay_out(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let (options, missing) = (&run.level.options, |phase| Error::NoStrategy { phase });
    let planarizer = run.strategies.planarizer(options).ok_or(missing(Phase::Topology))?;
    let orthogonalizer = run.strategies.orthogonalizer(options).ok_or(missing(Phase::Shape))?;
    let compactor = run.strategies.compactor(options).ok_or(missing(Phase::Metrics))?;

    begin(observer, Phase::Topology)?;
    let model = network::Model::new(run);
    let network = &model.network;
    let embedding = planarizer.planarize(network, observer);
    blame(Phase::Topology, embedding.check(network))?;

    begin(observer, Phase::Shape)?;
    let shape = orthogonalizer.shape(network, &embedding);
    blame(Phase::Shape, shape.check(&embedding))?;

    begin(observer, Phase::Metrics)?;
    let outfit = dimensions::Outfit::new(run, &model, &embedding, &shape);
    let geometry = compactor.compact(network, &embedding, &shape, &outfit.dimensions);
    blame(Phase::Metrics, geometry.check(network, &outfit.dimensions))?;
    Ok(Outcome { sheet: tracing::trace(run, &model, outfit, &geometry), gates: Vec::new() })
}
