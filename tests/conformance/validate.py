"""Reads a JSON list of SOAP envelopes and prints what PayPal's schemas find wrong with them."""

import json
import sys
from pathlib import Path

from lxml import etree

parser = etree.XMLParser(no_network=True)
schema = etree.XMLSchema(etree.parse(Path(sys.argv[1], "envelope.xsd"), parser))

problems = []
for index, message in enumerate(json.load(sys.stdin.buffer)):
    try:
        schema.assertValid(etree.fromstring(message.encode(), parser))
    except (etree.DocumentInvalid, etree.XMLSyntaxError) as error:
        problems.append({"index": index, "error": str(error)})
json.dump(problems, sys.stdout)
