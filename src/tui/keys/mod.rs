//! Key bindings. Begin with `table.rs`, in which each [`Binding`] maps keys to an [`Action`] within
//! a [`Scope`]. The functions here look that table up in both directions.

mod action;
mod table;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use KeyCode::{Backspace, Char, Delete, Down, Enter, Left, PageDown, PageUp, Right, Up};
pub use action::{Action, Direction, Stride, View};
pub use table::{Binding, GROUPS, Scope};

pub fn bindings() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|&(_, bindings)| bindings)
}

/// Returns the key's code, unless Ctrl or Alt is held.
///
/// AltGr is let through. Windows reports it as Ctrl and Alt together with the character that it
/// types, such as `[` on a German keyboard.
pub fn plain_code(event: KeyEvent) -> Option<KeyCode> {
    let both = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let is_alt_gr = event.modifiers.contains(both)
        && matches!(event.code, Char(c) if !c.is_ascii_alphanumeric());
    (is_alt_gr || !event.modifiers.intersects(both)).then_some(event.code)
}

/// Returns the letter pressed with Ctrl: `c` for Ctrl-C.
pub fn control_letter(event: &Event) -> Option<char> {
    let key = event.as_key_event()?;
    let has_control = key.modifiers == KeyModifiers::CONTROL;
    key.code.as_char().filter(|_| has_control)
}

/// Returns the action of a key in the first of `scopes` that binds it.
pub fn action(event: KeyEvent, scopes: &[Scope]) -> Option<Action> {
    let code = plain_code(event)?;
    let within = |scope: &Scope| {
        bindings().find(|binding| binding.scope == *scope && binding.keys.contains(&code))
    };
    scopes.iter().find_map(within).map(|binding| binding.action)
}

pub fn binding(action: Action) -> Option<&'static Binding> {
    bindings().find(|binding| binding.action == action)
}

pub fn key_name(code: KeyCode) -> String {
    match code {
        Right => "→".into(),
        Left => "←".into(),
        Up => "↑".into(),
        Down => "↓".into(),
        PageUp => "PgUp".into(),
        PageDown => "PgDn".into(),
        Backspace => "Bksp".into(),
        Delete => "Del".into(),
        Enter => "Enter".into(),
        KeyCode::BackTab => "Shift-Tab".into(),
        other => other.to_string(),
    }
}

/// Returns the name of an action's first key, for sentences such as "Press r".
pub fn key_for(action: Action) -> String {
    binding(action).map_or_else(String::new, |binding| key_name(binding.keys[0]))
}
