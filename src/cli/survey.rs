//! `survey`: examines √m over a range of m on all cores, and prints rows in order, a batch at a
//! time.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use indicatif::ProgressBar;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::console::bar_style;
use super::error::{CliError, Exit};
use super::interrupt::Interrupt;
use super::limit::parse_term_count;
use super::options::SystemOptions;
use super::output::Output;
use crate::job::{CancellationToken, Job, JobState, UpdateQueue, Waker};
use crate::notation::{Part, ProblemText};
use crate::report::survey::{Totals, csv_header, csv_row, json_row, stall_record, text_row};
use crate::session;
use crate::study::cores::on_batch;
use crate::study::survey::{FIRST_M, Finding, FoundStall, SearchOutcome, StallSearch, Survey};
use crate::system::{PERIOD_SEARCH, Search};

/// How many values of m each core gets in a batch: normally, and at least.
const BATCH: usize = 128;
const MIN_BATCH: usize = 2;

/// How often to check for a signal while a batch runs.
const SIGNAL_POLL: Duration = Duration::from_millis(25);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum RowFormat {
    #[default]
    Text,
    /// JSON Lines: one object for each root
    #[value(alias = "jsonl")]
    Json,
    Csv,
}

#[derive(Debug, Args)]
pub(super) struct SurveyOptions {
    #[command(flatten)]
    systems: SystemOptions,
    /// The first m
    #[arg(
        long,
        value_name = "M",
        default_value_t = FIRST_M,
        allow_negative_numbers = true
    )]
    from: i64,
    /// The last m
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    to: i64,
    /// How many terms of each root to search for a repeat [default: 1000, or in the reals as many
    /// as it takes]
    #[arg(long, value_name = "N", value_parser = parse_term_count)]
    max_terms: Option<usize>,
    /// Take the m that p divides too
    #[arg(long)]
    multiples: bool,
    /// Print only the periodic roots
    #[arg(long)]
    periodic: bool,
    /// Add Moore's guess: do the convergents approach a real root of m?
    #[arg(long)]
    predict: bool,
    /// Find where the valuation rule stalls for certain on this expression in x, for each
    /// periodic root
    #[arg(long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    hunt: Option<String>,
    /// How many outputs a hunt waits for
    #[arg(long, value_name = "N", default_value_t = StallSearch::USUAL_TERMS)]
    #[arg(value_parser = parse_term_count, requires = "hunt")]
    terms: usize,
    /// Save each stall in this folder, as a session that opens at the stall
    #[arg(long, value_name = "FOLDER", requires = "hunt", value_hint = ValueHint::DirPath)]
    save: Option<PathBuf>,
    /// Print the CSV header even in a later part (it is left out when --from is above 2, so that
    /// parts join with cat)
    #[arg(long)]
    header: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: RowFormat,
}

impl SurveyOptions {
    /// Returns one survey for each prime of `-p`.
    fn surveys(&self) -> Result<Vec<Survey>, CliError> {
        let Self { from, to, .. } = *self;
        if from > to && from > FIRST_M {
            return Err(CliError::input(format!("--from {from} is after --to {to}")));
        }
        let setting = self.systems.text();
        let primes = setting.get(Part::Base).split(',');
        // An empty base would stand for the default prime.
        if self.has_several_primes() && primes.clone().any(|p| p.trim().is_empty()) {
            return Err(CliError::input("-p has a comma with no prime beside it"));
        }
        let each = primes.map(|p| self.survey(setting.clone().with(Part::Base, p)));
        let surveys: Vec<Survey> = each.collect::<Result<_, _>>()?;
        if surveys.len() > 1 && self.save.is_some() {
            return Err(CliError::input(
                "--save names its files by m, so it takes one prime",
            ));
        }
        let is_repeat = |(index, survey): (usize, &Survey)| {
            let mut earlier = surveys[..index].iter();
            earlier.any(|other| other.system == survey.system)
        };
        if surveys.iter().enumerate().any(is_repeat) {
            return Err(CliError::input(
                "several primes need a p-adic system whose name has none, and each prime once",
            ));
        }
        Ok(surveys)
    }

    fn survey(&self, setting: ProblemText) -> Result<Survey, CliError> {
        let systems = setting.systems();
        let [system, _] = systems.map_err(|error| CliError::in_problem(&setting, error))?;
        Survey::check_system(&system).map_err(CliError::input)?;
        let hunt = self.hunt.as_deref().map(|expression| {
            StallSearch::new(setting, expression, self.terms)
                .map_err(|error| CliError::notation("--hunt", expression, error))
        });
        Ok(Survey {
            system,
            search: self.search(),
            takes_multiples: self.multiples,
            predicts: self.predict,
            hunt: hunt.transpose()?,
        })
    }

    fn search(&self) -> Search {
        self.max_terms.map_or(Search::DEFAULT, Search::Within)
    }

    fn has_several_primes(&self) -> bool {
        self.systems.text().get(Part::Base).contains(',')
    }

    /// Whether to print the CSV header. A survey with a later `--from` continues an earlier one.
    fn has_header(&self) -> bool {
        self.format == RowFormat::Csv && (self.header || self.from <= FIRST_M)
    }

    /// Returns the batch size for one core. A deep search gets less, so that rows still come often.
    fn batch_per_core(&self) -> usize {
        (BATCH * PERIOD_SEARCH / self.search().terms().max(PERIOD_SEARCH)).max(MIN_BATCH)
    }

    fn row(&self, survey: &Survey, finding: &Finding) -> String {
        match self.format {
            RowFormat::Text => match survey.system.base() {
                Some(p) if self.has_several_primes() => {
                    format!("p = {:<3}{}", p.to_string(), text_row(survey, finding))
                }
                _ => text_row(survey, finding),
            },
            RowFormat::Json => json_row(survey, finding).to_string(),
            RowFormat::Csv => csv_row(survey, finding),
        }
    }

    /// Prints the requested rows, each with a single write, and saves the stalls.
    fn report(
        &self,
        survey: &Survey,
        findings: &[Finding],
        out: &mut dyn Write,
    ) -> Result<(), CliError> {
        for finding in findings {
            if finding.is_periodic() || !self.periodic {
                out.write_all((self.row(survey, finding) + "\n").as_bytes())?;
            }
            if let (Some(folder), Some(SearchOutcome::Stalls(catch))) =
                (&self.save, &finding.outcome)
            {
                save(catch, finding.m, folder)?;
            }
        }
        Ok(out.flush()?)
    }
}

/// Saves the stall at √m. A file that has other content is someone's work, and is not replaced.
fn save(catch: &FoundStall, m: i64, folder: &Path) -> Result<(), CliError> {
    let record = stall_record(catch, m);
    let path = folder.join(format!("stall-{m}.ron"));
    match session::open(&path) {
        Ok(old) if old.record == record => Ok(()),
        _ if path.exists() => Err(CliError::File(format!(
            "{} exists with other content: give --save another folder",
            path.display()
        ))),
        _ => Ok(session::save(&record, &path)?),
    }
}

/// The findings on consecutive values of m, in order.
struct Batch {
    findings: Vec<Finding>,
    /// The first m left unexamined because of a signal. Findings after it are dropped.
    stopped_at: Option<i64>,
}

impl Batch {
    /// Examines `values` in a job, so that a signal can cancel it in the middle of a long search.
    fn examine(
        survey: &Survey,
        values: &[i64],
        pool: &Arc<ThreadPool>,
        interrupt: &Interrupt,
    ) -> Result<Self, CliError> {
        let (survey, batch, pool) = (survey.clone(), values.to_vec(), pool.clone());
        let job = Job::start(
            &Waker::silent(),
            move |updates: &UpdateQueue<Option<Finding>>| {
                let token = CancellationToken::current();
                let work = || on_batch(batch, |m| survey.examine(m), |found| updates.send(found));
                pool.install(|| token.scope(work));
            },
        );
        while interrupt.signal().is_none() {
            match job.wait(SIGNAL_POLL) {
                JobState::Working => {}
                JobState::Done(()) => break,
                JobState::Lost => return Err(CliError::Crash),
            }
        }
        let examined = job.updates();
        Ok(Self {
            stopped_at: values.get(examined.len()).copied(),
            findings: examined.into_iter().flatten().collect(),
        })
    }
}

pub(super) fn run(options: &SurveyOptions, output: &mut Output) -> Result<Exit, CliError> {
    let surveys = options.surveys()?;
    output.interrupt.watch()?;
    if let Some(folder) = &options.save {
        fs::create_dir_all(folder).map_err(|cause| {
            let folder = folder.display();
            CliError::File(format!("cannot make the folder {folder}: {cause}"))
        })?;
    }
    let pool = ThreadPoolBuilder::new()
        .build()
        .map(Arc::new)
        .map_err(|cause| CliError::File(format!("cannot start the threads: {cause}")))?;
    if options.has_header() {
        writeln!(output.out, "{}", csv_header(&surveys[0]))?;
    }
    for survey in &surveys {
        let Some(m) = run_one(options, survey, &pool, output)? else {
            continue;
        };
        let prime = survey
            .system
            .base()
            .filter(|_| options.has_several_primes());
        let prime = prime.map(|p| format!(" at p = {p}")).unwrap_or_default();
        let advice = format!("The rows printed are whole; go on{prime} with --from {m}.");
        _ = writeln!(io::stderr(), "Interrupted. {advice}");
        break;
    }
    Ok(Exit::Done)
}

/// Prints the rows and the summary of one survey. Returns the m at which a signal stopped it.
fn run_one(
    options: &SurveyOptions,
    survey: &Survey,
    pool: &Arc<ThreadPool>,
    output: &mut Output,
) -> Result<Option<i64>, CliError> {
    let bar = ProgressBar::new(options.to.abs_diff(options.from).saturating_add(1));
    bar.set_style(bar_style(
        "{wide_bar} {human_pos} of {human_len}, about {eta} left",
    ));
    let size = pool.current_num_threads() * options.batch_per_core();
    let mut remaining = options.from..=options.to;
    let mut totals = Totals::default();
    let mut stopped_at = None;
    while !remaining.is_empty() && stopped_at.is_none() {
        if output.interrupt.signal().is_some() {
            stopped_at = remaining.next();
            break;
        }
        let values: Vec<i64> = remaining.by_ref().take(size).collect();
        let batch = Batch::examine(survey, &values, pool, &output.interrupt)?;
        bar.suspend(|| options.report(survey, &batch.findings, output.out))?;
        bar.inc(values.len() as u64);
        for finding in &batch.findings {
            totals.add(finding);
        }
        stopped_at = batch.stopped_at;
    }
    bar.finish_and_clear();

    for line in totals.summary(survey, "--max-terms") {
        _ = writeln!(io::stderr(), "{line}");
    }
    Ok(stopped_at)
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;
    use crate::job::pause::{Pause, Point};

    #[test]
    fn a_signal_ends_a_batch_in_the_middle_and_keeps_the_findings_before_it() {
        let [system, _] = ProblemText::default().systems().unwrap();
        let survey = Survey {
            system,
            search: Search::DEFAULT,
            takes_multiples: false,
            predicts: false,
            hunt: None,
        };
        let pool = Arc::new(ThreadPoolBuilder::new().num_threads(2).build().unwrap());
        let interrupt = Interrupt::default();
        let pause = Pause::after(3, Point::Send);
        let batch = thread::scope(|scope| {
            scope.spawn(|| {
                while !pause.is_reached() {
                    thread::sleep(Duration::from_millis(1));
                }
                interrupt.raise();
            });
            Batch::examine(&survey, &[6, 7, 11, 14, 19], &pool, &interrupt).unwrap()
        });
        // 7 is no square modulo 5.
        let found = Vec::from_iter(batch.findings.iter().map(|finding| finding.m));
        assert_eq!((found, batch.stopped_at), (vec![6, 11], Some(14)));
    }
}
