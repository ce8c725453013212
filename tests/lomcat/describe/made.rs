//! Small files of each kind, written by hand from the formats' descriptions.

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::desk::zipped;

pub(super) const PROSE: &str = "In this lesson the children will find out how volcanoes are \
    formed and why some of them erupt with more force than others do.";

const NAMESPACES: &str = "xmlns:dc='http://purl.org/dc/elements/1.1/' xmlns:cp='urn:cp' \
    xmlns:meta='urn:meta' xmlns:w='urn:w' xmlns:xmp='http://ns.adobe.com/xap/1.0/' \
    xmlns:exif='http://ns.adobe.com/exif/1.0/' \
    xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'";

/// The entries of a package, each as its name and its text.
pub(super) type Entries = Vec<(&'static str, String)>;

pub(super) fn packed(entries: &Entries) -> Vec<u8> {
    let entries: Vec<_> = entries
        .iter()
        .map(|(name, text)| (*name, text.as_bytes()))
        .collect();
    zipped(&entries)
}

pub(super) fn tarred(entries: &Entries) -> Vec<u8> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for (name, text) in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        archive
            .append_data(&mut header, name, text.as_bytes())
            .unwrap();
    }
    archive.into_inner().unwrap().finish().unwrap()
}

pub(super) fn xmp(properties: &str) -> String {
    format!("<rdf:RDF {NAMESPACES}><rdf:Description>{properties}</rdf:Description></rdf:RDF>")
}

/// One page with some paragraphs. `info` is the entries of its properties.
pub(super) fn pdf(info: &str, xmp: &str, paragraphs: &[&str]) -> Vec<u8> {
    let drawn: String = paragraphs
        .iter()
        .map(|text| format!("({text}) Tj 0 -40 Td "))
        .collect();
    drawn_pdf(info, xmp, &drawn)
}

pub(super) fn drawn_pdf(info: &str, xmp: &str, drawn: &str) -> Vec<u8> {
    let stream = |text: &str| format!("<</Length {}>>\nstream\n{text}\nendstream", text.len());
    let objects = [
        "<</Type/Catalog/Pages 2 0 R/Metadata 6 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]/Count 1>>".to_owned(),
        "<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F \
         <</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding\
         /FirstChar 32/Widths[400]>> >> >> >>"
            .to_owned(),
        stream(&format!("BT /F 12 Tf 50 700 Td {drawn} ET")),
        format!("<<{info}>>"),
        stream(xmp),
    ];

    let mut file = "%PDF-1.4\n".to_owned();
    let mut table = "xref\n0 7\n0000000000 65535 f \n".to_owned();
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }

    let trailer = "trailer\n<</Size 7/Root 1 0 R/Info 5 0 R/ID[(a)(a)]>>";
    format!("{file}{table}{trailer}\nstartxref\n{}\n%%EOF\n", file.len()).into_bytes()
}

pub(super) fn open_xml(
    main: &'static str,
    properties: &str,
    body: (&'static str, &str),
) -> Entries {
    let relationships = format!(
        "<Relationships><Relationship Type='urn:/officeDocument' Target='{main}'/>\
         <Relationship Type='urn:/core-properties' Target='/core.xml'/></Relationships>"
    );
    vec![
        ("[Content_Types].xml", "<Types/>".to_owned()),
        ("_rels/.rels", relationships),
        (
            "core.xml",
            format!("<cp:core {NAMESPACES}>{properties}</cp:core>"),
        ),
        (body.0, format!("<w:body {NAMESPACES}>{}</w:body>", body.1)),
    ]
}

pub(super) fn docx(properties: &str, paragraphs: &[&str]) -> Vec<u8> {
    const MAIN: &str = "word/document.xml";

    let paragraph = |text| format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>");
    let body: String = paragraphs.iter().map(paragraph).collect();
    packed(&open_xml(MAIN, properties, (MAIN, &body)))
}

pub(super) fn odt() -> Entries {
    let properties = "<dc:title>Tides</dc:title><dc:creator>Last Editor</dc:creator>\
        <meta:initial-creator>Ada Fell</meta:initial-creator><meta:keyword>sea</meta:keyword>\
        <meta:creation-date>2020-03-04T10:11:12.143000000</meta:creation-date>";
    let body =
        "<h>Tides</h><p>The moon<s/>pulls<annotation><p>Ask Jo</p></annotation> the sea.</p>";
    vec![
        (
            "mimetype",
            "application/vnd.oasis.opendocument.text".to_owned(),
        ),
        (
            "meta.xml",
            format!("<all {NAMESPACES}><meta>{properties}</meta></all>"),
        ),
        ("content.xml", format!("<text>{body}</text>")),
    ]
}

pub(super) fn epub() -> Entries {
    let container = "<container><rootfiles><rootfile full-path='b/b.opf'/></rootfiles></container>";
    let book = format!(
        "<package xmlns='http://www.idpf.org/2007/opf' version='3.0'><metadata {NAMESPACES}>\
         <dc:title>Rivers</dc:title><dc:creator>Ada Fell</dc:creator><dc:language>en</dc:language>\
         </metadata><manifest><item id='c' href='c%201.xhtml'/></manifest>\
         <spine><itemref idref='c'/></spine></package>"
    );
    let chapter =
        "<html><head><title>One</title></head><body><p>Rivers <i>run</i>.</p></body></html>";
    vec![
        ("META-INF/container.xml", container.to_owned()),
        ("b/b.opf", book),
        ("b/c 1.xhtml", chapter.to_owned()),
    ]
}

pub(super) fn h5p() -> Entries {
    let manifest = r#"{"title": "Rocks &amp; soils", "language": "und", "license": "CC BY-SA",
        "licenseVersion": "4.0", "authors": [{"name": "Ada Fell", "role": "Author"},
        {"name": "Ben Tarn", "role": "Editor"}]}"#;
    vec![("h5p.json", manifest.to_owned())]
}

pub(super) fn moodle() -> Entries {
    let course = "<course><fullname>Weather</fullname><lang>$@NULL@$</lang>\
        <summary>&lt;p&gt;Rain and &lt;b&gt;wind&lt;/b&gt;.&lt;/p&gt;</summary>\
        <timecreated>1600000000</timecreated><tags><tag><rawname>Rain</rawname></tag></tags></course>";
    vec![
        (
            "users.xml",
            "<users><user><lastname>Learner</lastname></user></users>".to_owned(),
        ),
        ("course/course.xml", course.to_owned()),
    ]
}

pub(super) fn scorm() -> Entries {
    let manifest = "<manifest><organizations default='b'>\
        <organization identifier='a'><title>Old</title></organization>\
        <organization identifier='b'><title>Fire safety</title><item identifierref='r'/></organization>\
        </organizations><resources><resource identifier='r' href='start here.html'/></resources></manifest>";
    vec![
        ("imsmanifest.xml", manifest.to_owned()),
        ("start here.html", "<title>Page</title>".to_owned()),
    ]
}

pub(super) fn page() -> String {
    format!(
        "<!doctype html><html lang=en_gb><title>Untitled Document</title>\
         <meta property=og:title content=Volcanoes><meta name=keywords content='lava, ash'>\
         <meta name=DC.creator content='Ada Fell'><nav>Home, and a menu that is long enough to be \
         taken for a sentence of prose.</nav><script>x()</script><h1>Volcanoes</h1><p>{PROSE}"
    )
}

/// A picture with a title and a position in XMP, a caption in IPTC, and an artist in Exif.
pub(super) fn jpeg() -> Vec<u8> {
    let packet = xmp("<dc:title>Harbour</dc:title><exif:GPSLatitude>54,29.1N</exif:GPSLatitude>");
    let segments = [
        (
            0xe1,
            [b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes()].concat(),
        ),
        (
            0xed,
            b"Photoshop 3.0\08BIM\x04\x04\0\0\0\0\0\x0d\x1c\x02\x78\0\x08Caf\xe9 bar".to_vec(),
        ),
        (
            0xe1,
            b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x3b\0\x02\0\0\0\x09\0\0\0\x1a\0\0\0\0Ada Fell\0"
                .to_vec(),
        ),
        (0xda, Vec::new()),
    ];

    let mut file = vec![0xff, 0xd8];
    for (marker, content) in segments {
        file.extend([0xff, marker]);
        file.extend((content.len() as u16 + 2).to_be_bytes());
        file.extend(content);
    }
    file
}
