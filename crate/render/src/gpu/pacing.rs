//! When to draw, and how well. On a slow device the costly effects rest until the picture stands still.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quality {
    Draft,
    Full,
}

/// How long uploads may keep the old picture up. A draft of half of them would only delay the rest.
const UPLOADS_MS: f64 = 600.0;
/// How long the picture must stand still before a draft is drawn again in full.
const REST_MS: f64 = 180.0;
/// Frames slower than this, so many times running, make a device slow; as many quick ones clear it.
const SLOW_FRAME_MS: f64 = 45.0;
const STRIKES: u32 = 4;

pub(super) struct Pacing {
    is_software: bool,
    strikes: u32,
    last_change_ms: f64,

    uploading_since_ms: Option<f64>,
    /// Of the picture on the canvas.
    shown: Option<Quality>,
    /// When the frame before this one was drawn, if it was drawn in full.
    full_frame_ms: Option<f64>,
}

impl Pacing {
    pub fn new(is_software: bool) -> Self {
        Self {
            is_software,
            strikes: 0,
            last_change_ms: f64::MIN,

            uploading_since_ms: None,
            shown: None,
            full_frame_ms: None,
        }
    }

    pub fn is_slow(&self) -> bool {
        self.is_software || self.strikes >= STRIKES
    }

    /// Whether a frame with so many triangles keeps the GPU busy for longer than the page may stand still.
    pub fn takes_long(&self, triangles: u64) -> bool {
        self.is_slow() && triangles > 30_000
    }

    /// Whether to upload some more before drawing. `triangles` are those of the last frame.
    pub fn waits_for_uploads(&mut self, is_complete: bool, now_ms: f64, triangles: u64) -> bool {
        self.uploading_since_ms = (!is_complete).then(|| self.uploading_since_ms.unwrap_or(now_ms));
        // Drawing a large model again takes longer than that.
        let pause_ms =
            UPLOADS_MS.max(triangles as f64 / if self.is_slow() { 500.0 } else { 50_000.0 });
        triangles > 0
            && self
                .uploading_since_ms
                .is_some_and(|since| now_ms - since < pause_ms)
    }

    /// The most that a draft may have. A software GPU draws on the cores that a load needs.
    pub fn draft_triangles(&self, is_loading: bool) -> u64 {
        match (self.is_software, is_loading) {
            (true, true) => 150_000,
            (true, false) => 1_500_000,
            (false, _) => 10_000_000,
        }
    }

    /// What to draw now, if anything. `is_busy` says that more is about to arrive.
    pub fn next(
        &mut self,
        now_ms: f64,
        has_changed: bool,
        is_moving: bool,
        is_busy: bool,
    ) -> Option<Quality> {
        if let Some(drawn_ms) = self.full_frame_ms.take() {
            self.strikes = if now_ms - drawn_ms > SLOW_FRAME_MS {
                (self.strikes + 1).min(2 * STRIKES)
            } else {
                self.strikes.saturating_sub(1)
            };
        }
        if has_changed {
            self.last_change_ms = now_ms;
            return Some(if is_busy || (is_moving && self.is_slow()) {
                Quality::Draft
            } else {
                Quality::Full
            });
        }
        (self.owes_full_frame() && !is_busy && now_ms - self.last_change_ms >= REST_MS)
            .then_some(Quality::Full)
    }

    pub fn drew(&mut self, now_ms: Option<f64>, quality: Quality) {
        self.shown = Some(quality);
        self.uploading_since_ms = None;

        self.full_frame_ms = now_ms.filter(|_| quality == Quality::Full && !self.is_software);
    }

    pub fn owes_full_frame(&self) -> bool {
        self.shown == Some(Quality::Draft)
    }

    /// One more call, with nothing to draw, tells how long a frame took.
    pub fn is_timing(&self) -> bool {
        self.full_frame_ms.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn orbit(pacing: &mut Pacing, frame_ms: f64) -> Vec<Quality> {
        let frame = |number: u32| {
            let now_ms = f64::from(number) * frame_ms;
            pacing
                .next(now_ms, true, true, false)
                .inspect(|&quality| pacing.drew(Some(now_ms), quality))
        };
        (0..8).filter_map(frame).collect()
    }

    #[test]
    fn a_quick_device_keeps_its_effects_while_the_camera_moves() {
        assert_eq!(orbit(&mut Pacing::new(false), 16.0), [Quality::Full; 8]);
    }

    #[test]
    fn uploads_hold_a_draft_back_for_a_while_unless_nothing_is_on_screen() {
        let mut pacing = Pacing::new(false);
        assert!(!pacing.waits_for_uploads(false, 1000.0, 0));
        assert!(pacing.waits_for_uploads(false, 1500.0, 100));
        assert!(!pacing.waits_for_uploads(false, 1700.0, 100));
        pacing.drew(Some(1700.0), Quality::Draft);
        assert!(pacing.waits_for_uploads(false, 1800.0, 100));
        assert!(!pacing.waits_for_uploads(true, 1900.0, 100));
    }

    #[test]
    fn a_slow_device_rests_them_until_the_camera_stops() {
        let mut pacing = Pacing::new(false);
        assert_eq!(
            orbit(&mut pacing, 100.0),
            [[Quality::Full; 4], [Quality::Draft; 4]].concat()
        );
        assert_eq!(pacing.next(750.0, false, false, false), None);
        assert_eq!(pacing.next(900.0, false, false, false), Some(Quality::Full));
        pacing.drew(Some(900.0), Quality::Full);
        assert_eq!(pacing.next(1000.0, false, false, false), None);
    }
}
