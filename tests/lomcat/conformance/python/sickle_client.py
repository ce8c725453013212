"""Prints how many records Sickle harvests from a base URL: as lom, as oai_dc by POST, and in the set of all sources."""

import sys

from sickle import Sickle


def count(method: str, **arguments: str) -> int:
    return sum(1 for record in Sickle(sys.argv[1], http_method=method).ListRecords(**arguments) if record.metadata is not None)


print(count("GET", metadataPrefix="lom"), count("POST", metadataPrefix="oai_dc"), count("GET", metadataPrefix="oai_dc", set="source"))
