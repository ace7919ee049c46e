//! Reads the columns that need no measuring, all in one pass over the elements.

mod facts;
mod properties;
mod section;

use crate::Step;
use crate::error::{TableError, report};
use crate::quantities::StatedQuantities;
use crate::scope::{Member, TableModel};
use crate::source::Source;
use crate::values::{Datum, Values, ValuesBuilder};
use facts::FactReader;
use properties::PropertyReader;

/// The values of each source. None of them may need measuring.
pub(crate) fn read_columns(
    models: &[TableModel],
    members: &[Member],
    sources: &[Source],
    step: Step,
) -> Result<Vec<Values>, TableError> {
    let mut builders: Vec<_> = sources.iter().map(|_| ValuesBuilder::default()).collect();
    let mut done = 0;
    for of_one_model in members.chunk_by(|a, b| a.model == b.model) {
        let mut facts = FactReader::new(models[of_one_model[0].model as usize].name);
        let mut properties = PropertyReader::new(sources);
        for member in of_one_model {
            report(step, done, members.len())?;
            done += 1;
            let Some(element) = member.entity(models) else {
                builders.iter_mut().for_each(|it| it.add(Datum::Empty));
                continue;
            };
            properties.read(element, &mut builders);
            let mut stated = None;
            for (source, builder) in sources.iter().zip(&mut builders) {
                match *source {
                    Source::Fact(fact) => facts.read(fact, element, builder),
                    Source::Stated(figure) => {
                        let stated = stated.get_or_insert_with(|| StatedQuantities::of(element));
                        builder.add(stated.get(figure).map_or(Datum::Empty, Datum::Number));
                    }
                    _ => {}
                }
            }
        }
    }
    let finish = |(source, builder): (&Source, ValuesBuilder)| match source {
        Source::Stated(figure) => Values::of_figures(builder.finish().data, figure.kind()),
        _ => builder.finish(),
    };
    Ok(sources.iter().zip(builders).map(finish).collect())
}
