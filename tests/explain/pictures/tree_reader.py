"""This helper reads a drawn search tree as a person would: by following its lines."""

import re

from sattui.explain.markup import plain

VALUE = r"true|false|T|F"
LITERAL = r"¬?x\d+"
SOME_DECISION = "a decision that is not named"


def literal(text):
    return -int(text[2:]) if text.startswith("¬") else int(text[1:])


def signed(variable, value):
    return variable if value in ("true", "T") else -variable


class TreeReader:
    """The variables must have no names, and the notation must be the textbook's."""

    def __init__(self, picture):
        self.picture = picture
        self.rows = [plain(row) for row in picture.rows]
        self.text = "\n".join(self.rows)
        self.has_root = not re.match(r" *above:", self.rows[0])

    def total(self, sign):
        """Count the leaves that have this sign, and add the counts of the folds."""
        folded = re.findall(rf"([\d,]+) {sign}(?=\]| [\d,]+ ✓\])", self.text)
        leaves = re.findall(rf"{sign} (?:C\d|SAT|model)", self.text)
        return len(leaves) + sum(int(count.replace(",", "")) for count in folded)

    def never_visited(self):
        count = len(re.findall(r"\?(?! each)", self.text))
        for y, row in enumerate(self.rows):
            for stub in re.finditer(r"┄\? each", row):
                # The decisions stand just before the mark, or above the line that it hangs from.
                x = stub.start() - 1
                above = row[x] == "├"
                count += len(self._node_at(self.rows[y - above], x if above else x - 1, None))
        return count

    def path_to(self, area):
        """Return the literals of the branches that lead down to the label in `area`."""
        is_mark = self.rows[area.y][area.x] == "●"
        x = area.x if is_mark else area.x + (area.width - 1) // 2
        path = [forced] if (forced := self._forced_literal(self.rows[area.y], x, area.y)) else []
        value = None  # This was read on the line that is being followed.
        for y in reversed(range(0 if self.has_root else 1, area.y)):
            row = self.rows[y]
            before, after = row[:x], row[x + 1 :]
            if row[x] in "│├":
                if row[x] == "├":
                    value = (re.findall(rf"({VALUE}) $", before) or [value])[0]
                elif found := re.match(rf" ({VALUE})\b", after):
                    value = found[1]
                continue
            if forced := self._forced_literal(row, x, y):
                path.append(forced)
                continue
            if row[x] in "╭╮":
                x, label = self._follow_arm(row, x)
                if found := re.search(rf"\b({VALUE})\b", label):
                    value = found[1]
                elif "restart" not in label and (found := re.search(LITERAL, label)):
                    path.append(literal(found[0]))
            path += self._node_at(row, x, value)
        return path[::-1]

    def _forced_literal(self, row, x, y):
        """After a jump, the literal stands on the line, above the word "forced"."""
        if y + 1 < len(self.rows) and self.rows[y + 1][x:].startswith("│ forced"):
            for found in re.finditer(LITERAL, row):
                if found.start() <= x < found.end():
                    return literal(found[0])
        return None

    def _follow_arm(self, row, x):
        """Go from a corner to its node. Return the node's column, and the arm's label."""
        node = r"┴|(?<= )(?:x\d+|level \d+|@\d+)(?= |$)"
        if row[x] == "╭":
            found = re.compile(node).search(row, x)
            outside = re.search(rf"({VALUE}) $", row[:x])
            label = outside[0] if outside and found[0] == "┴" else row[x : found.start()]
        else:
            found = re.compile(node).search(row, row.rindex("╭", 0, x))
            outside = re.match(rf" ({VALUE}|restart)", row[x + 1 :])
            label = row[found.end() : x]
            if not label.strip("─"):
                label = outside[0] if outside else ""
        return found.start() + (len(found[0]) - 1) // 2, label

    def _node_at(self, row, x, value):
        """Return the literals of the node at this column, from the bottom up."""
        nodes = rf"decide( {LITERAL})+|\[(\d+) decisions]|x\d+|┴|start|level \d+|@\d+|✓ model \d+|●"
        found = next(found for found in re.finditer(nodes, row) if found.end() > x)
        assert found.start() <= x, f"the line ends in nothing at column {x} of\n{row}"
        if found[0].startswith("decide"):
            return [literal(word) for word in reversed(found[0].split()[1:])]
        if found[2]:
            return [SOME_DECISION] * int(found[2])
        return [signed(literal(found[0]), value)] if found[0].startswith("x") else []
