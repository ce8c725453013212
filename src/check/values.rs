//! Checking the length and form of values.

use super::Severity;
use super::check::Pass;
use super::datatype::Form;
use crate::model::{Node, Shape, Value, display};
use crate::text::phrase;

/// A text is too wordy at this many times the advised number of words.
const WORDINESS: f64 = 1.5;

impl Pass<'_, '_> {
    pub(super) fn check_values(&mut self, trail: &[&Node]) {
        let node = trail[trail.len() - 1];
        for value in node.values.iter().filter(|value| !value.text.is_empty()) {
            self.check_length(node, value);
            self.check_form(node, value);
            self.check_term(trail, value);
            if self.selection.is_none() && node.element.shape() == Shape::Strings {
                self.check_language(node, value);
            }
        }
    }

    /// Reports a finding whose message begins with the element and the value.
    pub(super) fn object(
        &mut self,
        severity: Severity,
        rule: &'static str,
        node: &Node,
        value: &Value,
        rest: &str,
    ) {
        let message = format!(
            "{} {} {rest}",
            node.element.label(),
            phrase::quoted(&display::text(node.element, value))
        );
        self.report(severity, node.element, rule, node, message);
    }

    fn check_length(&mut self, node: &Node, value: &Value) {
        let (rule, text) = (self.rules.of(node.element), &value.text);
        let past = |limit: Option<usize>| {
            limit.filter(|limit| text.len() > *limit && text.chars().count() > *limit)
        };
        let length = || text.chars().count();
        if let Some(max) = past(rule.max_length) {
            self.object(
                Severity::Error,
                "length",
                node,
                value,
                &format!(
                    "has {} characters, and {} allows {max}.",
                    length(),
                    self.profile.name
                ),
            );
        } else if let Some(advised) =
            past(rule.advised_length.filter(|_| rule.max_length.is_none()))
        {
            self.object(
                Severity::Warning,
                "length",
                node,
                value,
                &format!(
                    "has {} characters. Other systems may cut it to {advised}.",
                    length()
                ),
            );
        } else if let Some(advised) = rule.advised_words
            && let count = text.split_whitespace().count()
            && count as f64 > advised as f64 * WORDINESS
        {
            self.object(
                Severity::Advice,
                "length",
                node,
                value,
                &format!("has {count} words. About {advised} are read more easily."),
            );
        }
    }

    /// Only the gravest fault of form is reported.
    fn check_form(&mut self, node: &Node, value: &Value) {
        let rule = self.rules.of(node.element);
        let standard = Form::of(node.element.datatype()).filter(|_| self.selection.is_none());
        let forms = [
            (rule.datatype, Severity::Error),
            (standard, Severity::Error),
            (rule.advised_datatype, Severity::Warning),
        ];
        let fault = forms
            .into_iter()
            .find_map(|(form, severity)| Some((form?.noun(), form?.fault(&value.text)?, severity)));
        if let Some((noun, help, severity)) = fault {
            self.object(
                severity,
                "datatype",
                node,
                value,
                &format!("is not {noun}.{help}"),
            );
        }
        if rule
            .pattern
            .as_ref()
            .is_some_and(|pattern| !pattern.regex.is_match(&value.text))
        {
            self.object(
                Severity::Error,
                "pattern",
                node,
                value,
                &format!("is not {}.", rule.pattern_meaning().unwrap_or_default()),
            );
        }
    }

    fn check_language(&mut self, node: &Node, value: &Value) {
        let Some((tag, help)) = value
            .qualifier
            .as_deref()
            .and_then(|tag| Some((tag, Form::Language.fault(tag)?)))
        else {
            return;
        };
        let severity = if Form::LanguageTag.fault(tag).is_some() {
            Severity::Error
        } else {
            Severity::Warning
        };
        self.object(
            severity,
            "language-tag",
            node,
            value,
            &format!(
                "is marked {}, which is not {}.{help}",
                phrase::quoted(tag),
                Form::Language.noun()
            ),
        );
    }
}
