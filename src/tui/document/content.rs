//! What is being worked on: a problem or a walkthrough, and how a job gets hold of a problem's
//! session.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::focus::{self, Viewpoint};
use super::scene::Scene;
use crate::job::{self, Feed};
use crate::machine::Name;
use crate::method::{self, MethodError, Walkthrough};
use crate::session::{Breakpoint, Flaw, MethodText, Replay, ReplayEnd, Script, Session, Subject};
use crate::text::grouped;
use crate::tui::jobs::progress::{News, Pace, StopListener};

/// A problem that is open.
#[derive(Debug)]
pub struct OpenProblem {
    pub scene: Scene,
    /// Absent while a job has it, and after that job was cancelled.
    session: Option<Arc<Session>>,
}

impl OpenProblem {
    /// Describes the session, which is work for a job.
    pub fn describe(mut session: Session) -> Self {
        Self {
            scene: Scene::of(&mut session),
            session: Some(Arc::new(session)),
        }
    }

    /// The same for a session that has just been opened, and has no focus of its own yet.
    pub fn open(mut session: Session) -> Self {
        focus::follow(&mut session.timeline);
        Self::describe(session)
    }

    /// Describes a session that has only the first moves of `script`. The scene keeps all of them,
    /// and the next job replays them.
    pub fn describe_part(mut session: Session, script: Script) -> Self {
        let mut scene = Scene::of(&mut session);
        scene.script = script;
        Self {
            scene,
            session: None,
        }
    }

    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        if let Some(session) = &mut self.session {
            Arc::make_mut(session).breakpoints.clone_from(&breakpoints);
        }
        self.scene.script.breakpoints = breakpoints;
    }

    /// The session for a job that only looks at it.
    pub fn share(&self) -> Loan {
        match &self.session {
            Some(session) => Loan::AtHand(session.clone()),
            None => Loan::Lost {
                script: Box::new(self.scene.script.clone()),
                viewpoint: Viewpoint {
                    position: self.scene.position,
                    focus: self.scene.frame.focus,
                },
            },
        }
    }

    /// The session for a job that changes it, and hands back a new `OpenProblem`.
    pub fn lend(&mut self) -> Loan {
        let loan = self.share();
        self.session = None;
        loan
    }
}

/// A session on its way to a job.
#[derive(Debug)]
pub enum Loan {
    AtHand(Arc<Session>),
    /// It went down with a cancelled job, and has to be made again.
    Lost {
        script: Box<Script>,
        viewpoint: Viewpoint,
    },
}

impl Loan {
    pub fn session(self, feed: &Feed<News>) -> Result<Arc<Session>, Flaw> {
        match self {
            Self::AtHand(session) => Ok(session),
            Self::Lost { script, viewpoint } => {
                replay_whole(*script, viewpoint, feed).map(Arc::new)
            }
        }
    }
}

/// What a stop request does to a replay.
#[derive(Clone, Copy, Debug)]
pub enum OnStop {
    /// A part of the history is of no use, so the job is cancelled.
    Cancel,
    /// Once the replay is past this position, it ends with the moves checked so far.
    KeepPast(usize),
}

/// The session of a script up to its last checked move, and why it ends there.
pub fn replay(
    script: Script,
    on_stop: OnStop,
    feed: &Feed<News>,
) -> Result<(Session, ReplayEnd), Flaw> {
    let count = grouped(script.moves.len());
    let mut pace = Pace::start();
    let mut listener = StopListener::new(feed);
    Ok(Replay::new(script)?.finish_or_stop(|history| {
        job::leave_if_abandoned();
        if pace.is_due() {
            feed.send(News::Doing(format!(
                "Checking move {} of {count}",
                grouped(history.position())
            )));
        }
        if matches!(on_stop, OnStop::KeepPast(start) if history.position() > start) {
            listener.note_progress();
            if listener.should_stop() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }))
}

/// The session of a script that has no flaw, seen from a viewpoint.
pub fn replay_whole(
    script: Script,
    viewpoint: Viewpoint,
    feed: &Feed<News>,
) -> Result<Session, Flaw> {
    let (mut session, end) = replay(script, OnStop::Cancel, feed)?;
    if let ReplayEnd::Flawed(flaw) = end {
        return Err(flaw);
    }
    viewpoint.take_up(&mut session.timeline);
    Ok(session)
}

/// A walkthrough that is open.
#[derive(Debug)]
pub struct OpenMethod {
    pub text: MethodText,
    pub walkthrough: Walkthrough,
    pub position: usize,
}

impl OpenMethod {
    /// Carries the method out, which is work for a job.
    pub fn walk(text: MethodText, position: usize) -> Result<Self, MethodError> {
        let walkthrough = method::walk(&text)?;
        Ok(Self {
            position: position.min(walkthrough.last()),
            text,
            walkthrough,
        })
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.walkthrough.last()
    }
}

#[derive(Debug)]
pub enum Work {
    Problem(Box<OpenProblem>),
    Method(Box<OpenMethod>),
}

impl Work {
    /// Brings back a subject that was open before, which is work for a job.
    pub fn restore(
        subject: Subject,
        viewpoint: Viewpoint,
        feed: &Feed<News>,
    ) -> Result<Self, Flaw> {
        match subject {
            Subject::Machine(script) => {
                Ok(OpenProblem::describe(replay_whole(*script, viewpoint, feed)?).into())
            }
            Subject::Method(text) => match OpenMethod::walk(text, viewpoint.position) {
                Ok(method) => Ok(method.into()),
                Err(cause) => Err(Flaw::Method(cause.to_string())),
            },
        }
    }

    pub fn position(&self) -> usize {
        match self {
            Self::Problem(problem) => problem.scene.position,
            Self::Method(method) => method.position,
        }
    }

    /// What leads from one position to the next.
    pub fn unit(&self) -> &'static str {
        match self {
            Self::Problem(_) => "move",
            Self::Method(_) => "step",
        }
    }

    /// A position, with the focus where it is now.
    pub fn viewpoint_at(&self, position: usize) -> Viewpoint {
        let focus = match self {
            Self::Problem(problem) => problem.scene.frame.focus,
            Self::Method(_) => Name::RESULT,
        };
        Viewpoint { position, focus }
    }

    /// The last position.
    pub fn last(&self) -> usize {
        match self {
            Self::Problem(problem) => problem.scene.script.moves.len(),
            Self::Method(method) => method.walkthrough.last(),
        }
    }

    pub fn subject(&self) -> Subject {
        match self {
            Self::Problem(problem) => Subject::Machine(Box::new(problem.scene.script.clone())),
            Self::Method(method) => Subject::Method(method.text.clone()),
        }
    }

    /// Whether this is the subject with more moves at its end, and nothing else.
    pub fn goes_on_from(&self, subject: &Subject) -> bool {
        let (Self::Problem(problem), Subject::Machine(old)) = (self, subject) else {
            return false;
        };
        let new = &problem.scene.script;
        new.moves.starts_with(&old.moves)
            && (&new.problem, &new.switches, &new.typed, &new.breakpoints)
                == (&old.problem, &old.switches, &old.typed, &old.breakpoints)
    }

    pub fn is_about(&self, subject: &Subject) -> bool {
        match (self, subject) {
            (Self::Problem(problem), Subject::Machine(script)) => problem.scene.script == **script,
            (Self::Method(method), Subject::Method(text)) => method.text == *text,
            _ => false,
        }
    }
}

impl From<OpenProblem> for Work {
    fn from(problem: OpenProblem) -> Self {
        Self::Problem(Box::new(problem))
    }
}

impl From<OpenMethod> for Work {
    fn from(method: OpenMethod) -> Self {
        Self::Method(Box::new(method))
    }
}
