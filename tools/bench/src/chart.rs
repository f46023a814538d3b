//! Draws how many times as fast as naga umber is, for each target, as SVG.

use std::fmt::Write;

use crate::Target;
use crate::report::Gain;

const WIDTH: f64 = 640.0;
/// Where the bars start, and how far the longest reaches.
const LEFT: f64 = 80.0;
const REACH: f64 = 480.0;
const TOP: f64 = 64.0;
const BAR: f64 = 18.0;
const GROUP: f64 = 2.0 * BAR + 18.0;
const SERIES: [(&str, &str); 2] = [("in total", "#7a4420"), ("geometric mean", "#d39b5f")];

pub(crate) fn draw(gains: &[(Target, Gain)]) -> String {
    let most = gains.iter().map(|(_, gain)| gain.total.max(gain.mean)).fold(1.0, f64::max);
    let (unit, bottom) = (REACH / most, TOP + GROUP * gains.len() as f64 - 10.0);
    let height = bottom + 28.0;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' \
         font-family='sans-serif' font-size='13' fill='#222'>\n"
    );
    rectangle(&mut svg, [0.0, 0.0, WIDTH, height], "#fff");
    label(&mut svg, [12.0, 22.0], "From source text to output: times as fast as naga");
    for (x, (name, color)) in [LEFT, LEFT + 100.0].into_iter().zip(SERIES) {
        rectangle(&mut svg, [x, 36.0, 12.0, 12.0], color);
        label(&mut svg, [x + 18.0, 47.0], name);
    }
    for (index, (target, gain)) in gains.iter().enumerate() {
        let top = TOP + GROUP * index as f64;
        label(&mut svg, [12.0, top + BAR + 4.0], target.name());
        for (y, (times, (_, color))) in
            [top, top + BAR].into_iter().zip([gain.total, gain.mean].into_iter().zip(SERIES))
        {
            rectangle(&mut svg, [LEFT, y, times * unit, BAR - 2.0], color);
            label(&mut svg, [LEFT + times * unit + 6.0, y + 13.0], &format!("{times:.1}"));
        }
    }
    rectangle(&mut svg, [LEFT + unit, TOP - 6.0, 1.0, bottom - TOP + 6.0], "#222");
    label(&mut svg, [LEFT + unit - 14.0, bottom + 15.0], "naga");
    svg + "</svg>\n"
}

fn rectangle(svg: &mut String, [x, y, width, height]: [f64; 4], color: &str) {
    _ = writeln!(
        svg,
        "<rect x='{x:.0}' y='{y}' width='{width:.0}' height='{height}' fill='{color}'/>"
    );
}

fn label(svg: &mut String, [x, y]: [f64; 2], text: &str) {
    _ = writeln!(svg, "<text x='{x:.0}' y='{y}'>{text}</text>");
}
