//! The times of one tier's runs, and what can be said of them.

use std::time::Duration;

use crate::cli::figures;

#[derive(Clone, Default)]
pub struct Timing {
    /// Both are kept in order.
    times: Vec<Duration>,
    compile_times: Vec<Duration>,
    /// The limit, once a run has reached it.
    pub timed_out_after: Option<Duration>,
}

fn insert(sorted: &mut Vec<Duration>, time: Duration) {
    sorted.insert(sorted.partition_point(|&other| other <= time), time);
}

fn median(sorted: &[Duration]) -> Duration {
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2
}

/// Every figure needs at least one run. Those of a tier that timed out are the limit: a lower bound.
impl Timing {
    pub fn add(&mut self, time: Duration, compiling: Duration) {
        insert(&mut self.times, time);
        insert(&mut self.compile_times, compiling);
    }

    pub fn runs(&self) -> usize {
        self.times.len()
    }

    pub fn median(&self) -> Duration {
        self.timed_out_after.unwrap_or(median(&self.times))
    }

    pub fn min(&self) -> Duration {
        self.median().min(self.times[0])
    }

    pub fn max(&self) -> Duration {
        self.timed_out_after.unwrap_or(self.times[self.runs() - 1])
    }

    pub fn compiling(&self) -> Duration {
        median(&self.compile_times)
    }

    /// The median in words.
    pub fn describe(&self) -> String {
        let bound = if self.timed_out_after.is_some() { "more than " } else { "" };
        format!("{bound}{}", figures::time(self.median()))
    }

    /// Whether the two cannot be told apart: neither compiled anything, the middle halves of their
    /// runs overlap, or their medians are closer than memory layout alone can move them.
    pub fn is_within_noise_of(&self, other: &Self) -> bool {
        const RESOLUTION: f64 = 0.03;
        let middle = |timing: &Self| {
            (timing.times[timing.runs() / 4], timing.times[timing.runs() - 1 - timing.runs() / 4])
        };
        let ((low, high), (other_low, other_high)) = (middle(self), middle(other));
        (self.compiling() + other.compiling()).is_zero()
            || low <= other_high && other_low <= high
            || (self.median().div_duration_f64(other.median()) - 1.0).abs() < RESOLUTION
    }

    /// How many times faster this is than `baseline`. A bound if one timed out; unknown if both did.
    pub fn speedup_over(&self, baseline: &Self) -> Option<f64> {
        self.timed_out_after
            .and(baseline.timed_out_after)
            .is_none()
            .then(|| baseline.median().div_duration_f64(self.median()))
    }

    /// The speed-up in words.
    pub fn describe_speedup_over(&self, baseline: &Self) -> String {
        let Some(ratio) = self.speedup_over(baseline) else { return "unknown".to_owned() };
        let bound = match (baseline.timed_out_after, self.timed_out_after) {
            (Some(_), _) => "more than ",
            (_, Some(_)) => "less than ",
            _ => "",
        };
        let doubt =
            if bound.is_empty() && self.is_within_noise_of(baseline) { " (noise)" } else { "" };
        format!("{bound}{ratio:.*}x{doubt}", if ratio < 10.0 { 2 } else { 1 })
    }
}
