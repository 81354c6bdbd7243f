"""Answers each line of {variables, count} with django-paypal's form and the milliseconds that one took to render."""

import json
import sys
import time

import django
from django.conf import settings

settings.configure(DEBUG=False, PAYPAL_TEST=False, INSTALLED_APPS=["paypal.standard.ipn"])
django.setup()

from paypal.standard.forms import PayPalPaymentsForm  # noqa: E402 (it reads the settings on import)

for line in sys.stdin:
    job = json.loads(line)
    start = time.perf_counter()
    for _ in range(job["count"]):
        html = PayPalPaymentsForm(initial=job["variables"]).render()
    elapsed = time.perf_counter() - start
    print(json.dumps({"html": html, "ms": elapsed * 1000 / job["count"]}), flush=True)
