//! When to draw, and how well. On a slow device the costly effects rest until the picture stands still.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quality {
    Draft,
    Full,
}

/// What has not reached the GPU yet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Uploads {
    None,
    /// Of a model that is still loading.
    Arriving,
    Last,
}

/// How long the last uploads may keep the old picture up. A draft before the whole would only delay it.
const LAST_UPLOADS_MS: f64 = 600.0;
/// How long the picture must stand still before a draft is drawn again in full.
const REST_MS: f64 = 180.0;
/// Frames slower than this, so many times running, make a device slow; as many quick ones clear it.
const SLOW_FRAME_MS: f64 = 45.0;
const STRIKES: u32 = 4;

pub(super) struct Pacing {
    is_software: bool,
    strikes: u32,
    last_change_ms: f64,
    last_frame_ms: f64,
    last_uploads_since_ms: Option<f64>,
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
            last_frame_ms: f64::MIN,
            last_uploads_since_ms: None,
            shown: None,
            full_frame_ms: None,
        }
    }

    pub fn is_slow(&self) -> bool {
        self.is_software || self.strikes >= STRIKES
    }

    /// Whether to upload some more before drawing. `triangles` are those of the last frame.
    pub fn waits_for(&mut self, uploads: Uploads, now_ms: f64, triangles: u64) -> bool {
        self.last_uploads_since_ms = (uploads == Uploads::Last).then(|| self.last_uploads_since_ms.unwrap_or(now_ms));
        // Drawing a large model again after each upload would hold the uploads up.
        let pause_ms = triangles as f64 / if self.is_slow() { 500.0 } else { 50_000.0 };
        let is_nearly_whole = self.last_uploads_since_ms.is_some_and(|since| now_ms - since < LAST_UPLOADS_MS);
        uploads != Uploads::None && (now_ms - self.last_frame_ms < pause_ms || (is_nearly_whole && triangles > 0))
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
    pub fn next(&mut self, now_ms: f64, has_changed: bool, is_moving: bool, is_busy: bool) -> Option<Quality> {
        if let Some(drawn_ms) = self.full_frame_ms.take() {
            self.strikes = if now_ms - drawn_ms > SLOW_FRAME_MS {
                (self.strikes + 1).min(2 * STRIKES)
            } else {
                self.strikes.saturating_sub(1)
            };
        }
        if has_changed {
            self.last_change_ms = now_ms;
            return Some(if is_busy || (is_moving && self.is_slow()) { Quality::Draft } else { Quality::Full });
        }
        (self.owes_full_frame() && !is_busy && now_ms - self.last_change_ms >= REST_MS).then_some(Quality::Full)
    }

    pub fn drew(&mut self, now_ms: Option<f64>, quality: Quality) {
        self.shown = Some(quality);
        self.last_frame_ms = now_ms.unwrap_or(self.last_frame_ms);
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
            pacing.next(now_ms, true, true, false).inspect(|&quality| pacing.drew(Some(now_ms), quality))
        };
        (0..8).filter_map(frame).collect()
    }

    #[test]
    fn a_quick_device_keeps_its_effects_while_the_camera_moves() {
        assert_eq!(orbit(&mut Pacing::new(false), 16.0), [Quality::Full; 8]);
    }

    #[test]
    fn the_last_uploads_hold_a_draft_back_for_a_while_unless_nothing_is_on_screen() {
        let mut pacing = Pacing::new(false);
        assert!(!pacing.waits_for(Uploads::Arriving, 0.0, 100));
        assert!(!pacing.waits_for(Uploads::Last, 1000.0, 0));
        assert!(pacing.waits_for(Uploads::Last, 1500.0, 100));
        assert!(!pacing.waits_for(Uploads::Last, 1700.0, 100));
        assert!(!pacing.waits_for(Uploads::None, 2000.0, 100));
        assert!(pacing.waits_for(Uploads::Last, 2100.0, 100));
    }

    #[test]
    fn a_slow_device_rests_them_until_the_camera_stops() {
        let mut pacing = Pacing::new(false);
        assert_eq!(orbit(&mut pacing, 100.0), [[Quality::Full; 4], [Quality::Draft; 4]].concat());
        assert_eq!(pacing.next(750.0, false, false, false), None);
        assert_eq!(pacing.next(900.0, false, false, false), Some(Quality::Full));
        pacing.drew(Some(900.0), Quality::Full);
        assert_eq!(pacing.next(1000.0, false, false, false), None);
    }
}
