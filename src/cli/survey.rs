//! `survey`: every core at work, the rows in order, and nothing held but one batch.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use indicatif::ProgressBar;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::console::bar_style;
use super::interrupt::Interrupt;
use super::limit::search_length;
use super::options::SystemOptions;
use super::{Exit, Failure, Output};
use crate::job::{Alarm, CancellationToken, Feed, Job, Standing};
use crate::notation::{Part, ProblemText};
use crate::report::survey::{Totals, csv_header, csv_row, json_row, stall_record, text_row};
use crate::session;
use crate::study::cores::on_batch;
use crate::study::survey::{Catch, FIRST_M, Finding, Hunt, Quarry, Survey};
use crate::system::{PERIOD_SEARCH, Search};

/// How many values of m each core is given between two printings: usually, and at least.
const BATCH: usize = 128;
const LEAST_BATCH: usize = 2;

/// How often a signal is looked for while a batch is at work.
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
    #[arg(long, value_name = "N", value_parser = search_length)]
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
    #[arg(long, value_name = "N", default_value_t = Hunt::USUAL_TERMS, value_parser = search_length)]
    #[arg(requires = "hunt")]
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
    /// One survey for each prime of `-p`.
    fn surveys(&self) -> Result<Vec<Survey>, Failure> {
        let Self { from, to, .. } = *self;
        if from > to && from > FIRST_M {
            return Err(Failure::input(format!("--from {from} is after --to {to}")));
        }
        let setting = self.systems.text();
        let primes = setting.get(Part::Base).split(',');
        // An empty base would stand for the default prime.
        if self.has_several_primes() && primes.clone().any(|p| p.trim().is_empty()) {
            return Err(Failure::input("-p has a comma with no prime beside it"));
        }
        let each = primes.map(|p| self.survey(setting.clone().with(Part::Base, p)));
        let surveys: Vec<Survey> = each.collect::<Result<_, _>>()?;
        if surveys.len() > 1 && self.save.is_some() {
            return Err(Failure::input(
                "--save names its files by m, so it takes one prime",
            ));
        }
        let is_repeat = |(index, survey): (usize, &Survey)| {
            let mut earlier = surveys[..index].iter();
            earlier.any(|other| other.system == survey.system)
        };
        if surveys.iter().enumerate().any(is_repeat) {
            return Err(Failure::input(
                "several primes need a p-adic system whose name has none, and each prime once",
            ));
        }
        Ok(surveys)
    }

    fn survey(&self, setting: ProblemText) -> Result<Survey, Failure> {
        let systems = setting.systems();
        let [system, _] = systems.map_err(|wrong| Failure::of_problem(&setting, wrong))?;
        Survey::check_system(&system).map_err(Failure::input)?;
        let hunt = self.hunt.as_deref().map(|expression| {
            Hunt::new(setting, expression, self.terms)
                .map_err(|error| Failure::notation("--hunt", expression, error))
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
        self.max_terms.map_or(Search::USUAL, Search::Within)
    }

    fn has_several_primes(&self) -> bool {
        self.systems.text().get(Part::Base).contains(',')
    }

    /// A survey that starts after the first m is a part of a longer one.
    fn has_header(&self) -> bool {
        self.format == RowFormat::Csv && (self.header || self.from <= FIRST_M)
    }

    /// A deep search gets small batches, so that rows still come often.
    fn batch_for_a_core(&self) -> usize {
        (BATCH * PERIOD_SEARCH / self.search().terms().max(PERIOD_SEARCH)).max(LEAST_BATCH)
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

    /// Prints the rows that are asked for, each in one piece, and saves the stalls.
    fn report(
        &self,
        survey: &Survey,
        findings: &[Finding],
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        for finding in findings {
            if finding.is_periodic() || !self.periodic {
                out.write_all((self.row(survey, finding) + "\n").as_bytes())?;
            }
            if let (Some(folder), Some(Quarry::Stalls(catch))) = (&self.save, &finding.quarry) {
                save(catch, finding.m, folder)?;
            }
        }
        Ok(out.flush()?)
    }
}

/// Saves the stall at √m. A file that has other content is someone's work, and is not replaced.
fn save(catch: &Catch, m: i64, folder: &Path) -> Result<(), Failure> {
    let record = stall_record(catch, m);
    let path = folder.join(format!("stall-{m}.ron"));
    match session::open(&path) {
        Ok(old) if old.record == record => Ok(()),
        _ if path.exists() => Err(Failure::File(format!(
            "{} exists with other content: give --save another folder",
            path.display()
        ))),
        _ => Ok(session::save(&record, &path)?),
    }
}

fn make_folder(folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|cause| {
        Failure::File(format!(
            "cannot make the folder {}: {cause}",
            folder.display()
        ))
    })
}

/// The findings on consecutive values of m, in order.
struct Batch {
    findings: Vec<Finding>,
    /// The first m that was left out for a signal. Findings after it are dropped.
    stopped_at: Option<i64>,
}

impl Batch {
    /// The work is a job, so that a signal cancels it in the middle of a long search.
    fn examine(
        survey: &Survey,
        values: &[i64],
        pool: &Arc<ThreadPool>,
        interrupt: &Interrupt,
    ) -> Result<Self, Failure> {
        let (survey, batch, pool) = (survey.clone(), values.to_vec(), pool.clone());
        let job = Job::start(&Alarm::silent(), move |feed: &Feed<Option<Finding>>| {
            let token = CancellationToken::current();
            let work = || on_batch(batch, |m| survey.examine(m), |found| feed.send(found));
            pool.install(|| token.scope(work));
        });
        while interrupt.signal().is_none() {
            match job.wait(SIGNAL_POLL) {
                Standing::Working => {}
                Standing::Done(()) => break,
                Standing::Lost => return Err(Failure::Crash),
            }
        }
        let examined = job.news();
        Ok(Self {
            stopped_at: values.get(examined.len()).copied(),
            findings: examined.into_iter().flatten().collect(),
        })
    }
}

pub(super) fn run(options: &SurveyOptions, output: &mut Output) -> Result<Exit, Failure> {
    let surveys = options.surveys()?;
    output.interrupt.watch()?;
    if let Some(folder) = &options.save {
        make_folder(folder)?;
    }
    let pool = ThreadPoolBuilder::new()
        .build()
        .map(Arc::new)
        .map_err(|cause| Failure::File(format!("cannot start the threads: {cause}")))?;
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

/// Prints the rows and the summary of one survey. Gives the m at which a signal stopped it.
fn run_one(
    options: &SurveyOptions,
    survey: &Survey,
    pool: &Arc<ThreadPool>,
    output: &mut Output,
) -> Result<Option<i64>, Failure> {
    let bar = ProgressBar::new(options.to.abs_diff(options.from).saturating_add(1));
    bar.set_style(bar_style(
        "{wide_bar} {human_pos} of {human_len}, about {eta} left",
    ));
    let size = pool.current_num_threads() * options.batch_for_a_core();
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

    let mut remarks = io::stderr();
    for line in totals.summary(survey, "--max-terms") {
        _ = writeln!(remarks, "{line}");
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
            search: Search::USUAL,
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
