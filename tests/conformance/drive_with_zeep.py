"""Runs the seven operations with a client generated from PayPal's WSDL, and prints the replies as JSON."""

import json
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from zeep import Client, Transport
from zeep.helpers import serialize_object

address = json.load(sys.stdin)["url"] + "/2.0/"
assert address.startswith("http://127.0.0.1:"), address


class SimulatorOnly(Transport):
    """The WSDL names PayPal's own address, which must never be called."""

    def load(self, url):
        assert "://" not in url, url
        return super().load(url)

    def post(self, target, message, headers):
        assert target == address, target
        return super().post(target, message, headers)


transport = SimulatorOnly()
transport.session.trust_env = False
with TemporaryDirectory() as folder:
    for schema in Path(sys.argv[1]).iterdir():
        shutil.copyfile(schema, Path(folder, schema.name))
    # zeep ignores the namespace limit on these wildcards, and would let them swallow each reply's first field.
    base = Path(folder, "eBLBaseComponents.xsd")
    lines = base.read_bytes().splitlines(keepends=True)
    base.write_bytes(b"".join(line for line in lines if b'<any namespace="##local"' not in line))
    client = Client(str(Path(folder, "PayPalSvc.wsdl")), transport=transport)

service = client.create_service("{urn:ebay:api:PayPalAPI}PayPalAPISoapBinding", address)
assert service._binding_options["address"] == address
replies = {}


def call(operation, **fields):
    credentials = {"Credentials": {"Username": "user", "Password": "secret", "Signature": "signed"}}
    reply = service[operation]({"Version": "204.0", **fields}, _soapheaders={"RequesterCredentials": credentials})
    replies[operation] = serialize_object(reply.body)


def shirt(name):
    choices = [{"OptionSelection": "Small", "Price": "10.00"}, {"OptionSelection": "Large", "Price": "11.50"}]
    menu = {"OptionName": "Size", "OptionSelectionDetails": choices}
    return {"ButtonType": "CART", "ButtonVar": [f"item_name={name}"], "OptionDetails": [menu]}


call("BMCreateButton", **shirt("Shirt"))
button = {"HostedButtonID": replies["BMCreateButton"]["HostedButtonID"]}
call("BMUpdateButton", **button, **shirt("Tee <&> \u00e9"))
call("BMGetButtonDetails", **button)
call("BMButtonSearch", StartDate="2000-01-01T00:00:00Z")
stock = [{"OptionQty": "3"}, {"OptionQty": "4"}]
call("BMSetInventory", **button, TrackInv="1", TrackPnl="0", OptionIndex="0", OptionTrackingDetails=stock)
call("BMGetInventory", **button)
call("BMManageButtonStatus", **button, ButtonStatus="DELETE")
json.dump(replies, sys.stdout, default=str)
