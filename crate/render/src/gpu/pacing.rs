//! When to draw, and how well. While the camera moves on a slow device, the picture is a draft:
//! it has fewer pixels, and the costly effects rest until it stands still.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quality {
    Draft,
    Full,
}

/// What is going on when a frame is due.
#[derive(Clone, Copy)]
pub(super) struct Activity {
    /// The picture differs from the one on the canvas.
    pub has_changed: bool,
    /// The camera, a section or the canvas's edge is being moved.
    pub is_moving: bool,
    /// More geometry, or more light, is about to arrive.
    pub is_busy: bool,
}

/// How long uploads may keep the old picture up. A draft of half of them would only delay the rest.
const UPLOADS_MS: f64 = 600.0;
/// How long the picture must stand still before a draft is drawn again in full.
const REST_MS: f64 = 180.0;
/// Frames slower than this, `STRIKES` times running, make a device slow. As many quicker ones
/// clear it.
const SLOW_FRAME_MS: f64 = 45.0;
const STRIKES: u32 = 4;
/// A draft that is quicker than this has kept up with a 60 Hz screen.
const QUICK_FRAME_MS: f64 = 20.0;
/// So many quick drafts running earn more pixels. It is many, since a change costs new targets.
const QUICK_DRAFTS: u32 = 60;
/// The shares of the width and height that drafts are drawn at. Each has half the pixels of the last.
const DRAFT_SCALES: [f64; 3] = [0.7, 0.5, 0.35];
/// Lamps cost by the pixel, so a draft with any is no larger than this.
const DRAFT_SCALE_WITH_LAMPS: f64 = 0.4;
/// With more triangles, a frame keeps a slow GPU busy for longer than the page may stand still.
const LONG_FRAME_TRIANGLES: u64 = 30_000;
/// Rough speeds, which tell how long drawing a model again would take.
const SLOW_TRIANGLES_PER_MS: f64 = 500.0;
const QUICK_TRIANGLES_PER_MS: f64 = 50_000.0;

pub(super) struct Pacing {
    is_software: bool,
    strikes: u32,
    /// An index into `DRAFT_SCALES`.
    draft_step: usize,
    slow_drafts: u32,
    quick_drafts: u32,
    last_change_ms: f64,
    uploading_since_ms: Option<f64>,
    /// The quality of the picture on the canvas.
    shown: Option<Quality>,
    /// When the last frame was drawn, until the next call has timed it.
    untimed_frame_ms: Option<f64>,
}

impl Pacing {
    pub fn new(is_software: bool) -> Self {
        Self {
            is_software,
            strikes: 0,
            draft_step: 0,
            slow_drafts: 0,
            quick_drafts: 0,
            last_change_ms: f64::MIN,
            uploading_since_ms: None,
            shown: None,
            untimed_frame_ms: None,
        }
    }

    pub fn is_slow(&self) -> bool {
        self.is_software || self.strikes >= STRIKES
    }

    /// Tells whether the page should wait for a frame of so many triangles before it uploads more.
    pub fn takes_long(&self, triangles: u64) -> bool {
        self.is_slow() && triangles > LONG_FRAME_TRIANGLES
    }

    /// Notes that there is more to upload, and tells whether to do that before drawing again.
    /// `triangles` are those of the last frame.
    pub fn waits_for_uploads(&mut self, now_ms: f64, triangles: u64) -> bool {
        let since_ms = *self.uploading_since_ms.get_or_insert(now_ms);
        let triangles_per_ms = if self.is_slow() {
            SLOW_TRIANGLES_PER_MS
        } else {
            QUICK_TRIANGLES_PER_MS
        };
        let pause_ms = UPLOADS_MS.max(triangles as f64 / triangles_per_ms);
        triangles > 0 && now_ms - since_ms < pause_ms
    }

    pub fn uploads_are_done(&mut self) {
        self.uploading_since_ms = None;
    }

    /// Returns the most triangles for a draft. A software GPU draws on the cores that a load needs.
    pub fn draft_triangles(&self, is_loading: bool) -> u64 {
        match (self.is_software, is_loading) {
            (true, true) => 150_000,
            (true, false) => 1_500_000,
            (false, _) => 10_000_000,
        }
    }

    /// Returns the share of the canvas's width and height to draw a draft at.
    pub fn draft_scale(&self, activity: Activity, has_lamps: bool) -> f64 {
        let mut scale: f64 = 1.0;
        if self.is_slow() && activity.is_moving {
            scale = DRAFT_SCALES[self.draft_step];
        }
        if self.is_slow() && has_lamps {
            scale = scale.min(DRAFT_SCALE_WITH_LAMPS);
        }
        scale
    }

    /// Returns what to draw now, if anything.
    pub fn next(&mut self, now_ms: f64, activity: Activity) -> Option<Quality> {
        if let Some(drawn_ms) = self.untimed_frame_ms.take() {
            match self.shown {
                Some(Quality::Full) => self.time_full_frame(now_ms - drawn_ms),
                Some(Quality::Draft) if activity.is_moving && !activity.is_busy => {
                    self.time_draft(now_ms - drawn_ms);
                }
                _ => {}
            }
        }
        if activity.has_changed {
            self.last_change_ms = now_ms;
            if activity.is_busy || (activity.is_moving && self.is_slow()) {
                return Some(Quality::Draft);
            }
            return Some(Quality::Full);
        }
        let has_rested = !activity.is_busy && now_ms - self.last_change_ms >= REST_MS;
        (self.owes_full_frame() && has_rested).then_some(Quality::Full)
    }

    fn time_full_frame(&mut self, frame_ms: f64) {
        self.strikes = if frame_ms > SLOW_FRAME_MS {
            (self.strikes + 1).min(2 * STRIKES)
        } else {
            self.strikes.saturating_sub(1)
        };
    }

    fn time_draft(&mut self, frame_ms: f64) {
        self.slow_drafts = if frame_ms > SLOW_FRAME_MS {
            self.slow_drafts + 1
        } else {
            0
        };
        self.quick_drafts = if frame_ms < QUICK_FRAME_MS {
            self.quick_drafts + 1
        } else {
            0
        };
        if self.slow_drafts >= STRIKES {
            self.draft_step = (self.draft_step + 1).min(DRAFT_SCALES.len() - 1);
            self.slow_drafts = 0;
        } else if self.quick_drafts >= QUICK_DRAFTS {
            self.draft_step = self.draft_step.saturating_sub(1);
            self.quick_drafts = 0;
        }
    }

    /// Notes a frame. `now_ms` is `None` for one outside the animation, which cannot be timed.
    pub fn drew(&mut self, now_ms: Option<f64>, quality: Quality) {
        self.shown = Some(quality);
        self.uploading_since_ms = None;
        // A software GPU is known to be slow.
        let needs_timing = quality == Quality::Draft || !self.is_software;
        self.untimed_frame_ms = if needs_timing { now_ms } else { None };
    }

    pub fn owes_full_frame(&self) -> bool {
        self.shown == Some(Quality::Draft)
    }

    /// One more call, with nothing to draw, tells how long a full frame took.
    pub fn is_timing(&self) -> bool {
        self.shown == Some(Quality::Full) && self.untimed_frame_ms.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MOVING: Activity = Activity {
        has_changed: true,
        is_moving: true,
        is_busy: false,
    };
    const STILL: Activity = Activity {
        has_changed: false,
        is_moving: false,
        is_busy: false,
    };

    fn orbit(pacing: &mut Pacing, start_ms: f64, frames: u32, frame_ms: f64) -> Vec<Quality> {
        let mut qualities = Vec::new();
        for frame in 0..frames {
            let now_ms = start_ms + f64::from(frame) * frame_ms;
            let quality = pacing.next(now_ms, MOVING).unwrap();
            pacing.drew(Some(now_ms), quality);
            qualities.push(quality);
        }
        qualities
    }

    #[test]
    fn a_quick_device_keeps_its_effects_and_pixels_while_the_camera_moves() {
        let mut pacing = Pacing::new(false);
        assert_eq!(orbit(&mut pacing, 0.0, 8, 16.0), [Quality::Full; 8]);
        assert_eq!(pacing.draft_scale(MOVING, true), 1.0);
    }

    #[test]
    fn a_slow_device_rests_them_until_the_camera_stops() {
        let mut pacing = Pacing::new(false);
        let expected = [[Quality::Full; 4], [Quality::Draft; 4]].concat();
        assert_eq!(orbit(&mut pacing, 0.0, 8, 100.0), expected);
        assert_eq!(pacing.next(750.0, STILL), None);
        assert_eq!(pacing.next(900.0, STILL), Some(Quality::Full));
        pacing.drew(Some(900.0), Quality::Full);
        assert_eq!(pacing.next(1000.0, STILL), None);
    }

    #[test]
    fn drafts_lose_pixels_while_they_are_slow_and_regain_them_when_quick() {
        let mut pacing = Pacing::new(true);
        assert_eq!(pacing.draft_scale(MOVING, false), 0.7);
        assert_eq!(pacing.draft_scale(STILL, false), 1.0);
        orbit(&mut pacing, 0.0, 20, 100.0);
        assert_eq!(pacing.draft_scale(MOVING, false), 0.35);
        orbit(&mut pacing, 2000.0, 70, 16.0);
        assert_eq!(pacing.draft_scale(MOVING, false), 0.5);
    }

    #[test]
    fn uploads_hold_a_draft_back_for_a_while_unless_nothing_is_on_screen() {
        let mut pacing = Pacing::new(false);
        assert!(!pacing.waits_for_uploads(1000.0, 0));
        assert!(pacing.waits_for_uploads(1500.0, 100));
        assert!(!pacing.waits_for_uploads(1700.0, 100));
        pacing.drew(Some(1700.0), Quality::Draft);
        assert!(pacing.waits_for_uploads(1800.0, 100));
    }
}
