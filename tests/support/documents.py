"""Documents written out in full, for the tests of the formats."""

from beamsheet.markup import split_text
from beamsheet.rendering.document import (
    Display,
    Document,
    Heading,
    Illustration,
    Maths,
    Paragraph,
    Reference,
    Row,
    Table,
    Text,
    Title,
)
from beamsheet.rendering.figures.shapes import Caption, Circle, Drawing, Path


def inlines(*parts, bold=False):
    """Text with $maths$ in it, and whole numbers for references to equations."""
    items = []
    for part in parts:
        if isinstance(part, int):
            items.append(Reference(part, f"eq{part}"))
        else:
            items += [(Maths if is_maths else Text)(piece, bold) for piece, is_maths in split_text(part)]
    return tuple(items)


def paragraph(*parts, bold=False):
    return Paragraph(inlines(*parts, bold=bold))


def display(*rows):
    """Each row is `left & right`, and `& number` if it has one."""
    parts = [[part.strip() for part in row.split("&")] for row in rows]
    return Display(tuple(Row(p[0], p[1], inlines(int(p[2]))[0] if p[2:] else None) for p in parts))


def table(align, header, *rows):
    return Table(tuple(map(inlines, header)), tuple(tuple(map(inlines, row)) for row in rows), align)


DRAWING = Drawing(
    320,
    70,
    (
        Path(((10, 35), (310, 35), (310, 40), (10, 40)), closed=True, fill=0.85),
        Path(((10, 40), (3, 52), (17, 52)), closed=True),
        Circle((310, 46), 6),
        Path(((100, 14), (100, 35))),
        Caption((100, 7), r"30\text{ kN}"),
        Caption((10, 62), "A", maths=False),
    ),
)
FIGURE = Illustration("beam", DRAWING, 'A beam [7 m] on a "pin" & a <roller>')
SMALL_FIGURE = Illustration("piece", Drawing(200, 70, DRAWING.shapes[3:]), "A piece")

NUMERIC = (
    Title(inlines("Two point loads on a simple span")),
    paragraph(
        "A beam AD, 7 m long, rests on a pin at A and a roller at D. It carries 30 kN at B, 2 m from A, and 40 kN at "
        r"C, 4.5 m from A. Its stiffness is $EI = 200\text{ MN m}^2$. Find the slope and the deflection at midspan."
    ),
    FIGURE,
    paragraph("Measure $x$ from A. Upward deflection and sagging moment are positive. The working is in kN and m."),
    Heading(inlines("1. Reactions")),
    paragraph("Take moments about D, then resolve vertically:"),
    display(r"7R_A &= 30(5) + 40(2.5)", r"R_A &= 35.7143\text{ kN}", r"R_A + R_D &= 30 + 40"),
    Heading(inlines("2. Bending moment")),
    paragraph("Cut the beam just short of D, as Macaulay's method asks. A bracket is zero while it is negative."),
    display(r"EI\frac{d^2v}{dx^2} &= M = 35.7143x - 30\langle x-2\rangle - 40\langle x-4.5\rangle & 1"),
    Heading(inlines("Integrate twice"), 2),
    display(
        r"EI\frac{dv}{dx} &= \frac{35.7143}{2}x^2 - \frac{30}{2}\langle x-2\rangle^2"
        r" - \frac{40}{2}\langle x-4.5\rangle^2 + C_1 & 2",
        r"EIv &= \frac{35.7143}{6}x^3 - \frac{30}{6}\langle x-2\rangle^3 - \frac{40}{6}\langle x-4.5\rangle^3",
        r"& \quad + C_1x + C_2 & 3",
    ),
    Heading(inlines("3. Boundary conditions")),
    paragraph("The pin holds A, so $v = 0$ at $x = 0$. Both brackets in ", 3, " drop out, which leaves $C_2 = 0$:"),
    display(
        r"0 &= \frac{35.7143}{6}(7)^3 - \frac{30}{6}(5)^3 - \frac{40}{6}(2.5)^3 + 7C_1",
        r"&= 2041.67 - 625 - 104.17 + 7C_1",
        r"C_1 &= -187.5\text{ kN m}^2",
    ),
    Heading(inlines("4. At midspan, $x = 3.5$")),
    paragraph("From ", 2, " and ", 3, r", with $EI = 200\times10^3\text{ kN m}^2$:"),
    display(r"\boxed{\frac{dv}{dx} = -12.50\times10^{-6}\text{ rad}} \qquad \boxed{v = -2.090\text{ mm}} &"),
    paragraph(r"At midspan the beam moves 2.090 mm down and turns $12.50\times10^{-6}$ rad clockwise.", bold=True),
)

SYMBOLIC = (
    Title(inlines("Propped cantilever with a triangular load")),
    paragraph("A beam AB of length $L$ rests on a roller at A and is built in at B. Its load rises to $w_0$ at B."),
    Heading(inlines("1. Bending moment")),
    paragraph(r"To the left of a cut lies a triangle of height $w_0x/L$, which acts $\frac{x}{3}$ from the cut:"),
    display(r"EI\frac{d^2v}{dx^2} &= M = R_Ax - \frac{w_0x^3}{6L} & 1"),
    display(r"EIv &= \frac{R_Ax^3}{6} - \frac{w_0x^5}{120L} + C_1x + C_2 & 2"),
    Heading(inlines("2. Greatest deflection")),
    paragraph("By ", 2, r" the slope is zero only at $x = L/\sqrt{5} = 0.4472L$, where"),
    display(
        r"v &= -\frac{w_0}{120EIL}\left(\frac{L}{\sqrt{5}}\right)\biggl[L^2 - \frac{L^2}{5}\biggr]^2",
        r"&= \boxed{-\frac{2w_0L^4}{375\sqrt{5}EI}}",
    ),
    Heading(inlines("Answers")),
    table(
        "lcl",
        ("Quantity", "Value", "Direction"),
        ("Reaction at A", r"$\frac{w_0L}{10}$", "up"),
        ("Moment at B", r"$-\frac{w_0L^2}{15}$", "hogging"),
        ("Position of the greatest deflection", "$0.4472L$", "from A"),
        (r"Greatest deflection, $|v|_{\max}$", r"$0.002385\frac{w_0L^4}{EI}$", "down"),
    ),
)

SAMPLE = Document("Two beams", NUMERIC + SYMBOLIC)

AWKWARD_TEXTS = [
    r"50% & a_b #1 $5 $6 \input{x} <b>c</b> ~^ {d} [e](f) *g* `h` |i| @j &amp; {{ 7*7 }} k--l",
    '#read("x") // not a remark /* nor this */ <label> = - +',
    "Encastré Łódź Dvořák Ştefan Ærø Nguyễn Phước",
    "Прогиб балки, їжак, ґанок, Љубљана",
    "Βέλος κάμψης δοκού",
]
