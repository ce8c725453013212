//! The ways past a refusal or a warning, as data. The shell words each as a command or a flag, and
//! a page may offer it as a link, so the library names neither.

/// What a person can do next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    // Profiles.
    /// Look at the terms of the vocabulary with this name.
    SeeTerms(String),
    /// Load a corrected version of a profile.
    ReloadProfile,

    // Changes and history.
    /// Look at the list of changes.
    SeeHistory,
    /// Undo the change with this number, which is itself an undoing.
    Redo(i64),
    /// Let a backup take the place of a different catalogue.
    ReplaceCatalogue,
    /// Choose some records, or say that all are meant.
    ChooseRecords,
    /// Say who wrote a review.
    NameReviewer,
    /// Give a review a comment or stars.
    GiveReview,
    /// Keep a value that has spaces together.
    QuoteValue,
    /// Put a condition before the assignments, or mark its value as one to assign.
    QueryFirst,
    /// Give the field with this name a value, rather than add one to it.
    Assign(String),

    // SQL.
    /// Look at the views and their columns.
    SeeViews,

    // Vocabularies.
    /// Say which columns of a table hold a vocabulary's codes and labels.
    NameVocabularyColumns,
    /// Give a vocabulary a name that is easy to type.
    SimplifyVocabularyName,
    /// Give a vocabulary a name that is not taken.
    RenameVocabulary,
    /// Look at the mappings that are remembered.
    SeeMappings,

    // Facets.
    /// Look at the classes as a tree.
    BrowseClasses,
    /// Repair the terms that miss their vocabulary's spelling.
    RepairTerms,
    /// Count a field's values without clustering them.
    ListValuesAsTheyAre,

    // Serving and harvesting.
    /// Serve at another address or port.
    ListenElsewhere,
    /// Open the desk at another port.
    ChoosePort,
    /// Say which server to harvest.
    NameServer,
    /// Look at the list of the servers that are remembered.
    SeeServers,

    // Importing.
    /// Take the source's version of a record.
    Overwrite,
    /// Delete a record that its server has deleted, although it was edited here.
    OverwriteToDelete,
    /// Say which encoding a file is in.
    NameEncoding,
    /// Say which of a sheet's columns holds the titles.
    NameTitleColumn,
    /// Say whether the day or the month comes first in dates.
    NameDateOrder,
    /// Read one of the worksheets with these names.
    PickSheet(Vec<String>),
    /// Fetch the whole of a list from its OAI-PMH server.
    Harvest,
    /// Make records from files that are resources, and hold no records.
    Describe,
    /// Import a package for its own metadata.
    ImportPackage,
}
