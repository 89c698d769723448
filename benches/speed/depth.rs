//! The workbench deep in a two-input session, timed from the key to the changed screen. It reads Linux's /proc.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::median;
use crate::pty::Terminal;

const PROBLEMS: [&str; 2] = [
    "x*y+x -x sqrt(6) -y sqrt(11)",
    "x+y -x sqrt(2) -y sqrt(3) --system regular",
];

fn grouped(n: usize) -> String {
    if n < 1000 {
        n.to_string()
    } else {
        format!("{},{:03}", grouped(n / 1000), n % 1000)
    }
}

fn timed(terminal: &mut Terminal, keys: &str, position: usize) -> Duration {
    let (wanted, start) = (format!("move {} of", grouped(position)), Instant::now());
    terminal.keys(keys).shows(&wanted);
    start.elapsed()
}

fn about(terminal: &Terminal, file: &str) -> String {
    std::fs::read_to_string(format!(
        "/proc/{}/{file}",
        terminal.child.process_id().unwrap()
    ))
    .unwrap()
}

/// The processor time used so far, in clock ticks.
fn ticks(terminal: &Terminal) -> u64 {
    about(terminal, "stat")
        .split(' ')
        .skip(13)
        .take(2)
        .map(|field| field.parse::<u64>().unwrap())
        .sum()
}

fn median_and_worst(times: Vec<Duration>) -> String {
    let worst = times.iter().max().copied().unwrap_or_default();
    format!(
        "{:.1} / {:.1} ms",
        median(times).as_secs_f64() * 1e3,
        worst.as_secs_f64() * 1e3
    )
}

pub fn measure() {
    println!(
        "\n{:<44}{:>8}{:>9}{:>18}{:>18}{:>9}{:>7}",
        "session at 140×40 (median / worst)", "moves", "to make", "step", "jump", "memory", "idle"
    );
    for (problem, moves) in PROBLEMS
        .into_iter()
        .flat_map(|problem| [(problem, 10_000), (problem, 100_000)])
    {
        let (folder, arguments) = (
            tempfile::tempdir().unwrap(),
            ["trace"]
                .into_iter()
                .chain(problem.split(' '))
                .collect::<Vec<_>>(),
        );
        let mut terminal = Terminal::run(
            Path::new(env!("CARGO_BIN_EXE_gosper")),
            folder.path(),
            &arguments,
            &[],
        );
        terminal
            .shows("move 0")
            .resize(140, 40)
            .shows("needed and known");
        let making = timed(&mut terminal, &format!(":{moves}\r"), moves);
        // Back through the history, forward again, and on past its end.
        let back = (1..=100).map(|count| ("h", moves - count));
        let steps = back.chain((1..=200).map(|count| ("l", moves - 100 + count)));
        let steps = steps
            .map(|(key, position)| timed(&mut terminal, key, position))
            .collect();
        let targets = (1..=100).map(|count| count * 61_803 % moves);
        let jumps = targets
            .map(|position| timed(&mut terminal, &format!(":{position}\r"), position))
            .collect();
        std::thread::sleep(Duration::from_secs(3));
        let before = ticks(&terminal);
        std::thread::sleep(Duration::from_secs(2));
        let (idle, status) = (ticks(&terminal) - before, about(&terminal, "status"));
        let peak: f64 = status
            .lines()
            .find_map(|line| {
                line.strip_prefix("VmHWM:")?
                    .trim()
                    .strip_suffix(" kB")?
                    .parse()
                    .ok()
            })
            .unwrap();
        let (steps, jumps) = (median_and_worst(steps), median_and_worst(jumps));
        println!(
            "{problem:<44}{:>8}{:>7.2} s{steps:>18}{jumps:>18}{:>6.0} MB{idle:>7}",
            grouped(moves),
            making.as_secs_f64(),
            peak * 1024.0 / 1e6
        );
    }
}
