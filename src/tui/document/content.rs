//! The content of a document (a problem or a walkthrough), and how a job gets a problem's session.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::focus::{self, Viewpoint};
use super::scene::Scene;
use crate::job::{self, UpdateQueue};
use crate::machine::Name;
use crate::method::{self, MethodError, Walkthrough};
use crate::session::{
    Breakpoint, MethodText, Replay, ReplayEnd, ReplayError, Script, Session, Subject,
};
use crate::text::grouped;
use crate::tui::jobs::progress::{JobUpdate, StopListener, Throttle};

#[derive(Debug)]
pub struct OpenProblem {
    pub scene: Scene,
    /// `None` while a job has the session, and after that job was cancelled.
    session: Option<Arc<Session>>,
}

impl OpenProblem {
    /// Computes the session's scene. This can be slow, so call it in a job.
    pub fn describe(mut session: Session) -> Self {
        Self {
            scene: Scene::of(&mut session),
            session: Some(Arc::new(session)),
        }
    }

    /// Like [`Self::describe`], but first chooses the focus of a newly opened session.
    pub fn open(mut session: Session) -> Self {
        focus::follow(&mut session.timeline);
        Self::describe(session)
    }

    /// Like [`Self::describe`], for a session that has only the first moves of `script`. The scene
    /// keeps all the moves, and the next job replays them.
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

    /// Returns the session for a job that only reads it.
    pub fn share(&self) -> SessionHandle {
        match &self.session {
            Some(session) => SessionHandle::Live(session.clone()),
            None => SessionHandle::Lost {
                script: Box::new(self.scene.script.clone()),
                viewpoint: Viewpoint {
                    position: self.scene.position,
                    focus: self.scene.frame.focus,
                },
            },
        }
    }

    /// Takes the session for a job that changes it and returns a new `OpenProblem`.
    pub fn take_session(&mut self) -> SessionHandle {
        let handle = self.share();
        self.session = None;
        handle
    }
}

/// A session as it is passed to a job.
#[derive(Debug)]
pub enum SessionHandle {
    Live(Arc<Session>),
    /// The session was dropped with a cancelled job, and must be replayed from its script.
    Lost {
        script: Box<Script>,
        viewpoint: Viewpoint,
    },
}

impl SessionHandle {
    pub fn session(self, feed: &UpdateQueue<JobUpdate>) -> Result<Arc<Session>, ReplayError> {
        match self {
            Self::Live(session) => Ok(session),
            Self::Lost { script, viewpoint } => replay_all(*script, viewpoint, feed).map(Arc::new),
        }
    }
}

/// What a stop request does to a replay.
#[derive(Clone, Copy, Debug)]
pub enum OnStop {
    /// A partial history is useless, so the job is cancelled.
    Cancel,
    /// Once the replay is past this position, it ends with the moves checked so far.
    KeepPast(usize),
}

/// Replays a script. Returns the session up to the last checked move, and why the replay ended.
pub fn replay(
    script: Script,
    on_stop: OnStop,
    feed: &UpdateQueue<JobUpdate>,
) -> Result<(Session, ReplayEnd), ReplayError> {
    let count = grouped(script.moves.len());
    let mut throttle = Throttle::start();
    let mut listener = StopListener::new(feed);
    Ok(Replay::new(script)?.finish_or_stop(|history| {
        job::check_cancelled();
        if throttle.is_due() {
            feed.send(JobUpdate::Doing(format!(
                "Checking move {} of {count}",
                grouped(history.position())
            )));
        }
        if matches!(on_stop, OnStop::KeepPast(start) if history.position() > start) {
            listener.report_progress();
            if listener.should_stop() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }))
}

/// Replays all of a script and goes to `viewpoint`. Fails if any recorded move is invalid.
pub fn replay_all(
    script: Script,
    viewpoint: Viewpoint,
    feed: &UpdateQueue<JobUpdate>,
) -> Result<Session, ReplayError> {
    let (mut session, end) = replay(script, OnStop::Cancel, feed)?;
    if let ReplayEnd::Flawed(error) = end {
        return Err(error);
    }
    viewpoint.apply_to(&mut session.timeline);
    Ok(session)
}

#[derive(Debug)]
pub struct OpenMethod {
    pub text: MethodText,
    pub walkthrough: Walkthrough,
    pub position: usize,
}

impl OpenMethod {
    /// Runs the method. This can be slow, so call it in a job.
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
pub enum OpenContent {
    Problem(Box<OpenProblem>),
    Method(Box<OpenMethod>),
}

impl OpenContent {
    /// Rebuilds content that was open before, by replay. This can be slow, so call it in a job.
    pub fn restore(
        subject: Subject,
        viewpoint: Viewpoint,
        feed: &UpdateQueue<JobUpdate>,
    ) -> Result<Self, ReplayError> {
        match subject {
            Subject::Machine(script) => {
                Ok(OpenProblem::describe(replay_all(*script, viewpoint, feed)?).into())
            }
            Subject::Method(text) => match OpenMethod::walk(text, viewpoint.position) {
                Ok(method) => Ok(method.into()),
                Err(cause) => Err(ReplayError::Method(cause.to_string())),
            },
        }
    }

    pub fn position(&self) -> usize {
        match self {
            Self::Problem(problem) => problem.scene.position,
            Self::Method(method) => method.position,
        }
    }

    /// Returns the word for what leads from one position to the next.
    pub fn unit(&self) -> &'static str {
        match self {
            Self::Problem(_) => "move",
            Self::Method(_) => "stage",
        }
    }

    /// Returns the viewpoint at `position` with the current focus.
    pub fn viewpoint_at(&self, position: usize) -> Viewpoint {
        let focus = match self {
            Self::Problem(problem) => problem.scene.frame.focus,
            Self::Method(_) => Name::RESULT,
        };
        Viewpoint { position, focus }
    }

    /// Returns the last position.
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

    /// Whether this differs from `subject` at most by further moves at the end.
    pub fn extends(&self, subject: &Subject) -> bool {
        let (Self::Problem(problem), Subject::Machine(old)) = (self, subject) else {
            return false;
        };
        let new = &problem.scene.script;
        new.moves.starts_with(&old.moves)
            && (&new.problem, &new.switches, &new.typed, &new.breakpoints)
                == (&old.problem, &old.switches, &old.typed, &old.breakpoints)
    }

    pub fn has_subject(&self, subject: &Subject) -> bool {
        match (self, subject) {
            (Self::Problem(problem), Subject::Machine(script)) => problem.scene.script == **script,
            (Self::Method(method), Subject::Method(text)) => method.text == *text,
            _ => false,
        }
    }
}

impl From<OpenProblem> for OpenContent {
    fn from(problem: OpenProblem) -> Self {
        Self::Problem(Box::new(problem))
    }
}

impl From<OpenMethod> for OpenContent {
    fn from(method: OpenMethod) -> Self {
        Self::Method(Box::new(method))
    }
}
