"""A web page as a reader meets it."""

from html.parser import HTMLParser


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.path, self.tags, self.rows, self._words, self._in_cell = path, [], [], [], False
        self.tables = []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.rows.append([])
            self.tables[-1].append(self.rows[-1])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell = self._in_cell and tag not in ("td", "th")

    def handle_data(self, data):
        self._words.append(data)
        if self._in_cell:
            self.rows[-1][-1] += data

    def values(self, attribute):
        return [attributes[attribute] for _, attributes in self.tags if attribute in attributes]

    def record(self, first_heading, first_cell):
        """A row by its headings, from the first table that has it."""
        headings = None
        for row in self.rows:
            if row[0] == first_heading:
                headings = row
            elif headings and row[0] == first_cell:
                return dict(zip(headings, row, strict=True))
        raise LookupError(first_cell)
