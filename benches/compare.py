#!/usr/bin/env python3
"""Times lomcat beside BaseX, Catmandu and xmllint in one run, and prints the table in docs/performance.md.

It stops if their answers disagree. It needs `cargo build --release`, and Debian's time, basex, libxml2-utils,
libcatmandu-xml-perl, libcatmandu-dbi-perl and libdbd-sqlite3-perl.
"""

import argparse
import csv
import os
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import records
from served import time_answers

LOMCAT = Path(__file__).resolve().parent.parent / "target/release/lomcat"
# Some hundreds of 100,000 records have it.
WORD = records.spelling(2000)
# A rare word, a middling one and a common one, as a person's search has.
THREE_WORDS = [WORD, records.spelling(300), records.spelling(40)]
ROUNDS = 3


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        memory = f", {self.megabytes:.0f} MB" if self.megabytes else ""
        return f"{self.seconds:.3g} s{memory}"


def measure(command: list[str], repeats: int = 1, anew: str = "") -> Run:
    """The middle one of several runs, before each of which the file `anew` is removed.

    GNU time gives the memory, since a child of this process would inherit its peak.
    """
    environment = {**os.environ, "HOME": os.getcwd(), "JAVA_ARGS": f"-Duser.home={os.getcwd()} -Xmx4g"}
    runs = []
    for _ in range(repeats):
        if anew:
            Path(anew).unlink(missing_ok=True)
        os.sync()
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", "peak", *command], env=environment, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"{command} failed: {done.stderr[-2000:]}")
        runs.append(Run(seconds, int(Path("peak").read_text()) / 1000, done.stdout.strip()))
    return middle(runs)


def middle(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def by_turns(*works: Callable[[], Run]) -> list[Run]:
    """The fastest run of each work. They take turns, since a shared machine is slow for minutes at a time."""
    rounds = [[work() for work in works] for _ in range(ROUNDS)]
    return [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]


def lomcat(catalogue: str, *arguments: str, repeats: int = 1) -> Run:
    return measure([str(LOMCAT), "-c", catalogue, *arguments], repeats)


def first_import(catalogue: str, path: str) -> Run:
    return measure([str(LOMCAT), "-c", catalogue, "import", path], anew=catalogue)


def basex(*commands: str, repeats: int = 1) -> Run:
    return measure(["basex", *(part for command in commands for part in ("-c", command))], repeats)


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs or not ours:
        sys.exit(f"The answers differ on {what}: {ours} and {theirs}")


def row(work: str, ours: Run, peer: str, theirs: Run) -> None:
    print(f"| {work} | {ours} | {peer} | {theirs} | {theirs.seconds / ours.seconds:.3g} |", flush=True)


def when_served(facet: Run) -> None:
    """Each search is for another of the commonest words, so that none is answered from the cache."""
    searches = [f"search?q={records.spelling(rank)}" for rank in range(1, 7)]
    first, *later = (Run(seconds, 0, body) for seconds, body in time_answers(LOMCAT, "all.db", searches))
    agree("the search pages", all("/record/" in run.output for run in later), True)
    row("A search page with its facets", middle(later), "BaseX, one facet", facet)
    row("The first such page after a change", first, "BaseX, one facet", facet)

    answers = [time_answers(LOMCAT, "all.db", ["oai?verb=ListSets"])[0] for _ in range(5)]
    sets = middle([Run(seconds, 0, body) for seconds, body in answers])
    agree("the sets", "subject:jacs" in sets.output, True)
    row("OAI-PMH ListSets", sets, "lomcat's `browse`", lomcat("all.db", "browse", repeats=5))


def beside_import() -> None:
    works = {
        "Import it again": ["import", "all.xml"],
        "Quality": ["quality"],
        "Count the records that fail JORUM": ["count", "fails:jorum"],
        "Duplicates": ["duplicates"],
        "Export to XLSX": ["export", "-o", "out.xlsx"],
        "Take that back": ["import", "out.xlsx"],
    }
    loaded, first, *runs = by_turns(
        partial(basex, "SET FTINDEX true", "SET STEMMING true", "CREATE DB b all.xml"),
        partial(first_import, "all.db", "all.xml"),
        *(partial(lomcat, "all.db", *arguments) for arguments in works.values()),
    )

    row("Import, with full text", first, "BaseX", loaded)
    for work, run in zip(works, runs, strict=True):
        row(work, run, "lomcat's import", first)


def beside_basex(count: int) -> None:
    agree("the count", lomcat("all.db", "count").output, basex("OPEN b", "XQUERY count(//*:lom)").output)
    hits = f"XQUERY //*:lom[*:general//*:string/text() contains text '{WORD}']/*:general/*:title/string()"
    ours = lomcat("all.db", "find", WORD, "--columns", "title", "--format", "csv", repeats=9)
    theirs = basex("OPEN b", hits, repeats=3)
    agree("the hits", sorted(ours.output.splitlines()[1:]), sorted(theirs.output.splitlines()))
    row("Find a word", ours, "BaseX", theirs)
    searched = lomcat("all.db", "search", *THREE_WORDS, "--limit", "10", "--format", "csv", repeats=9)
    agree("the length of a search", len(searched.output.splitlines()), 11)
    row("Search for three words", searched, "BaseX, one word", theirs)
    groups = "XQUERY for $t in //*:learningResourceType/*:value group by $v := string($t) return $v || ',' || count($t)"
    ours, theirs = lomcat("all.db", "facet", "type", "--format", "csv", repeats=9), basex("OPEN b", groups, repeats=3)
    agree("the facet", sorted(csv.reader(ours.output.splitlines()[1:])), sorted(csv.reader(theirs.output.splitlines())))
    row("Facet", ours, "BaseX", theirs)
    when_served(theirs)

    exports = (partial(lomcat, "all.db", "export", "-o", path) for path in ["out.xml", "out.csv", "out.jsonld"])
    theirs, as_lom, as_csv, as_json = by_turns(partial(basex, "OPEN b", "EXPORT exported"), *exports)
    row("Export to LOM", as_lom, "BaseX", theirs)
    row("Export to CSV", as_csv, "lomcat's LOM", as_lom)
    row("Export to JSON-LD", as_json, "lomcat's LOM", as_lom)
    agree("the export", count, sum(line.startswith("<lom ") for line in open("out.xml", encoding="utf-8")))


def beside_xmllint(schema: Path) -> None:
    """Both stop this run if they find an error."""
    Path("records.xsd").write_text(
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:lom="{records.NAMESPACE}">'
        f'<import namespace="{records.NAMESPACE}" schemaLocation="{schema.as_uri()}"/><element name="records"><complexType>'
        '<sequence><element ref="lom:lom" maxOccurs="unbounded"/></sequence></complexType></element></schema>'
    )
    theirs, of_catalogue, of_file = by_turns(
        partial(measure, ["xmllint", "--nonet", "--noout", "--stream", "--schema", "records.xsd", "all.xml"]),
        partial(lomcat, "all.db", "validate", "--severity", "error"),
        partial(lomcat, "all.db", "validate", "--severity", "error", "--file", "all.xml"),
    )
    row("Validate the catalogue", of_catalogue, "xmllint", theirs)
    row("Validate the file", of_file, "xmllint", theirs)


def on_a_tenth(count: int) -> None:
    records.write_collection(Path("tenth.xml"), count)
    records.write_singly(Path("single"), count)
    load = "catmandu import XML --path lom --file tenth.xml to DBI --data_source dbi:SQLite:catmandu.db --transaction 1"
    theirs, first, singly = by_turns(
        partial(measure, load.split(), anew="catmandu.db"),
        partial(first_import, "tenth.db", "tenth.xml"),
        partial(first_import, "single.db", "single"),
    )
    row(f"Import {count:,}", first, "Catmandu, with no index", theirs)
    agree("the count", (count,), sqlite3.connect("catmandu.db").execute("SELECT count(*) FROM data").fetchone())
    row(f"Import {count:,} files", singly, "lomcat, one file", first)
    row(f"Publish {count:,}", lomcat("tenth.db", "publish", "site"), "lomcat's import", first)
    row(f"Set a field on {count:,}", lomcat("tenth.db", "set", "--all", "keyword+=new"), "lomcat's import", first)
    row("Undo that", lomcat("tenth.db", "undo"), "lomcat's import", first)


def suggest_for(source: str) -> Run:
    """One record in ten keeps its JACS class, and is learnt from."""
    with open(source, encoding="utf-8") as lines, open("lacking.xml", "w", encoding="utf-8") as lacking:
        number = 0
        for line in lines:
            number += line.count("<lom ")
            lacking.write(line.replace(">JACS<", ">house<") if number % 10 else line)

    Path("lacking.db").unlink(missing_ok=True)
    lomcat("lacking.db", "import", "lacking.xml")
    return lomcat("lacking.db", "suggest", "--scheme", "jacs", "--format", "csv")


def on_ten_times(count: int) -> None:
    records.write_collection(Path("large.xml"), count)
    row(f"Import {count:,}", lomcat("large.db", "import", "large.xml"), "lomcat, a tenth", first_import("all.db", "all.xml"))
    Path("large.xml").unlink()
    for work in (["validate", "--severity", "error"], ["export", "-o", "out.xml"], ["quality"], ["duplicates"]):
        row(f"{work[0].capitalize()} {count:,}", lomcat("large.db", *work), "lomcat, a tenth", lomcat("all.db", *work))


def compare(count: int, schema: Path | None, is_large: bool) -> None:
    records.write_collection(Path("all.xml"), count)
    print("| Work | lomcat | Beside | Its figures | Ratio |\n|---|---|---|---|---|")
    beside_import()
    beside_basex(count)
    if schema:
        beside_xmllint(schema)
    on_a_tenth(count // 10)
    row("Suggest classes", suggest_for("all.xml"), "lomcat, a tenth", suggest_for("tenth.xml"))
    if is_large:
        on_ten_times(count * 10)
    catalogue, xml = (Path(name).stat().st_size for name in ("all.db", "all.xml"))
    print(f"\nThe XML has {xml / 1e6:.0f} MB, and the catalogue {catalogue / xml:.0%} of that.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--schema", type=lambda name: Path(name).resolve(), help="the IEEE's lomStrict.xsd, for xmllint")
    parser.add_argument("--large", action="store_true", help="also run on ten times as many records")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compare(options.records, options.schema, options.large)
