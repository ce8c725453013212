//! The formats that records are offered in.

use super::{Failure, OAI, XSI};
use crate::catalogue::{ExportOptions, PublicView};
use crate::error::Result;
use crate::format::{Format, marc};
use crate::model::{Extension, ExtensionKind, IEEE_NAMESPACE, Record, RecordId};

const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";

/// A format, as the protocol describes it.
pub(super) struct Prefix {
    pub(super) name: &'static str,
    pub(super) namespace: &'static str,
    pub(super) schema: &'static str,
    format: Format,
}

pub(super) static PREFIXES: [Prefix; 3] = [
    Prefix {
        name: "oai_dc",
        namespace: "http://www.openarchives.org/OAI/2.0/oai_dc/",
        schema: "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
        format: Format::DublinCore,
    },
    Prefix {
        name: "lom",
        namespace: IEEE_NAMESPACE,
        schema: "http://ltsc.ieee.org/xsd/lomv1.0/lomLoose.xsd",
        format: Format::Lom,
    },
    Prefix {
        name: "marcxml",
        namespace: marc::NAMESPACE,
        schema: marc::SCHEMA,
        format: Format::MarcXml,
    },
];

impl Prefix {
    pub(super) fn named(name: &str) -> Result<&'static Self, Failure> {
        PREFIXES
            .iter()
            .find(|prefix| prefix.name == name)
            .ok_or(Failure::CannotDisseminateFormat)
    }

    /// A record as the one element that goes inside `metadata`.
    pub(super) fn metadata(
        &self,
        view: &PublicView,
        id: RecordId,
        mut record: Record,
    ) -> Result<String> {
        record.root.rework(&mut |node| {
            node.extensions.retain(|extension| !would_clash(extension));
        });
        let options = ExportOptions {
            strict: true,
            ..self.format.into()
        };
        let document = view.document(id, &record, &options)?;
        let (_declaration, root) = document.split_once('\n').unwrap_or_default();

        // The protocol wants a schema's location, which the writer of LOM does not give.
        let Some(rest) = root.strip_prefix("<lom ") else {
            return Ok(root.to_owned());
        };
        let location = format!("{} {}", self.namespace, self.schema);
        Ok(format!(
            "<lom {XSI} xsi:schemaLocation=\"{location}\" {rest}"
        ))
    }
}

/// The response needs the prefix `xsi`, and its schemas would judge what is in their namespaces.
fn would_clash(extension: &Extension) -> bool {
    let declares = |namespace: &str| extension.content.contains(&format!("=\"{namespace}"));
    let is_element = extension.kind == ExtensionKind::Element;

    extension.name.starts_with("xsi:") || (is_element && (declares(OAI) || declares(DUBLIN_CORE)))
}
