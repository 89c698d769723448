//! The same work in `gosper` and in a peer. The answers must agree before a time counts.

use crate::median;
use crate::programs::Program::{self, Flint, Gosper, Gp, Spigot};
use crate::programs::megabytes_of;

struct Row {
    ours: &'static str,
    /// What it is timed beside.
    peer: Program,
    /// Where the right answer comes from, if the peer does other work.
    checker: Option<Program>,
    /// The length of the answer.
    count: usize,
    target: Target,
    runs: usize,
}

#[derive(Clone, Copy)]
enum Target {
    /// At least so many times as fast as the peer.
    AsFast(f64),
    /// At most so many times as long as the peer.
    AsLong(f64),
}

const NO_PERIODS: &str = "run x*y+x -x sqrt(19) -y sqrt(29) --terms 10000";
const REGULAR: &str = "run x+y -x sqrt(2) -y sqrt(3) --system regular --terms 100000";
const MILLION: &str = "run x+y -x sqrt(2) -y sqrt(3) --system regular --terms 1000000";
const MILLION_MEGABYTES: f64 = 150.0;

const TUNED: Program = Gp("tuned(k -> my(x = root(6, 5, k)); x*root(11, 5, k) + x, 5, 10000)");

/// What most rows share.
const USUAL: Row = Row {
    ours: "run x*y+x -x sqrt(6) -y sqrt(11) --terms 10000",
    peer: TUNED,
    checker: None,
    count: 10_000,
    target: Target::AsFast(5.0),
    runs: 21,
};

const CUBE: &str = "run x^3+y -x sqrt(6) -y sqrt(11) --rule region --terms 10000";
const REAL_CUBE: &str =
    "run x^3+y -x sqrt(6) -y sqrt(11) --rule region --system regular --terms 10000";

const ROWS: &[Row] = &[
    Row {
        ours: "run (3x+1)/(x+2) -x sqrt(19) --terms 10000",
        peer: Gp("tuned(k -> my(x = root(19, 5, k)); (3*x + 1)/(x + 2), 5, 10000)"),
        target: Target::AsFast(10.0),
        ..USUAL
    },
    USUAL,
    Row {
        ours: NO_PERIODS,
        peer: Gp("tuned(k -> my(x = root(19, 5, k)); x*root(29, 5, k) + x, 5, 10000)"),
        target: Target::AsFast(3.0),
        ..USUAL
    },
    // Four machines, so a quarter of the target for one whose inputs have no period.
    Row {
        ours: "run x^3+y*z -x 1+sqrt(6) -y sqrt(11) -z sqrt(19) --terms 10000",
        peer: Gp("tuned(k -> (1 + root(6, 5, k))^3 + root(11, 5, k)*root(19, 5, k), 5, 10000)"),
        target: Target::AsFast(0.75),
        ..USUAL
    },
    Row {
        ours: REGULAR,
        peer: Flint(100_000),
        count: 100_000,
        target: Target::AsFast(0.25),
        ..USUAL
    },
    Row {
        ours: "run x*y+x -x sqrt(6) -y sqrt(11) --system digits --terms 10000",
        checker: Some(Gp(
            "low_digits(k -> root(6, 5, k) * (root(11, 5, k) + 1), 5, 10000)",
        )),
        target: Target::AsFast(1.0),
        ..USUAL
    },
    Row {
        ours: "run x*y+x -x sqrt(6) -y sqrt(11) --system schneider --terms 10000",
        checker: Some(Gp(
            "schneider(k -> root(6, 5, k) * (root(11, 5, k) + 1), 5, 10000)",
        )),
        target: Target::AsFast(1.0),
        ..USUAL
    },
    Row {
        ours: "run x+y -x sqrt(2) -y sqrt(3)*i --system hurwitz --terms 10000",
        checker: Some(Gp("hurwitz(() -> sqrt(2) + sqrt(3) * I, 10000)")),
        target: Target::AsFast(0.2),
        ..USUAL
    },
    Row {
        ours: "survey --system browkin1 -p 5 --to 10000",
        peer: Gp("survey(1, 5, 10000, 1000)"),
        checker: None,
        count: 25,
        target: Target::AsFast(100.0),
        runs: 3,
    },
    Row {
        ours: "run x*y+x -x sqrt(19) -y sqrt(29) --terms 100000",
        peer: Gosper(NO_PERIODS),
        // GP holds fewer than 2^18 p-adic digits, and these terms take about 250,000.
        checker: Some(Gp(
            "tuned(k -> root(19, 5, 260000) * (root(29, 5, 260000) + 1), 5, 100000)",
        )),
        count: 100_000,
        target: Target::AsLong(35.0),
        runs: 9,
    },
    Row {
        ours: MILLION,
        peer: Gosper(REGULAR),
        checker: Some(Flint(1_000_000)),
        count: 1_000_000,
        target: Target::AsLong(35.0),
        runs: 5,
    },
    // The region rule: an ordinary network, a rational inner value, and ten times the terms.
    Row {
        ours: "run x^3+y*z -x 1+sqrt(6) -y sqrt(11) -z sqrt(19) --rule region --terms 10000",
        peer: Gosper("run x^3+y*z -x 1+sqrt(6) -y sqrt(11) -z sqrt(19) --terms 10000"),
        checker: None,
        target: Target::AsLong(1.3),
        ..USUAL
    },
    Row {
        ours: CUBE,
        peer: Gosper("run x^3+y -x 1+sqrt(6) -y sqrt(11) --rule region --terms 10000"),
        checker: Some(Gp("tuned(k -> 6*root(6, 5, k) + root(11, 5, k), 5, 10000)")),
        target: Target::AsLong(5.0),
        ..USUAL
    },
    Row {
        ours: REAL_CUBE,
        peer: Gosper(
            "run x^3+y -x 1+sqrt(6) -y sqrt(11) --rule region --system regular --terms 10000",
        ),
        checker: Some(Gosper(
            "expand 6*sqrt(6)+sqrt(11) --system regular --terms 10000",
        )),
        target: Target::AsLong(5.0),
        ..USUAL
    },
    Row {
        ours: "run x^3+y -x sqrt(6) -y sqrt(11) --rule region --terms 100000",
        peer: Gosper(CUBE),
        checker: Some(Gosper("expand 6*sqrt(6)+sqrt(11) --terms 100000")),
        target: Target::AsLong(35.0),
        count: 100_000,
        runs: 5,
    },
    Row {
        ours: "run x^3+y -x sqrt(6) -y sqrt(11) --rule region --system regular --terms 100000",
        peer: Gosper(REAL_CUBE),
        checker: Some(Gosper(
            "expand 6*sqrt(6)+sqrt(11) --system regular --terms 100000",
        )),
        target: Target::AsLong(35.0),
        count: 100_000,
        runs: 5,
    },
    // The square root and the generalised fraction, beside a product.
    Row {
        ours: "run sqrt(x) -x sqrt(6) --terms 10000",
        peer: Gosper("run x*y -x sqrt(6) -y sqrt(11) --terms 10000"),
        checker: Some(Gosper("expand sqrt(sqrt(6)) --terms 10000")),
        target: Target::AsLong(5.0),
        ..USUAL
    },
    Row {
        ours: "run sqrt(x) -x pi --system regular --terms 10000",
        peer: Gosper("run x*y -x pi -y e --system regular --terms 10000"),
        checker: Some(Gosper("expand sqrt(pi) --system regular --terms 10000")),
        target: Target::AsLong(5.0),
        ..USUAL
    },
    Row {
        ours: "run 4/(1+K(k^2,2k+1)) --system regular --terms 10000",
        peer: Gosper("run x*y -x pi -y e --system regular --terms 10000"),
        checker: Some(Gosper("expand pi --system regular --terms 10000")),
        target: Target::AsLong(10.0),
        ..USUAL
    },
    // The one peer that also streams its arithmetic.
    Row {
        ours: "run x+y -x sqrt(2) -y sqrt(3) --system regular --terms 10000",
        peer: Spigot("sqrt(2)+sqrt(3)", 10_000),
        target: Target::AsFast(1.0),
        runs: 5,
        ..USUAL
    },
    Row {
        ours: "run x*y -x pi -y e --system regular --terms 10000",
        peer: Spigot("pi*e", 10_000),
        target: Target::AsFast(1.0),
        runs: 5,
        ..USUAL
    },
];

/// Inputs that defeat the usual fast path, each beside an ordinary run.
fn awkward_rows() -> impl Iterator<Item = Row> {
    let twos = format!("expand [1{}] --system regular", ",2".repeat(5000));
    let sevens = format!("expand [1;({}2)] --system regular", "7,".repeat(2500));
    let rows = [
        (&*twos.leak(), Gp("concat(1, vector(19, i, 2))")),
        (sevens.leak(), Gp("concat(1, vector(19, i, 7))")),
        (
            "expand 0.3333333335... --system negative",
            Gp("concat([1, 2, 3], vector(17, i, 2))"),
        ),
        (
            "expand sqrt(9/10^43) --system nearest",
            Gp("hurwitz(() -> sqrt(9/10^43), 20)"),
        ),
        (
            "run x*y+x -x 1/7 -y 2/23 --system digits:10 --terms 20000",
            Gp("Vecrev(digits(lift(Mod(25, 10^20000)/161)), 20000)"),
        ),
        (
            "run x+y -x [0;(2^40,3)] -y sqrt(3) --system regular --terms 20000",
            Gosper("expand (sqrt(9+12/2^40)-3)/2+sqrt(3) --system regular --terms 20000"),
        ),
        (
            "run x+y -x sqrt(2) -y sqrt(2)*i --system hurwitz --terms 20000",
            Gp("hurwitz(() -> sqrt(2) * (1 + I), 20000)"),
        ),
    ];
    rows.into_iter().map(|(ours, checker)| Row {
        ours,
        peer: Gosper("run x*y+x -x sqrt(19) -y sqrt(29) --terms 20000"),
        checker: Some(checker),
        count: if ours.starts_with("expand") {
            20
        } else {
            20_000
        },
        target: Target::AsLong(10.0),
        runs: 5,
    })
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

impl Row {
    /// The two programs take turns, so that both meet the same load.
    fn print(&self) {
        let checked = self.checker.map(|checker| checker.run().list);
        let mut our_times = Vec::new();
        let mut their_times = Vec::new();
        for _ in 0..self.runs {
            let ours = Gosper(self.ours).run();
            let theirs = self.peer.run();
            let right = checked.as_ref().unwrap_or(&theirs.list);
            assert_eq!(ours.list.len(), self.count, "{}", self.ours);
            assert!(ours.list == *right, "the answers differ: {}", self.ours);
            our_times.push(ours.time);
            their_times.push(theirs.time);
        }
        let [ours, theirs] = [our_times, their_times].map(|times| median(times).as_secs_f64());
        let (ratio, how, target, is_met) = match self.target {
            Target::AsFast(least) => (theirs / ours, "fast", least, theirs / ours >= least),
            Target::AsLong(most) => (ours / theirs, "long", most, ours / theirs <= most),
        };
        println!(
            "{:<66.64}{ours:>7.3} s{:>7}{theirs:>7.3} s{ratio:>7.2}× as {how}{target:>6}× {}",
            self.ours,
            self.peer.name(),
            verdict(is_met)
        );
    }
}

pub fn compare() {
    println!(
        "{:<66}{:>9}{:>16}{:>16}{:>7}",
        "work (median of the runs)", "gosper", "beside", "ratio", "target"
    );
    ROWS.iter().for_each(Row::print);
    awkward_rows().for_each(|row| row.print());
    let megabytes = megabytes_of(MILLION);
    let verdict = verdict(megabytes <= MILLION_MEGABYTES);
    println!("{MILLION}: at most {megabytes:.0} MB; target {MILLION_MEGABYTES} MB {verdict}");
}
