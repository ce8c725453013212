//! Checking the length and form of values. Each message here follows the element and the value.

use super::datatype::Form;
use super::pass::{Fault, Pass, Trail};
use super::{Rule, RuleKind, Severity};
use crate::model::{Element, Shape, Value};
use crate::text::phrase;

/// A text is too wordy at this many times the advised number of words.
const WORDINESS: f64 = 1.5;

impl<'p> Pass<'p, '_> {
    pub(super) fn check_values(&mut self, trail: &Trail) {
        let node = trail.node();
        let rule = self.rules.of(node.element);

        for (place, value) in node.values.iter().enumerate() {
            if value.text.is_empty() {
                continue;
            }

            let faults = [
                self.length_fault(rule, &value.text),
                self.form_fault(node.element, &value.text),
                pattern_fault(rule, &value.text),
                self.term_fault(trail, value),
                self.language_fault(node.element, value),
            ];
            for fault in faults.into_iter().flatten() {
                self.report_value(trail, place, fault);
            }
        }
    }

    fn length_fault(&self, rule: &Rule, text: &str) -> Option<Fault<'p>> {
        // No text has more characters than bytes, so most need no counting.
        if let Some(limit) = rule.max_length.or(rule.advised_length)
            && text.len() > limit
            && let length = text.chars().count()
            && length > limit
        {
            return Some(if rule.max_length.is_some() {
                let name = self.profile_name();
                let message = format!("has {length} characters, and {name} allows {limit}.");
                Fault::new(Severity::Error, RuleKind::Length, message)
            } else {
                let message =
                    format!("has {length} characters. Other systems may cut it to {limit}.");
                Fault::new(Severity::Warning, RuleKind::Length, message)
            });
        }

        let advised = rule.advised_words?;
        let count = text.split_whitespace().count();
        if count as f64 <= advised as f64 * WORDINESS {
            return None;
        }

        let message = format!("has {count} words. About {advised} are read more easily.");
        Some(Fault::new(Severity::Advice, RuleKind::Length, message))
    }

    /// Only the gravest fault of form is reported.
    fn form_fault(&self, element: Element, text: &str) -> Option<Fault<'p>> {
        let rule = self.rules.of(element);
        let standard = match self.selection {
            Some(_) => None,
            None => Form::of(element.datatype()),
        };
        let fault = |form: Option<Form>, severity: Severity| {
            let form = form?;
            let help = form.fault(text)?;
            let message = format!("is not {}.{help}", form.noun());
            Some(Fault::new(severity, RuleKind::Datatype, message))
        };

        fault(rule.datatype, Severity::Error)
            .or_else(|| fault(standard, Severity::Error))
            .or_else(|| fault(rule.advised_datatype, Severity::Warning))
    }

    fn language_fault(&mut self, element: Element, value: &Value) -> Option<Fault<'p>> {
        if self.selection.is_some() || element.shape() != Shape::Strings {
            return None;
        }

        let tag = value.qualifier.as_deref()?;
        if self.sound_tag.as_deref() == Some(tag) {
            return None;
        }
        let Some(help) = Form::Language.fault(tag) else {
            self.sound_tag = Some(tag.to_owned());
            return None;
        };

        let severity = if Form::LanguageTag.fits(tag) {
            Severity::Warning
        } else {
            Severity::Error
        };

        let message = format!(
            "is marked {}, which is not {}.{help}",
            phrase::quoted(tag),
            Form::Language.noun()
        );
        Some(Fault::new(severity, RuleKind::LanguageTag, message))
    }
}

fn pattern_fault(rule: &Rule, text: &str) -> Option<Fault<'static>> {
    if rule.pattern.as_ref()?.regex.is_match(text) {
        return None;
    }

    let message = format!("is not {}.", rule.pattern_meaning()?);
    Some(Fault::new(Severity::Error, RuleKind::Pattern, message))
}
