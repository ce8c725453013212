"""Made-up LOM records of about 4 KB, for measuring speed. A count and a seed always give the same bytes.

Words and people are long-tailed, and optional elements come and go, as in real collections.
"""

import random
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

NAMESPACE = "http://ltsc.ieee.org/xsd/LOM"
SPELLINGS = 40_000

# An element's terms, and the share of records that have it.
TEACHING = {
    "interactivityType": ("active,expositive,mixed", 0.7),
    "learningResourceType": ("exercise,simulation,diagram,narrative text,exam,slide,lecture,table", 1.5),
    "interactivityLevel": ("low,medium,high", 0.4),
    "intendedEndUserRole": ("learner,learner,teacher", 1),
    "context": ("school,higher education,training", 1),
    "difficulty": ("very easy,easy,medium,difficult", 0.5),
}


def tag(path: str, *content: str) -> str:
    inner = "".join(content)
    for name in reversed(path.split("/")):
        inner = f"<{name}>{inner}</{name}>"
    return inner


def string(name: str, text: str) -> str:
    return tag(name, f'<string language="en-GB">{text}</string>')


def term(name: str, value: str) -> str:
    return tag(name, tag("source", "LOMv1.0"), tag("value", value))


def uri(kind: str, number: int) -> str:
    return tag("identifier", tag("catalog", "URI"), tag("entry", f"https://bench.example/{kind}/{number}"))


def spelling(rank: int) -> str:
    """A different pronounceable word for each rank."""
    digits, word = rank * 7919 % 1_000_003 + 90, ""
    while digits:
        digits, syllable = divmod(digits, 90)
        word += "bdfghjklmnprstv"[syllable // 6] + ["a", "e", "i", "o", "u", "en"][syllable % 6]
    return word


class Writer(random.Random):
    words = [spelling(rank) for rank in range(SPELLINGS)]
    frequencies = list(accumulate(1 / rank for rank in range(1, SPELLINGS + 1)))

    def prose(self, least: int, most: int) -> str:
        return " ".join(self.choices(self.words, cum_weights=self.frequencies, k=self.randint(least, most)))

    def times(self, share: float) -> range:
        return range(int(share + self.random()))

    def day(self) -> str:
        return tag("date/dateTime", f"20{self.randrange(25):02}-{self.randint(1, 12):02}-{self.randint(1, 28):02}")

    def person(self, population: int) -> str:
        rank = int(population ** self.random())
        family, given, employer = (self.words[at].capitalize() for at in (rank + 999, rank % 997, rank % 199))
        lines = [f"N:{family};{given};;;", f"FN:{given} {family}", f"ORG:{employer} School", f"EMAIL:{rank}@bench.example"]
        return tag("entity", "\n".join(["BEGIN:VCARD", "VERSION:3.0", *lines, "END:VCARD"]))

    def credit(self, role: str, population: int, people: int = 1) -> str:
        return tag("contribute", term("role", role), *(self.person(population) for _ in range(people)), self.day())

    def classes(self, purpose: str, scheme: str, *codes: str) -> str:
        taxa = (tag("taxon", tag("id", code), string("entry", f"The class numbered {code}")) for code in codes)
        return tag("classification", term("purpose", purpose), tag("taxonPath", string("source", scheme), *taxa))

    def general(self, number: int) -> Iterator[str]:
        yield uri("resource", number) + string("title", self.prose(3, 8).capitalize())
        yield tag("language", self.choice(["en-GB"] * 7 + ["cy", "de", "fr"]))
        yield from (string("description", self.prose(25, 110) + " &amp; thé.") for _ in self.times(0.95))
        yield from (string("keyword", self.prose(1, 2)) for _ in range(self.randrange(8)))
        yield from (term("aggregationLevel", self.choice("1234")) for _ in self.times(0.4))

    def life_cycle(self) -> Iterator[str]:
        yield from (string("version", self.choice("123") + ".0") for _ in self.times(0.5))
        yield from (term("status", self.choice(["final"] * 7 + ["draft"])) for _ in self.times(0.7))
        yield self.credit("author", 30_000, self.randint(1, 3))
        yield from (self.credit("publisher", 200) for _ in self.times(0.9))

    def educational(self) -> Iterator[str]:
        for name, (terms, share) in TEACHING.items():
            yield from (term(name, value) for value in self.sample(terms.split(","), len(self.times(share))))
        youngest = self.randint(5, 18)
        yield from (string("typicalAgeRange", f"{youngest}-{youngest + 3}") for _ in self.times(0.7))
        yield from (tag("typicalLearningTime/duration", f"PT{self.randint(5, 55)}M") for _ in self.times(0.5))

    def categories(self, number: int) -> Iterator[str]:
        yield tag("general", *self.general(number)) + tag("lifeCycle", *self.life_cycle())
        about = tag("metadataSchema", "LOMv1.0") + tag("language", "en-GB")
        yield tag("metaMetadata", uri("record", number), self.credit("creator", 50), about)
        size = (tag("size", str(self.randrange(10**8))) for _ in self.times(0.6))
        kind = tag("format", self.choice(["text/html", "application/pdf", "video/mp4", "image/png"]))
        yield tag("technical", kind, *size, tag("location", f"https://bench.example/file/{number}"))
        yield tag("educational", *self.educational())
        licence = (string("description", "https://creativecommons.org/licenses/by-sa/4.0/") for _ in self.times(0.9))
        yield tag("rights", term("cost", "no"), term("copyrightAndOtherRestrictions", "yes"), *licence)
        whole = tag("resource", uri("resource", self.randint(0, number)))
        yield from (tag("relation", term("kind", "ispartof"), whole) for _ in self.times(0.2))
        for _ in self.times(0.1):
            yield tag("annotation", self.person(500), self.day(), string("description", self.prose(8, 30)))
        letter = self.choice("ABCFGHKLMNQVWX")
        yield self.classes("discipline", "JACS", f"{letter}000", f"{letter}{self.randint(1, 9)}00")
        yield from (self.classes("educational level", "UKEL", f"ukel{self.randint(1, 12)}") for _ in self.times(0.6))


def records(count: int, seed: int = 1484) -> Iterator[str]:
    writer = Writer(seed)
    for number in range(count):
        yield f'<lom xmlns="{NAMESPACE}">{"".join(writer.categories(number))}</lom>\n'


def write_collection(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write("<records>\n")
        file.writelines(records(count))
        file.write("</records>\n")


def write_singly(folder: Path, count: int) -> None:
    folder.mkdir()
    for number, record in enumerate(records(count)):
        (folder / f"{number:06}.xml").write_text(record, encoding="utf-8")
