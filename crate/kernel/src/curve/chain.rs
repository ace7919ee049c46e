use super::{Curve, MAX_SAMPLES, Sample, Shared};
use glam::DVec3;
use std::cell::OnceCell;

/// A part of a curve, run from `from` to `to`.
#[derive(Clone)]
pub struct Span {
    pub curve: Shared,
    pub from: f64,
    pub to: f64,
    /// How much of the chain's parameter it takes up. Above zero.
    pub extent: f64,
}

impl Span {
    /// With the extent that it has on its own curve.
    pub fn new(curve: Shared, from: f64, to: f64) -> Self {
        Self {
            curve,
            from,
            to,
            extent: (to - from).abs(),
        }
    }

    pub fn reverse(&mut self) {
        std::mem::swap(&mut self.from, &mut self.to);
    }

    pub fn ends(&self) -> [DVec3; 2] {
        [self.curve.point(self.from), self.curve.point(self.to)]
    }

    fn rate(&self) -> f64 {
        (self.to - self.from) / self.extent
    }

    fn distance_to(&self, own: f64) -> f64 {
        (self.curve.distance_at(own) - self.curve.distance_at(self.from)) * self.rate().signum()
    }
}

/// Spans end to end. The parameter starts at 0, and the end spans run on past the ends.
pub struct Chain {
    /// Each with the chain's parameter at its start. Never empty.
    spans: Vec<(f64, Span)>,
    /// The distance to each span's start.
    distances: OnceCell<Vec<f64>>,
}

impl Chain {
    /// `None` if no span has any extent.
    pub fn new(spans: impl IntoIterator<Item = Span>) -> Option<Self> {
        let mut end = 0.0;
        let spans = spans
            .into_iter()
            .filter(|span| span.extent > 0.0 && span.rate().is_normal())
            .map(|span| {
                let start = end;
                end += span.extent;
                (start, span)
            });
        let spans: Vec<_> = spans.collect();
        (!spans.is_empty()).then_some(Self {
            spans,
            distances: OnceCell::new(),
        })
    }

    /// The distance to each joint.
    pub(super) fn distances(&self) -> &[f64] {
        self.distances.get_or_init(|| {
            let mut end = 0.0;
            let start = |(_, span): &(f64, Span)| {
                let start = end;
                end += span.distance_to(span.to);
                start
            };
            self.spans.iter().map(start).collect()
        })
    }

    /// At a joint, the span before it.
    fn place(&self, t: f64) -> usize {
        self.spans
            .partition_point(|(start, _)| *start < t)
            .saturating_sub(1)
    }

    fn locate(&self, t: f64) -> (&Span, f64) {
        let (start, span) = &self.spans[self.place(t)];
        (span, span.from + (t - start) * span.rate())
    }
}

impl Curve for Chain {
    fn point(&self, t: f64) -> DVec3 {
        let (span, own) = self.locate(t);
        span.curve.point(own)
    }

    fn domain(&self) -> Option<(f64, f64)> {
        self.spans
            .last()
            .map(|(start, span)| (0.0, start + span.extent))
    }

    fn derivative(&self, t: f64) -> DVec3 {
        let (span, own) = self.locate(t);
        span.curve.derivative(own) * span.rate()
    }

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        let (first, low, high) = (out.len(), from.min(to), from.max(to));
        let (first_span, last_span) = (self.place(low), self.place(high));
        for place in first_span..=last_span {
            let ((start, span), added) = (&self.spans[place], out.len());
            let own = |t: f64| span.from + (t - start) * span.rate();
            if added < MAX_SAMPLES {
                let from = if place == first_span {
                    own(low)
                } else {
                    span.from
                };
                span.curve.trace(
                    from,
                    if place == last_span {
                        own(high)
                    } else {
                        span.to
                    },
                    out,
                );
                out[added..]
                    .iter_mut()
                    .for_each(|sample| sample.t = start + (sample.t - span.from) / span.rate());
            }
        }
        if from > to {
            out[first..].reverse();
        }
    }

    fn distance_at(&self, t: f64) -> f64 {
        let (span, own) = self.locate(t);
        self.distances()[self.place(t)] + span.distance_to(own)
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        let place = self
            .distances()
            .partition_point(|&start| start < distance)
            .saturating_sub(1);
        let ((start, span), rest) = (&self.spans[place], distance - self.distances()[place]);
        let own = span
            .curve
            .parameter_at(span.curve.distance_at(span.from) + rest * span.rate().signum());
        start + (own - span.from) / span.rate()
    }

    fn up(&self, t: f64) -> DVec3 {
        let (span, own) = self.locate(t);
        span.curve.up(own)
    }
}
