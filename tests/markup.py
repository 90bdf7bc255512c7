"""Reads a page as a browser would: the words that it shows, and what one of its forms would send."""

from collections import defaultdict
from html.parser import HTMLParser

UNSEEN = ("script", "style", "template")


class Markup(HTMLParser):
    def __init__(self, html, *, form_id=None):
        super().__init__()
        self.words, self.fields = [], defaultdict(list)
        self._form_id, self._in_form, self._unseen = form_id, False, 0
        self._select = self._textarea = None
        self.feed(html)

    @property
    def text(self):
        return " ".join(" ".join(self.words).split())

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self._unseen += tag in UNSEEN
        if tag == "form":
            self._in_form = self._form_id is not None and attrs.get("id") == self._form_id
        if not self._in_form or "disabled" in attrs:
            return
        if tag == "option" and self._select:
            self._choose(attrs)
        elif name := attrs.get("name"):
            if tag == "select":
                self._select = attrs
            elif tag == "textarea":
                self._textarea, self.fields[name] = name, [""]
            elif tag == "input":
                self._fill(name, attrs)

    def _choose(self, option):
        chosen = self.fields[self._select["name"]]
        if "multiple" in self._select:
            chosen += [option["value"]] * ("selected" in option)
        elif "selected" in option or not chosen:
            chosen[:] = [option["value"]]

    def _fill(self, name, attrs):
        if attrs.get("type") in ("checkbox", "radio"):
            self.fields[name] += [attrs.get("value", "on")] * ("checked" in attrs)
        elif attrs.get("type") not in ("file", "submit", "button"):
            self.fields[name].append(attrs.get("value") or "")

    def handle_endtag(self, tag):
        self._unseen -= tag in UNSEEN
        self._in_form &= tag != "form"
        if tag in ("select", "textarea"):
            self._select = self._textarea = None

    def handle_data(self, data):
        if self._textarea:
            self.fields[self._textarea] = [data.removeprefix("\n")]
        if not self._unseen:
            self.words.append(data)
