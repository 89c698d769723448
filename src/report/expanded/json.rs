//! An expansion's report as JSON.

use serde_json::{Value as Json, json};

use super::{Alternative, Expanded};
use crate::machine::Status;
use crate::report::summary::status_name;
use crate::report::table::row_json;
use crate::system::Tail;
use crate::value::Value;

impl Expanded {
    /// Returns the report as a JSON object, without the terms.
    pub fn to_json(&self) -> Json {
        self.add_json(json!({}))
    }

    fn json_with_terms(&self) -> Json {
        self.add_json(json!({"terms": self.system.show_all(self.shown())}))
    }

    fn add_json(&self, mut all: Json) -> Json {
        let period = self.period();
        all["status"] = status_name(self.status.as_ref()).into();
        all["preperiod"] = period.map(|period| period.start).into();
        all["period"] = period.map(|period| period.length).into();
        all["periodic"] = self.verdict.is_periodic().into();
        all["stall"] = match &self.status {
            Some(Status::Stalled(stall)) => json!({
                "kind": stall.kind().name(),
                "proven": stall.is_proven(),
                "explanation": self.stall_explanation.as_ref().map(ToString::to_string),
            }),
            _ => Json::Null,
        };
        self.value_summary.add_json(&mut all);
        if let Some(word) = self.word() {
            let shift = self
                .terms
                .first()
                .map_or(0, |first| self.system.shift(first));
            // For a digit system, `value` is a rational or null, and never a closed form.
            let value = self.value().and_then(Value::fraction);
            all["shift"] = shift.into();
            all["word"] = word.to_string().into();
            all["input"] = word.as_input().into();
            all["value"] = value.map(|value| value.to_string()).into();
            all["finite"] = self.is_finite().into();
        }
        if let Some(rows) = &self.table {
            all["table"] = rows.iter().map(|row| row_json(&self.system, row)).collect();
        }
        for Alternative { system, expanded } in &self.floors {
            all["floors"][system.name()] =
                expanded.as_ref().map_or(Json::Null, Self::json_with_terms);
        }
        all
    }

    /// Whether the expansion ends, if that has been seen or can be proved.
    fn is_finite(&self) -> Option<bool> {
        match self.tail {
            Tail::End => Some(true),
            Tail::Repeat(_) => Some(false),
            Tail::Unknown => Some(self.finiteness()?.is_finite()),
        }
    }
}
