//! The programs, each timed as a whole process, from its start to the end of its printing.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use crate::peak_megabytes;
use crate::support::{Gosper, Ran, gosper};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed");

/// The terms of a run or the periodic m of a survey, and how long they took.
pub struct Timed {
    pub list: Vec<String>,
    pub time: Duration,
}

#[derive(Clone, Copy)]
pub enum Program {
    /// Its arguments.
    Gosper(&'static str),
    /// An expression for a list, with the functions of padic.gp.
    Gp(&'static str),
    /// So many terms of √2 + √3, by cfrac.c.
    Flint(usize),
    /// So many regular terms of an expression, by Simon Tatham's `spigot`.
    Spigot(&'static str, usize),
}

impl Program {
    pub fn name(self) -> &'static str {
        match self {
            Self::Gosper(_) => "gosper",
            Self::Gp(_) => "GP",
            Self::Flint(_) => "FLINT",
            Self::Spigot(..) => "spigot",
        }
    }

    pub fn run(self) -> Timed {
        match self {
            Self::Gosper(arguments) => in_gosper(arguments),
            Self::Gp(list) => {
                let mut gp = Command::new("gp");
                gp.args(["-q", "-f", "-s", "1G", &format!("{FOLDER}/padic.gp")]);
                one_a_line(gp, &format!("foreach({list}, item, print(item))\n"))
            }
            Self::Flint(count) => {
                let mut cfrac = Command::new(&*CFRAC);
                cfrac.arg(count.to_string());
                one_a_line(cfrac, "")
            }
            Self::Spigot(expression, count) => {
                let mut spigot = Command::new("spigot");
                // It does not count the whole part.
                spigot.args(["-c", "-d", &(count - 1).to_string(), expression]);
                one_a_line(spigot, "")
            }
        }
    }
}

/// The FLINT program, compiled when it is first needed.
static CFRAC: LazyLock<PathBuf> = LazyLock::new(|| {
    let program = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("cfrac");
    let source = format!("{FOLDER}/cfrac.c");
    let compiled = Command::new("cc")
        .args(["-O2", &source, "-lflint", "-lgmp", "-o"])
        .arg(&program)
        .status();
    assert!(
        compiled.is_ok_and(|status| status.success()),
        "install a C compiler and FLINT (Debian: libflint-dev)"
    );
    program
});

fn in_gosper(arguments: &str) -> Timed {
    let start = Instant::now();
    let ran = gosper(&format!("{arguments} --format json"));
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

fn one_a_line(mut command: Command, script: &str) -> Timed {
    let start = Instant::now();
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = piped
        .spawn()
        .expect("install the peers (Debian: pari-gp, spigot)");
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(script.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let time = start.elapsed();
    // GP writes 1 + 2*I for 1+2i.
    let item = |line: &str| line.replace([' ', '*'], "").to_lowercase();
    let list = Ran::from(output).out.lines().map(item).collect();
    Timed { list, time }
}

/// The peak memory of a run that ends by printing more than a pipe holds, so that it is still there
/// to be asked when its last piece but one is read.
pub fn megabytes_of(arguments: &str) -> f64 {
    let mut child = Gosper::line(&format!("{arguments} --format json")).spawn();
    let mut out = child.stdout.take().unwrap();
    let mut piece = [0; 1 << 14];
    let mut peak = 0.0;
    while out.read(&mut piece).unwrap() > 0 {
        peak = peak_megabytes(child.id()).unwrap_or(peak);
    }
    child.wait().unwrap();
    peak
}
