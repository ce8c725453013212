"""Compares a MARC file, as pymarc reads it, with what lomcat made of it.

The arguments are the file, lomcat's listing of it as JSON, and lomcat's export of it as MARCXML.
"""

import json
import re
import sys
import unicodedata

import pymarc

source, listing, exported = sys.argv[1:]


def read(path: str) -> list[pymarc.Record]:
    if path.endswith(".xml"):
        return pymarc.parse_xml_to_array(path)
    with open(path, "rb") as file:
        return list(pymarc.MARCReader(file, force_utf8="utf8" in path))


def words(text: str) -> list[str]:
    return re.findall(r"\w+", unicodedata.normalize("NFC", text).lower())


def line(field: pymarc.Field) -> tuple:
    """A hash sign and a backslash are ways of writing a blank."""
    if field.is_control_field():
        return field.tag, field.data.replace("#", " ")
    subfields = [(code, unicodedata.normalize("NFC", text)) for code, text in field.subfields if text]
    return field.tag, re.sub(r"[#\\]", " ", "".join(field.indicators)), subfields


def cell(row: dict, name: str) -> str:
    value = row[name] or ""
    return " ".join(value) if isinstance(value, list) else value


with open(listing, encoding="utf-8") as file:
    rows = json.load(file)

for record, row, again in zip(read(source), rows, read(exported), strict=True):
    for title in record.get_fields("245"):
        assert words(" ".join(title.get_subfields(*"abnp"))) == words(cell(row, "title")), row

    people = set(words(cell(row, "contributor")))
    for name in record.get_fields("100", "110", "700", "710"):
        if name.tag.startswith("1") or "t" not in name:
            assert set(words(name["a"])) <= people, (name, row)
    for name in record.get_fields("100"):
        if "e" not in name and "4" not in name:
            assert set(words(name["a"])) <= set(words(cell(row, "author"))), (name, row)

    for link in record.get_fields("856"):
        if link.indicator2 != "2":
            for address in link.get_subfields("u"):
                assert address.strip() in cell(row, "location"), (address, row)

    written = [line(field) for field in again.fields]
    for field in record.fields:
        assert line(field) in written, (line(field), written)

print(len(rows))
