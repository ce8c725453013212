//! Classification schemes and vocabularies, with the number of records in each class.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::Catalogue;
use crate::error::{Error, Result};
use crate::model::RecordId;
use crate::vocabulary::Scheme;

/// How much a scheme is used.
pub(crate) struct SchemeUse {
    pub(crate) name: String,
    /// Only a scheme that is a known vocabulary has a title.
    pub(crate) title: Option<String>,
    /// The number of classes with records in or below them.
    pub(crate) classes: u64,
    pub(crate) records: u64,
}

/// Which part of a scheme's tree is wanted.
pub(crate) struct TreeOptions<'a> {
    /// The code or label of the class to start from, if not the top.
    pub(crate) start: Option<&'a str>,
    /// The greatest number of levels.
    pub(crate) depth: Option<usize>,
    /// Whether classes that have no records are included.
    pub(crate) has_empty_classes: bool,
}

/// One line of a tree.
pub(crate) struct Branch {
    pub(crate) code: String,
    pub(crate) label: String,
    /// The code of the class above.
    pub(crate) parent: Option<String>,
    /// The first level is 1.
    pub(crate) depth: usize,
    /// The number of records in or below the class.
    pub(crate) records: u64,
}

/// A class that the walk of a tree has yet to reach. Classes go by their positions in the scheme.
struct Visit {
    class: usize,
    parent: Option<usize>,
    depth: usize,
}

impl Catalogue {
    /// The schemes in which records are classified, the most used first.
    pub(crate) fn schemes(&self) -> Result<Vec<SchemeUse>> {
        let shelf = self.store.shelf()?;
        let schemes = self.store.schemes(&shelf)?;

        let mut uses: Vec<SchemeUse> = schemes.into_iter().map(SchemeUse::of).collect();
        uses.sort_by_key(|scheme| Reverse(scheme.records));
        Ok(uses)
    }

    /// How much one scheme or vocabulary is used.
    pub(crate) fn scheme_use(&self, name: &str) -> Result<SchemeUse> {
        let shelf = self.store.shelf()?;
        Ok(SchemeUse::of(self.store.scheme(&shelf, name)?))
    }

    /// The classes of a scheme or vocabulary, each before those below it.
    pub(crate) fn class_tree(&self, name: &str, options: &TreeOptions) -> Result<Vec<Branch>> {
        let shelf = self.store.shelf()?;
        tree(self.store.scheme(&shelf, name)?, options)
    }

    /// The labels of the classes that records have in a scheme, if any record uses it.
    pub(crate) fn labels_in_use(&self, scheme: &str) -> Result<Vec<String>> {
        let shelf = self.store.shelf()?;
        match self.store.scheme(&shelf, scheme) {
            Ok(scheme) => Ok(scheme.classes.into_iter().map(|own| own.label).collect()),
            Err(Error::Unknown { .. }) => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }

    /// The tree of each scheme that some of these records use, by its name, the most used first.
    pub(crate) fn trees_of(&self, ids: &[RecordId]) -> Result<Vec<(String, Vec<Branch>)>> {
        let shelf = self.store.shelf()?;
        let wanted: HashSet<RecordId> = ids.iter().copied().collect();
        let options = TreeOptions {
            start: None,
            depth: None,
            has_empty_classes: false,
        };

        let mut trees = Vec::new();
        for mut scheme in self.store.schemes(&shelf)? {
            scheme.keep_only(&wanted);
            trees.push((scheme.name.clone(), tree(scheme, &options)?));
        }

        trees.retain(|(_, branches)| !branches.is_empty());
        trees.sort_by_cached_key(|(_, branches)| {
            let tops = branches.iter().filter(|branch| branch.depth == 1);
            Reverse(tops.map(|branch| branch.records).sum::<u64>())
        });
        Ok(trees)
    }

    /// The number of records in or below each term of a vocabulary, in the order of its terms.
    pub(crate) fn term_counts(&self, vocabulary: &str) -> Result<Vec<u64>> {
        let shelf = self.store.shelf()?;
        let vocabulary = shelf.named(vocabulary)?;
        let mut scheme = self.store.scheme(&shelf, &vocabulary.about.name)?;

        let by_class = scheme.counts();
        let by_term = (0..vocabulary.terms().len()).map(|at| by_class[scheme.class_of_term(at)]);
        Ok(by_term.collect())
    }
}

impl SchemeUse {
    fn of(mut scheme: Scheme) -> Self {
        let classes = scheme.counts().iter().filter(|&&count| count > 0).count();
        let records = scheme.records_under(None).len();

        Self {
            title: scheme.vocabulary.map(|list| list.about.title.clone()),
            name: scheme.name,
            classes: classes as u64,
            records: records as u64,
        }
    }
}

fn tree(mut scheme: Scheme, options: &TreeOptions) -> Result<Vec<Branch>> {
    let starts = options.start.map(|name| scheme.named(name)).transpose()?;
    let counts = scheme.counts();

    // Listed classes keep their list's order, and the others go by code.
    let mut classes: Vec<usize> = (0..scheme.classes.len()).collect();
    classes.retain(|&class| options.has_empty_classes || counts[class] > 0);
    classes.sort_by_cached_key(|&class| scheme.rank(class));

    let mut tops = Vec::new();
    let mut children = vec![Vec::new(); scheme.classes.len()];
    for class in classes {
        let parents = &scheme.classes[class].parents;
        if parents.is_empty() {
            tops.push(class);
        }
        for &parent in parents {
            children[parent].push(class);
        }
    }

    let roots = starts.unwrap_or(tops);
    let visits = walk(&scheme, &roots, children, options.depth);
    let branches = visits.into_iter().map(|visit| Branch {
        code: scheme.classes[visit.class].code.clone(),
        label: scheme.classes[visit.class].label.clone(),
        parent: visit.parent.map(|at| scheme.classes[at].code.clone()),
        depth: visit.depth,
        records: counts[visit.class],
    });
    Ok(branches.collect())
}

/// Goes down from each root, depth first. A class with several parents is visited under each, but
/// opened only once.
fn walk(
    scheme: &Scheme,
    roots: &[usize],
    mut children: Vec<Vec<usize>>,
    deepest: Option<usize>,
) -> Vec<Visit> {
    let mut waiting = Vec::new();
    for &root in roots.iter().rev() {
        waiting.push(Visit {
            class: root,
            parent: scheme.classes[root].parents.first().copied(),
            depth: 1,
        });
    }

    let mut visits = Vec::new();
    while let Some(visit) = waiting.pop() {
        if deepest.is_none_or(|deepest| visit.depth < deepest) {
            for child in children[visit.class].drain(..).rev() {
                waiting.push(Visit {
                    class: child,
                    parent: Some(visit.class),
                    depth: visit.depth + 1,
                });
            }
        }
        visits.push(visit);
    }
    visits
}
