//! A crosswalk's losses as a page, with what people would miss first and bookkeeping last.

use std::cmp::Reverse;

use super::Losses;
use super::effects::Effect;
use crate::format::losses::Fate;
use crate::report::page::{Bar, Grade, Page, Scope, Section};
use crate::report::topic::{Topic, Weight};
use crate::text::phrase;

/// So many losses are named in the headline.
const HEADLINED: usize = 3;
/// So many losses of content lead the report. The rest follow the example.
const LEADING: usize = 8;

impl Losses {
    pub(crate) fn page(&self, scope: &Scope) -> Page {
        let title = format!("Crosswalk to {}", self.format.description());
        let mut page = Page::new(&title, scope, self.headline());
        page.introduction = format!(
            "This report shows what happens to {} on being sent out in this format, to a \
             harvester or any other service. The catalogue itself keeps everything.",
            phrase::counted(self.summary.records, "record"),
        );

        let total = self.summary.losses.total();
        let share = |count: u64| phrase::percent(count, total.values());
        page.add_figure(share(total.kept), "of values arrive unchanged");
        page.add_figure(share(total.approximated), "arrive in another form");
        page.add_figure(share(total.lost), "are left behind");

        page.sections.extend(self.missed());
        page.sections.extend(self.example());
        page.add_section(
            "What fewer records would lose",
            "People would miss these too.",
            self.bars(Fate::Lost, Weight::Content)
                .into_iter()
                .skip(LEADING)
                .collect(),
        );
        page.add_section(
            "What would arrive in another form",
            "People would see these, but under another name or with less detail.",
            self.bars(Fate::Approximated, Weight::Content),
        );
        page.sections.extend(self.unharmed());

        page.add_section(
            "Finer details",
            "These would be left behind or changed too, but few people would look for them.",
            self.all_bars(Weight::Detail),
        );
        page.add_section(
            "Bookkeeping",
            "These would be left behind or changed too. They are about the records, not the resources.",
            self.all_bars(Weight::Bookkeeping),
        );
        page
    }

    /// The few greatest losses, as a sentence.
    pub(crate) fn headline(&self) -> String {
        let missed = self.ranked(Fate::Lost, Weight::Content);
        if missed.is_empty() {
            let total = self.summary.losses.total();
            let sentence = match (total.lost, total.approximated) {
                (0, 0) => "Everything would arrive as it is.",
                (0, _) => "Everything would arrive, though some of it in another form.",
                _ => "Only finer details or bookkeeping would be left behind.",
            };
            return sentence.to_owned();
        }

        let greatest = missed.iter().take(HEADLINED);
        let losses = greatest.map(|(topic, effect)| of_records(*topic, effect));
        let opening = if missed.len() > HEADLINED {
            "Above all, people"
        } else {
            "People"
        };
        format!("{opening} would miss {}.", phrase::list(losses, "and"))
    }

    /// The content that most records would lose, if any would.
    pub(crate) fn missed(&self) -> Option<Section> {
        let mut bars = self.bars(Fate::Lost, Weight::Content);
        bars.truncate(LEADING);
        if bars.is_empty() {
            return None;
        }

        let explanation = "Each bar shows the records that would lose some or all of it.";
        Some(Section {
            bars,
            ..Section::new("What people would miss", explanation)
        })
    }

    /// The content that every record keeps whole.
    fn unharmed(&self) -> Option<Section> {
        let effects = &self.survey.effects;
        let mut topics = self.ranked(Fate::Kept, Weight::Content);
        topics.retain(|(topic, _)| {
            !effects.lost.contains_key(topic) && !effects.approximated.contains_key(topic)
        });
        if topics.is_empty() {
            return None;
        }

        let names = phrase::list(topics.iter().map(|(topic, _)| topic.name), "and");
        let sentence = format!("Every record keeps whatever it has of {names}.");
        Some(Section::new("What would arrive whole", &sentence))
    }

    /// The first record that suffers the greatest loss, or else the commonest change.
    fn example(&self) -> Option<Section> {
        let fates = [Fate::Lost, Fate::Approximated, Fate::Kept].into_iter();
        let mut effects = fates.flat_map(|fate| self.ranked(fate, Weight::Content));
        let (_, effect) = effects.next()?;
        let record = effect.affected.first.first()?;

        let explanation = format!(
            "This is record {}, without its bookkeeping. The small print is the format's own name \
             for a field.",
            record.id
        );
        Some(Section {
            comparison: effect.comparison.clone(),
            ..Section::new("One record, before and after", &explanation)
        })
    }

    /// The topics of one weight that meet a fate, with those of most records first.
    fn ranked(&self, fate: Fate, weight: Weight) -> Vec<(Topic, &Effect)> {
        let effects = &self.survey.effects;
        let by_topic = match fate {
            Fate::Kept => &effects.kept,
            Fate::Approximated => &effects.approximated,
            Fate::Lost => &effects.lost,
        };

        let mut ranked: Vec<(Topic, &Effect)> = by_topic
            .iter()
            .map(|(topic, effect)| (*topic, effect))
            .filter(|(topic, _)| topic.weight == weight)
            .collect();
        ranked.sort_by_key(|(_, effect)| Reverse(effect.affected.count));
        ranked
    }

    fn bars(&self, fate: Fate, weight: Weight) -> Vec<Bar> {
        let bar = |(topic, effect): (Topic, &Effect)| {
            let label = phrase::capitalised(&of_records(topic, effect));
            Bar {
                remark: effect.remark(),
                examples: effect.examples(),
                ..Bar::finding(
                    label,
                    Grade::Altered(fate),
                    &effect.affected,
                    self.summary.records,
                )
            }
        };
        self.ranked(fate, weight).into_iter().map(bar).collect()
    }

    /// What is lost, and then what is approximated, which has a remark to say how.
    fn all_bars(&self, weight: Weight) -> Vec<Bar> {
        let mut bars = self.bars(Fate::Lost, weight);
        bars.extend(self.bars(Fate::Approximated, weight));
        bars
    }
}

/// As in "the educational level of 1,965 records".
fn of_records(topic: Topic, effect: &Effect) -> String {
    let records = phrase::counted(effect.affected.count, "record");
    format!("{} of {records}", topic.name)
}
