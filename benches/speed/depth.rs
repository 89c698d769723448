//! The workbench deep in a two-input session, timed from the key to the changed screen. It reads
//! Linux's /proc.

use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::peak_megabytes;
use crate::support::Folder;
use crate::support::pty::Terminal;

const PROBLEMS: [&str; 2] = [
    "x*y+x -x sqrt(6) -y sqrt(11)",
    "x+y -x sqrt(2) -y sqrt(3) --system regular",
];

/// A session holds a million moves, and the steps go on past the depth.
const DEPTHS: [usize; 3] = [10_000, 100_000, 1_000_000 - STEPS];

/// How far back the steps go.
const STEPS: usize = 200;

const JUMPS: usize = 100;

/// Its multiples, modulo a depth, scatter over the history.
const JUMP_STRIDE: usize = 61_803;

fn grouped(n: usize) -> String {
    if n < 1000 {
        n.to_string()
    } else {
        format!("{},{:03}", grouped(n / 1000), n % 1000)
    }
}

/// How long the keys take to bring the screen to `position`.
fn timed(terminal: &mut Terminal, keys: &str, position: usize) -> Duration {
    let wanted = format!("move {} of", grouped(position));
    let start = Instant::now();
    terminal.keys(keys).shows(&wanted);
    start.elapsed()
}

fn timed_jump(terminal: &mut Terminal, position: usize) -> Duration {
    timed(terminal, &format!(":{position}\r"), position)
}

/// Steps back through the history from its end, forward again, and as far on past the end.
fn timed_steps(terminal: &mut Terminal, end: usize) -> Vec<Duration> {
    let mut times = Vec::new();
    for position in (end - STEPS..end).rev() {
        times.push(timed(terminal, "h", position));
    }
    for position in end - STEPS + 1..=end + STEPS {
        times.push(timed(terminal, "l", position));
    }
    times
}

fn timed_jumps(terminal: &mut Terminal, end: usize) -> Vec<Duration> {
    (1..=JUMPS)
        .map(|count| timed_jump(terminal, count * JUMP_STRIDE % end))
        .collect()
}

/// The processor time used so far, in clock ticks.
fn ticks(terminal: &Terminal) -> u64 {
    const USER_TIME: usize = 13;
    const SYSTEM_TIME: usize = 14;
    let stat = fs::read_to_string(format!("/proc/{}/stat", terminal.process_id())).unwrap();
    let fields: Vec<&str> = stat.split(' ').collect();
    let field = |index: usize| fields[index].parse::<u64>().unwrap();
    field(USER_TIME) + field(SYSTEM_TIME)
}

/// The ticks used in two seconds without a key, once the workbench has come to rest.
fn idle_ticks(terminal: &Terminal) -> u64 {
    thread::sleep(Duration::from_secs(3));
    let before = ticks(terminal);
    thread::sleep(Duration::from_secs(2));
    ticks(terminal) - before
}

/// The median, the time that 99 of 100 keep to, and the worst.
fn spread(mut times: Vec<Duration>) -> String {
    times.sort();
    let count = times.len();
    let [median, most, worst] = [count / 2, (count * 99).div_ceil(100) - 1, count - 1]
        .map(|place| times[place].as_secs_f64() * 1e3);
    format!("{median:.1} / {most:.1} / {worst:.1}")
}

fn print_row(problem: &str, depth: usize) {
    let folder = Folder::new();
    let mut terminal = Terminal::gosper(&folder, &format!("trace {problem}"));
    terminal.shows("move 0");
    terminal.resize(140, 40).shows("─ History ─");
    let making = timed_jump(&mut terminal, depth).as_secs_f64();
    let steps = spread(timed_steps(&mut terminal, depth));
    let jumps = spread(timed_jumps(&mut terminal, depth));
    let idle = idle_ticks(&terminal);
    let memory = peak_megabytes(terminal.process_id()).unwrap();
    let moves = grouped(depth);
    println!(
        "{problem:<44}{moves:>8}{making:>7.2} s{steps:>24}{jumps:>24}{memory:>6.0} MB{idle:>7}"
    );
}

pub fn measure() {
    println!(
        "\n{:<44}{:>8}{:>9}{:>24}{:>24}{:>9}{:>7}",
        "at 140×40, in ms: median / 99% / worst",
        "moves",
        "to make",
        "step",
        "jump",
        "memory",
        "idle"
    );
    for problem in PROBLEMS {
        for depth in DEPTHS {
            print_row(problem, depth);
        }
    }
}
