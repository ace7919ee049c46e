use super::{Curve, MAX_SAMPLES, Sample, Shared};
use crate::ChordTolerance;
use glam::DVec3;
use std::cell::OnceCell;

/// A part of a curve, run from `from` to `to`.
#[derive(Clone)]
pub struct Span {
    pub curve: Shared,
    pub from: f64,
    pub to: f64,
    /// How much of the chain's parameter it takes up. It is above zero.
    pub extent: f64,
}

impl Span {
    /// A span with the extent that it has on its own curve.
    pub fn new(curve: Shared, from: f64, to: f64) -> Self {
        Self {
            curve,
            from,
            to,
            extent: (to - from).abs(),
        }
    }

    /// Makes it run the other way.
    pub fn reverse(&mut self) {
        std::mem::swap(&mut self.from, &mut self.to);
    }

    /// Its first and last points.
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
    /// Each span, with the chain's parameter at its start. Never empty.
    spans: Vec<(f64, Span)>,
    /// The distance to each span's start.
    distances: OnceCell<Vec<f64>>,
}

impl Chain {
    /// Joins the spans that have any extent. `None` if none has.
    pub fn new(spans: Vec<Span>) -> Option<Self> {
        let mut start = 0.0;
        let mut kept = Vec::with_capacity(spans.len());
        for span in spans {
            let extent = span.extent;
            if extent > 0.0 && span.rate().is_normal() {
                kept.push((start, span));
                start += extent;
            }
        }
        if kept.is_empty() {
            return None;
        }
        Some(Self {
            spans: kept,
            distances: OnceCell::new(),
        })
    }

    /// The distance to each joint.
    pub(super) fn distances(&self) -> &[f64] {
        self.distances.get_or_init(|| {
            let mut start = 0.0;
            let mut starts = Vec::with_capacity(self.spans.len());
            for (_, span) in &self.spans {
                starts.push(start);
                start += span.distance_to(span.to);
            }
            starts
        })
    }

    /// The index of the span that holds a parameter. At a joint, it is the span before it.
    fn span_at(&self, t: f64) -> usize {
        self.spans
            .partition_point(|(start, _)| *start < t)
            .saturating_sub(1)
    }

    /// The span that holds a parameter, and the parameter on that span's own curve.
    fn locate(&self, t: f64) -> (&Span, f64) {
        let (start, span) = &self.spans[self.span_at(t)];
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

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let first = out.len();
        let [low, high] = [from.min(to), from.max(to)];
        let [first_span, last_span] = [low, high].map(|t| self.span_at(t));
        for index in first_span..=last_span {
            let known = out.len();
            if known >= MAX_SAMPLES {
                break;
            }
            let (start, span) = &self.spans[index];
            let own = |t: f64| span.from + (t - start) * span.rate();
            let own_from = if index == first_span {
                own(low)
            } else {
                span.from
            };
            let own_to = if index == last_span {
                own(high)
            } else {
                span.to
            };
            span.curve.trace(own_from, own_to, chord, out);
            for sample in &mut out[known..] {
                sample.t = start + (sample.t - span.from) / span.rate();
            }
        }
        if from > to {
            out[first..].reverse();
        }
    }

    fn distance_at(&self, t: f64) -> f64 {
        let (span, own) = self.locate(t);
        self.distances()[self.span_at(t)] + span.distance_to(own)
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        let index = self
            .distances()
            .partition_point(|&start| start < distance)
            .saturating_sub(1);
        let (start, span) = &self.spans[index];
        let rest = distance - self.distances()[index];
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
