//! Prints the figures.

use std::time::Duration;

use crate::{Row, Target, Times};

const STAGES: [&str; 3] = ["read", "validate", "write"];

fn ratio(row: &Row) -> f64 {
    row.times[1].total.div_duration_f64(row.times[0].total)
}

/// How many times as fast as naga umber is.
pub(crate) struct Gain {
    pub(crate) total: f64,
    /// The geometric mean over the files.
    pub(crate) mean: f64,
}

impl Gain {
    pub(crate) fn of(rows: &[Row]) -> Self {
        let [ours, peer] =
            [0, 1].map(|side| rows.iter().map(|row| row.times[side].total).sum::<Duration>());
        let mean = (rows.iter().map(|row| ratio(row).ln()).sum::<f64>() / rows.len() as f64).exp();
        Self { total: peer.div_duration_f64(ours), mean }
    }
}

pub(crate) fn print(target: Target, rows: &[Row], files: usize, by_file: bool) {
    let bytes: usize = rows.iter().map(|row| row.bytes).sum();
    println!("{}: both compile {} of {files} files, {bytes} bytes", target.name(), rows.len());
    let slowest = rows.iter().min_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    let (Some(slowest), Some(largest)) = (slowest, rows.iter().max_by_key(|row| row.bytes)) else {
        return;
    };
    if by_file {
        println!(
            "{:>8} {:>28} {:>28} {:>6}  file",
            "bytes", "umber µs: stages, total", "naga µs: stages, total", "times"
        );
        for row in rows {
            let micros = |time: Duration| format!("{:>7.0}", time.as_secs_f64() * 1e6);
            let [ours, peer] = row.times.map(|times| {
                times.stages.into_iter().chain([times.total]).map(micros).collect::<String>()
            });
            println!("{:>8} {ours} {peer} {:>6.2}  {}", row.bytes, ratio(row), row.name);
        }
    }

    println!("  {:<10}{:>12}{:>12}{:>8}", "", "umber ms", "naga ms", "times");
    let line = |name: &str, pick: &dyn Fn(&Times) -> Duration| {
        let [ours, peer] = [0, 1].map(|side| {
            rows.iter().map(|row| pick(&row.times[side])).sum::<Duration>().as_secs_f64() * 1e3
        });
        println!("  {name:<10}{ours:>12.2}{peer:>12.2}{:>8.2}", peer / ours);
    };
    STAGES.iter().enumerate().for_each(|(index, name)| line(name, &|times| times.stages[index]));
    line("total", &|times| times.total);

    println!("  geometric mean: {:.2} times", Gain::of(rows).mean);
    println!("  least gain: {:.2} times, on {}", ratio(slowest), slowest.name);
    let [ours, peer] = largest.peak_heap.map(|bytes| bytes.div_ceil(1024));
    println!(
        "  peak heap on the largest file: umber {ours} KiB, naga {peer} KiB, on {}\n",
        largest.name
    );
}
