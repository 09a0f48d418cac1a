"""Asks the exhibit's one function, as the page does."""

import json
from base64 import b64encode

from minsk1.exhibit.requests import answer

BRIDGE = {"example": "bridge"}
EAST_APPROACH = 5


def ask(name, /, **details):
    return json.loads(answer(json.dumps({"ask": name, **details})))


def read(name, data, flags=""):
    return ask("read", name=name, data=b64encode(data).decode(), flags=flags)


class Run:
    """An opened subject, and the last that was seen of it."""

    def __init__(self, subject=BRIDGE, **details):
        self.opening = ask("open", subject=subject, **details)
        self.survey, self.moment = self.opening["survey"], self.opening["moment"]

    def ask(self, name, **details):
        reply = ask(name, run=self.opening["run"], **details)
        self.survey = reply.get("survey", self.survey)
        self.moment = reply.get("moment", self.moment)
        return reply

    def goto(self, orders):
        while self.ask("goto", orders=orders)["more"]:
            pass
        return self.moment

    def finish(self):
        return self.goto(self.survey["end"])
