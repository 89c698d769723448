//! The same work in `gosper` and in PARI/GP. The answers must agree before a time counts.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::median;

struct Work {
    arguments: &'static str,
    /// A GP expression for the same list. Only its evaluation is timed, not GP's start or its printing.
    gp: &'static str,
    count: usize,
    target: f64,
    runs: usize,
}

const WORK: [Work; 4] = [
    Work {
        arguments: "run (3x+1)/(x+2) -x sqrt(19) --terms 10000",
        gp: "tuned(k -> my(x = root(19, 5, k)); (3*x + 1)/(x + 2), 5, 10000)",
        count: 10_000,
        target: 4.0,
        runs: 9,
    },
    Work {
        arguments: "run x*y+x -x sqrt(6) -y sqrt(11) --terms 10000",
        gp: "tuned(k -> my(x = root(6, 5, k)); x*root(11, 5, k) + x, 5, 10000)",
        count: 10_000,
        target: 1.0,
        runs: 9,
    },
    Work {
        arguments: "run x+y -x sqrt(2) -y sqrt(3) --system regular --terms 100000",
        gp: "localprec(105000); contfrac(sqrt(2) + sqrt(3))[1..100000]",
        count: 100_000,
        target: 1.0,
        runs: 5,
    },
    Work {
        arguments: "survey --system browkin1 -p 5 --to 10000",
        gp: "survey(1, 5, 10000, 1000)",
        count: 25,
        target: 20.0,
        runs: 3,
    },
];

/// The terms of a run or the periodic m of a survey, and the time of the whole process.
fn gosper(work: &Work) -> (Vec<String>, Duration) {
    let start = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_gosper"))
        .args(work.arguments.split(' '))
        .args(["--format", "json"])
        .output()
        .unwrap();
    let (time, text) = (start.elapsed(), String::from_utf8(output.stdout).unwrap());
    let items = |row: Value| match row["terms"].as_array() {
        Some(terms) => terms
            .iter()
            .map(|term| term.as_str().unwrap().into())
            .collect(),
        None => Vec::from_iter((!row["period"].is_null()).then(|| row["m"].to_string())),
    };
    (
        text.lines()
            .flat_map(|line| items(serde_json::from_str(line).unwrap()))
            .collect(),
        time,
    )
}

fn gp(work: &Work) -> (Vec<String>, Duration) {
    let mut command = Command::new("gp");
    command.args([
        "-q",
        "-f",
        "-s",
        "1G",
        concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/padic.gp"),
    ]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("install PARI/GP (Debian: pari-gp)");
    let script = format!(
        "work() = {};\nstart = getwalltime(); list = work(); print(getwalltime() - start); foreach(list, item, print(item))\n",
        work.gp
    );
    child
        .stdin
        .take()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    let text = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let mut lines = text.lines().map(String::from);
    let time = Duration::from_millis(
        lines
            .next()
            .and_then(|line| line.parse().ok())
            .expect("GP printed no time"),
    );
    (lines.collect(), time)
}

pub fn compare() {
    println!(
        "{:<64}{:>10}{:>10}{:>8}{:>8}",
        "work (median of the runs)", "gosper", "PARI/GP", "ratio", "target"
    );
    for work in &WORK {
        let run = |_| {
            let ((ours, our_time), (theirs, their_time)) = (gosper(work), gp(work));
            assert!(
                ours.len() == work.count && ours == theirs,
                "the answers differ for: {}",
                work.arguments
            );
            (our_time, their_time)
        };
        let (ours, theirs): (Vec<_>, Vec<_>) = (0..work.runs).map(run).unzip();
        let [ours, theirs] = [ours, theirs].map(|times| median(times).as_secs_f64());
        let verdict = if theirs / ours >= work.target {
            "met"
        } else {
            "MISSED"
        };
        println!(
            "{:<64}{ours:>8.3} s{theirs:>8.3} s{:>7.1}×{:>7}× {verdict}",
            work.arguments,
            theirs / ours,
            work.target
        );
    }
}
