//! Giving a record a class that was suggested, and settling one that is unconfirmed.

use super::notation::class;
use super::{Column, Editor};
use crate::error::Result;
use crate::model::{Element, Node, Record, unconfirmed};

/// What is to be done about one class of one record.
#[derive(Clone)]
pub(crate) struct Decision {
    /// The class as a cell has it, such as `Geology [jacs/F600]`.
    pub(crate) class: String,
    pub(crate) verdict: Verdict,
}

/// Who stands behind a class, if anyone.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    /// Only lomcat does, with this confidence.
    Proposed(f32),
    Accepted,
    /// A person says that it is wrong. Only an unconfirmed class goes for that.
    Rejected,
}

impl Decision {
    /// A person's choice of classes for a record. Any other that was unconfirmed is rejected.
    pub(crate) fn settling(unconfirmed: &[String], accepted: Vec<String>) -> Vec<Self> {
        let mut decisions = Vec::new();
        for class in unconfirmed {
            if !accepted.contains(class) {
                decisions.push(Self {
                    class: class.clone(),
                    verdict: Verdict::Rejected,
                });
            }
        }
        for class in accepted {
            decisions.push(Self {
                class,
                verdict: Verdict::Accepted,
            });
        }
        decisions
    }
}

/// A taxon path as a cell has it, without its purpose.
pub(crate) fn path_text(path: &Node) -> String {
    class::text(path, None)
}

impl Editor<'_> {
    /// A class that the record lacks is added under `purpose`, such as `discipline`.
    pub(crate) fn decide(
        &self,
        record: &mut Record,
        purpose: &str,
        decision: &Decision,
    ) -> Result<()> {
        if decision.verdict == Verdict::Rejected {
            withdraw(record, &decision.class);
            return Ok(());
        }

        let paths = record.root.find(Element::TAXON_PATH);
        let before: Vec<String> = paths.into_iter().map(path_text).collect();
        if !before.contains(&decision.class) {
            let text = format!("{purpose}: {}", decision.class);
            self.add_values(record, &Column::named("classification")?, &[text])?;
        }

        record.root.rework(&mut |node| {
            if node.element != Element::TAXON_PATH {
                return;
            }
            let text = path_text(node);
            match decision.verdict {
                Verdict::Proposed(confidence) if !before.contains(&text) => {
                    unconfirmed::mark(node, confidence);
                }
                Verdict::Accepted if text == decision.class => unconfirmed::unmark(node),
                _ => {}
            }
        });
        Ok(())
    }
}

/// A classification goes too if nothing but its purpose would be left.
fn withdraw(record: &mut Record, class: &str) {
    record.root.children.retain_mut(|node| {
        if node.element != Element::CLASSIFICATION {
            return true;
        }

        let count = node.children.len();
        node.children
            .retain(|path| !unconfirmed::is_marked(path) || path_text(path) != class);

        let is_untouched = node.children.len() == count;
        let mut children = node.children.iter();
        is_untouched
            || !node.extensions.is_empty()
            || children.any(|child| child.element != Element::PURPOSE)
    });
}
