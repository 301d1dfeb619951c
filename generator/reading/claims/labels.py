"""The side of a claim's `=` that names the quantity, perhaps times or plus something: `R_A`, `6EIy`, `M/EI`."""

import re
from dataclasses import dataclass
from fractions import Fraction

from ...model.quantities import Field, Form, Quantity
from ..expressions.numerals import Number
from ..expressions.parser import parse
from ..expressions.rounding import rounded_numbers
from ..expressions.syntax_tree import CallNode, NameNode, PowerNode, ProductNode, SumNode, Tree, names_in, walk
from ..expressions.tokenizer import plain
from ..expressions.word_splitting import Vocabulary
from ..faults import Unreadable, quoted

# Stands for the quantity while a label is parsed. No file is likely to use this letter.
SUBJECT = "Ѱ"
_BENT = "yvwuδΔθφ"
_LEAD = re.compile(r"^(?:.*: ?|\(?[a-z]\) |[0-9]+[.)] |[∴⇒→] ?|(?:so|hence|thus|therefore),? )+")
_TAIL = re.compile(
    r" (?:at|for|when|under|@)\b.*|(?<=[\w'])\([^()]*$|\|_?\(?x$|_\{[^{}]*$|(?<=[^\W_])(?: ?\^\(?)?[+-]\)?$"
)
_DERIVATIVE = re.compile(
    r"\(\(d(?:\^\(?([2-4])\)?)? ?(\w)[^/]*\)/\(dx[^()]*(?:\([2-4]\))? ?\)\)|d(?:\^?([2-4]) ?)?(\w)\w*/dx(?:\^?[2-4])?"
)
# A word with its subscripts, primes and argument. In `v_L/2` the fraction is a place.
_WORD = re.compile(r"[^\W\d_][^\W_]*(?: ?_(?:[0-9]*[Ll]/[0-9]+|\([^()]*\)|\{[^{}]*\}|[\w.,]+)| ?['\"]+)*")
_PROSE = re.compile(r"(?:^| )(?!delta|theta|sigma)[A-Za-z][a-z]{2,}\b")
_ARGUMENT = re.compile(r" ?(?:\([^()]*\)|\[[^\[\]]*\])(?: ?_[\w.,]+)?")
_UNIT = re.compile(r" ?[(\[]([^\W\d][^()\[\]]*)[)\]]$")


@dataclass(frozen=True)
class ClaimLabel:
    """`tree` has the quantity as SUBJECT, and is None where the label only names it. `unit` is that of `M (kN m)`."""

    tree: Tree | None = None
    unit: str = ""

    @property
    def has_sign(self) -> bool:
        return any(isinstance(node, SumNode) for node in walk(self.tree)) if self.tree else False

    @property
    def decimals(self) -> list[Number]:
        """Its numbers that may have been rounded."""
        return [node for node in rounded_numbers(self.tree) if not node.whole] if self.tree else []

    def solved(self, value: Tree) -> Tree:
        """For the quantity, where the label equals that value."""
        tree = self.tree
        while tree is not None and tree != NameNode(SUBJECT):
            tree, value = _undone(tree, value)
        return value


def _undone(tree: Tree, value: Tree) -> tuple[Tree, Tree]:
    match tree:
        case SumNode(parts) | ProductNode(parts):
            inner, sign = next(part for part in parts if SUBJECT in names_in(part[0]))
            others = ((part, -power * sign) for part, power in parts if part is not inner)
            first = (
                ((value, sign),) if sign > 0 or isinstance(tree, SumNode) else ((Number(Fraction(1)), 1), (value, -1))
            )
            return inner, type(tree)((*first, *others))
        case PowerNode(base, Number(power)) if power:
            return base, PowerNode(value, Number(1 / power))
        case CallNode("[", inner):
            return inner, value
    raise Unreadable("the claim's equation cannot be solved for the quantity; give the value of the quantity itself")


def label_of(text: str, quantity: Quantity, vocabulary: Vocabulary, sense: int) -> ClaimLabel | None:
    """None if the text is a value, and names nothing. `sense` is the sign of EI v'' as a bending moment."""
    typed, unit = text.strip(), ""
    text = _TAIL.sub("", _LEAD.sub("", plain(text))).replace("|", "").strip()
    if (found := _UNIT.search(text)) and all(map(vocabulary.is_unit, re.findall(r"[^\W\d]+", found[1]))):
        text, unit = text[: found.start()], found[1]
    text = _DERIVATIVE.sub(lambda d: f" {d[2] or d[4]}" + "'" * int(d[1] or d[3] or 1), text)
    spans = _names(text, quantity, vocabulary)
    if not spans:
        return None if text else ClaimLabel(None, unit)
    if spans[1:]:
        raise Unreadable(f"{quoted(typed)} names more than one unknown; give the value of the quantity itself")
    ((start, end),) = spans
    name, subject = text[start:end], SUBJECT
    if quantity.field in (Field.MOMENT, Field.SHEAR) and name[0] in _BENT and re.search("''|\"", name):
        subject = f"({sense} {SUBJECT}/EI)"
    elif not re.search(r"[\w+\-−]", text[:start] + text[end:]):
        return ClaimLabel(None, unit)
    # A reference stiffness, such as EI_0, is the sheet's own.
    before = re.sub(
        r"\bEI_?(?:0|r|ref)\b", lambda word: word[0] if vocabulary.as_names(word[0]) else "EI", text[:start]
    )
    try:
        return ClaimLabel(
            parse(f"{before} {subject} {text[end:]}", vocabulary.with_symbols([SUBJECT]), None).tree, unit
        )
    except Unreadable:
        mend = "give the value of the quantity itself, as in `R_A = 9 kN`"
        raise Unreadable(f"{quoted(typed)} cannot be read as a multiple of the quantity; {mend}") from None


def _names(text: str, quantity: Quantity, vocabulary: Vocabulary) -> list[tuple[int, int]]:
    """Where the text has something that is none of the problem's symbols. Words in a row make one name."""
    spans: list[tuple[int, int]] = []
    for word in _WORD.finditer(text):
        if spans and word.start() < spans[-1][1]:
            continue
        joined = spans and not re.search(r"[-+*/^]", text[spans[-1][1] : word.start()])
        hyphened = spans and re.match(r"[a-z]{3}-[a-z]{3}", text[spans[-1][1] - 3 :])
        start = _name_in(word[0], quantity, vocabulary, text[: word.start()])
        # After a word of prose, a symbol is part of the name, as in `load P`.
        if hyphened or (joined and (start is not None or _PROSE.search(text[slice(*spans[-1])]))):
            start = spans.pop()[0] - word.start()
        if start is not None:
            argument = _ARGUMENT.match(text, word.end()) or re.compile(r" [0-9.]+(?: ?[a-z]{1,2})?$").match(
                text, word.end()
            )
            spans.append((word.start() + start, (argument or word).end()))
    return spans


def _name_in(word: str, quantity: Quantity, vocabulary: Vocabulary, before: str) -> int | None:
    """Where the name starts in a word that may begin with symbols, as `EIy` does. None if it is all symbols."""
    own = {Form.SYMBOL: str(quantity.symbol), Form.RIGIDITY: "EI", Form.INERTIA: "I"}.get(quantity.form)
    if own and word.endswith(own) and (word == own or vocabulary.as_names(word.removesuffix(own))):
        return len(word) - len(own)
    if re.fullmatch(r"EI_?(?:0|r|ref)", word) or (
        vocabulary.is_unit(word) and re.search(r"[0-9] ?$", before) and word != "N"
    ):
        return None
    is_symbols = vocabulary.as_names(word) is not None
    for cut in reversed(range(len(word))):
        stiff = re.search(r"E ?I\w* ?$", before + word[:cut]) and word[cut] in _BENT
        if (not cut or vocabulary.as_names(word[:cut])) and (stiff or (word[cut] in "RMV" and not is_symbols)):
            return cut
    return None if is_symbols else 0
