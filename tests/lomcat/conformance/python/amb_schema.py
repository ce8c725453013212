"""Prints each fault that AMB's JSON Schema finds in a folder of files, and then their number."""

import json
import sys
from pathlib import Path

import jsonschema
import referencing

schemas, folder = map(Path, sys.argv[1:])


def load(path: Path) -> dict:
    return json.loads(path.read_text(encoding="utf-8"))


documents = [load(path) for path in schemas.glob("*.json")]
registry = referencing.Registry().with_resources(
    (document["$id"], referencing.jsonschema.DRAFT7.create_resource(document)) for document in documents
)

# A format is checked only if the package that knows it is installed.
formats = jsonschema.Draft7Validator.FORMAT_CHECKER
assert {"uri", "date", "date-time"} <= set(formats.checkers)
validator = jsonschema.Draft7Validator(load(schemas / "schema.json"), registry=registry, format_checker=formats)

files = sorted(folder.rglob("*.json"))
for path in files:
    for error in validator.iter_errors(load(path)):
        print(path.name, error.json_path, error.message[:200])
print(len(files))
