"""The list of everything that maths on a sheet may hold."""

from string import ascii_letters

from .tree import Kind, Symbol

_SMALL_GREEK = r"""
    \alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ \iota ι \kappa κ
    \lambda λ \mu μ \nu ν \xi ξ \pi π \varpi ϖ \rho ρ \varrho ϱ \sigma σ \varsigma ς \tau τ \upsilon υ \phi ϕ
    \varphi φ \chi χ \psi ψ \omega ω
"""
_SIGNS: dict[Kind, str] = {
    "ordinary": r"""
        \Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
        . . / / \vert | \infty ∞ \partial ∂ \prime ′ \checkmark ✓ \ell ℓ \nabla ∇ \angle ∠ \backslash \
        \% % \# # \& & \_ _ \$ $
    """,
    "operator": r"\int ∫ \iint ∬ \sum ∑",
    "binary": r"+ + - − \times × \cdot ⋅ \div ÷ \pm ± \mp ∓ \circ ∘ \ast ∗ \wedge ∧",
    "relation": r"""
        = = < < > > : : \le ≤ \ge ≥ \ne ≠ \approx ≈ \ll ≪ \gg ≫ \sim ∼ \equiv ≡ \propto ∝ \in ∈ \perp ⊥
        \to → \leftarrow ← \uparrow ↑ \downarrow ↓ \Rightarrow ⇒ \Leftrightarrow ⇔ \therefore ∴
    """,
    "open": r"( ( [ [ \langle ⟨ \lbrace { \lvert |",
    "close": r") ) ] ] \rangle ⟩ \rbrace } \rvert | ! ! ? ?",
    "punctuation": ", , ; ;",
    "inner": r"\ldots … \cdots ⋯",
}
_FUNCTIONS = "sin cos tan sec csc cot arcsin arccos arctan sinh cosh tanh exp ln log max min lim det"
_OTHER_SPELLINGS = r"""
    \leq \le \geq \ge \neq \ne \lt < \gt > \dots \ldots \rightarrow \to \implies \Rightarrow \iff \Leftrightarrow
    \{ \lbrace \} \rbrace \lbrack [ \rbrack ] \mid \vert | \vert * \ast · \cdot – - µ \mu ∆ \Delta ο o \omicron o
"""


def word_pairs(table: str) -> list[tuple[str, str]]:
    words = table.split()
    return list(zip(words[::2], words[1::2], strict=True))


_LISTED = [
    *(Symbol(letter, letter, italic=True) for letter in ascii_letters),
    *(Symbol(latex, text, italic=True) for latex, text in word_pairs(_SMALL_GREEK)),
    *(Symbol(latex, text, kind) for kind, table in _SIGNS.items() for latex, text in word_pairs(table)),
    *(Symbol("\\" + name, name, "operator") for name in _FUNCTIONS.split()),
    Symbol(r"\quad", "\u2003", "space"),
    Symbol(r"\qquad", "\u2003\u2003", "space"),
]

# By every way of typing each: its command, its Unicode, or another spelling.
SYMBOLS = {symbol.text: symbol for symbol in _LISTED if not symbol.text.isascii() and symbol.kind != "space"}
SYMBOLS |= {symbol.latex: symbol for symbol in _LISTED}
SYMBOLS |= {spelling: SYMBOLS[latex] for spelling, latex in word_pairs(_OTHER_SPELLINGS)}

NO_BRACKET = Symbol(".", "")
BRACKETS = {typed: symbol for typed, symbol in SYMBOLS.items() if symbol.text in set("()[]⟨⟩{}|")}
BRACKETS |= {"<": SYMBOLS[r"\langle"], ">": SYMBOLS[r"\rangle"]}
BRACKET_SIZES = {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}

FRACTIONS = ("frac", "dfrac", "tfrac")
MARKS = ("mathrm", "mathbf", "mathit", "bar", "overline", "hat", "dot", "boxed")

# Greek capitals that TeX has no command for, since they are the Latin letters.
LATIN_TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))

# Characters that TeX, Markdown or HTML would act on inside \text, with the symbol that stands for each.
UNSAFE_IN_WORDS = {
    character: SYMBOLS[latex]
    for character, latex in word_pairs(
        r"% \% # \# & \& _ \_ $ \$ \ \backslash { \lbrace } \rbrace ^ \wedge ~ \sim * \ast < < > > | \vert [ [ ] ]"
        r" ` \prime"
    )
}
