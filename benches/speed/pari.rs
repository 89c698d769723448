//! The same work in `gosper` and in PARI/GP. The answers must agree before a time counts.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::median;
use crate::support::{Ran, gosper};

const GP_FUNCTIONS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/padic.gp");

struct Work {
    arguments: &'static str,
    /// A GP expression for the same list. Only its evaluation is timed, not GP's start or its
    /// printing.
    gp: &'static str,
    /// The length of the list.
    count: usize,
    /// How many times as fast as GP `gosper` should be.
    target: f64,
    runs: usize,
}

const WORK: [Work; 5] = [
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
    // Four machines, so a quarter of the target for one.
    Work {
        arguments: "run x^3+y*z -x 1+sqrt(6) -y sqrt(11) -z sqrt(19) --terms 10000",
        gp: "tuned(k -> (1 + root(6, 5, k))^3 + root(11, 5, k)*root(19, 5, k), 5, 10000)",
        count: 10_000,
        target: 0.25,
        runs: 5,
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

/// The terms of a run or the periodic m of a survey, and how long they took.
struct Timed {
    list: Vec<String>,
    time: Duration,
}

/// The time is that of the whole process.
fn in_gosper(work: &Work) -> Timed {
    let start = Instant::now();
    let ran = gosper(&format!("{} --format json", work.arguments));
    let time = start.elapsed();
    let mut list = Vec::new();
    for row in ran.json_lines() {
        if let Some(terms) = row["terms"].as_array() {
            list.extend(terms.iter().map(|term| term.as_str().unwrap().to_string()));
        } else if !row["period"].is_null() {
            list.push(row["m"].to_string());
        }
    }
    Timed { list, time }
}

/// What GP prints for a script.
fn run_gp(script: &str) -> String {
    let mut child = Command::new("gp")
        .args(["-q", "-f", "-s", "1G", GP_FUNCTIONS])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("install PARI/GP (Debian: pari-gp)");
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(script.as_bytes()).unwrap();
    Ran::from(child.wait_with_output().unwrap()).out
}

fn in_gp(work: &Work) -> Timed {
    let printed = run_gp(&format!(
        "work() = {};\n\
         start = getwalltime(); list = work(); print(getwalltime() - start); \
         foreach(list, item, print(item))\n",
        work.gp
    ));
    let mut lines = printed.lines();
    let milliseconds = lines.next().and_then(|line| line.parse().ok());
    Timed {
        time: Duration::from_millis(milliseconds.expect("GP printed no time")),
        list: lines.map(String::from).collect(),
    }
}

fn print_row(work: &Work) {
    let Work {
        arguments, target, ..
    } = *work;
    let mut our_times = Vec::new();
    let mut their_times = Vec::new();
    for _ in 0..work.runs {
        let ours = in_gosper(work);
        let theirs = in_gp(work);
        assert_eq!(ours.list.len(), work.count, "{arguments}");
        assert!(ours.list == theirs.list, "the answers differ: {arguments}");
        our_times.push(ours.time);
        their_times.push(theirs.time);
    }
    let ours = median(our_times).as_secs_f64();
    let theirs = median(their_times).as_secs_f64();
    let ratio = theirs / ours;
    let verdict = if ratio >= target { "met" } else { "MISSED" };
    println!("{arguments:<64}{ours:>8.3} s{theirs:>8.3} s{ratio:>7.1}×{target:>7}× {verdict}");
}

pub fn compare() {
    println!(
        "{:<64}{:>10}{:>10}{:>8}{:>8}",
        "work (median of the runs)", "gosper", "PARI/GP", "ratio", "target"
    );
    WORK.iter().for_each(print_row);
}
