//! A line that says that a command is at work, once it has been silent for a second.
//!
//! The work itself draws it, so it never ticks during a question. Its state is global because the
//! terminal is, and each command starts it afresh.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::interrupt::Share;
use crate::parallel::locked;
use crate::text::phrase;

const SILENCE: Duration = Duration::from_secs(1);
const BETWEEN_DRAWINGS: Duration = Duration::from_millis(200);
/// The line must fit a narrow terminal, or it could not be erased.
const WIDTH: usize = 50;

static STATE: Mutex<State> = Mutex::new(State {
    is_wanted: false,
    next_drawing: None,
    since: None,
    share: None,
    is_shown: false,
});

struct State {
    is_wanted: bool,
    /// There is none while the cursor is in the middle of a line of results.
    next_drawing: Option<Instant>,
    /// When work was first seen after the last output.
    since: Option<Instant>,
    share: Option<Share>,
    is_shown: bool,
}

/// Turns the line on or off, and says how it was.
pub(super) fn set_wanted(is_wanted: bool) -> bool {
    erase();
    std::mem::replace(&mut locked(&STATE).is_wanted, is_wanted)
}

/// Makes way for some whole lines.
pub(super) fn erase() {
    make_way(true);
}

/// Makes way for output. If that does not end its line, nothing is drawn until some output does.
pub(super) fn make_way(ends_line: bool) {
    let mut state = locked(&STATE);
    if state.is_shown {
        draw("");
    }

    state.is_shown = false;
    state.since = None;
    state.share = None;
    state.next_drawing = ends_line.then(Instant::now);
}

/// Takes a sign of life from the work.
pub(super) fn watch(share: Option<Share>) {
    let mut state = locked(&STATE);
    let now = Instant::now();
    let elapsed = now - *state.since.get_or_insert(now);
    state.share = share.or(state.share);

    let is_due = state.next_drawing.is_some_and(|next| next <= now);
    if state.is_wanted && is_due && elapsed >= SILENCE {
        draw(&text(elapsed, state.share.take()));
        state.is_shown = true;
        state.next_drawing = Some(now + BETWEEN_DRAWINGS);
    }
}

fn text(elapsed: Duration, share: Option<Share>) -> String {
    let seconds = elapsed.as_secs();
    match share {
        Some(Share { done, total }) if done > 0 => {
            let percent = done * 100 / total;
            let records = phrase::counted(total as u64, "record");
            format!("Working: {percent}% of {records}, {seconds} s")
        }
        _ => format!("Working: {seconds} s"),
    }
}

fn draw(text: &str) {
    // There is nowhere to report a failure to write a note.
    write!(io::stderr(), "\r{text:WIDTH$}\r").ok();
}
