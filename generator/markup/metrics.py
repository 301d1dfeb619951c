"""The widths of Latin Modern's characters in ems, as pdflatex sets them."""


def _widths(table: str) -> dict[str, float]:
    words = table.split()
    return {character: float(width) for width, run in zip(words[::2], words[1::2], strict=True) for character in run}


UPRIGHT = _widths(r"""
    0.28 !',.:;]il|⋅′  0.29 [  0.31 fj  0.34 -  0.36 I  0.38 "  0.39 ()rt⟩⟨  0.40 s  0.42 ℓ  0.45 cez  0.48 ?
    0.50 $*/0123456789\`ago{}↓↑∗∘  0.52 J  0.53 kqvxy  0.56 S^bdhnpu~  0.59 ∂  0.61 Z∫  0.63 LΓ  0.66 F  0.67 ∴∈∧Ξ
    0.68 EP  0.70 Λ  0.71 B  0.73 CTw∠ΩΦΣ  0.74 R  0.75 AHNUVXY_Π  0.77 D  0.78 &+<=>@KOQ⊥∝≡∼≈≠≥≤∓±÷×−ΨΥΘ  0.79 G
    0.84 #%m∇✓Δ  0.92 M  0.97 ∑  1.00 ⇔⇒←→≫≪∞  1.03 W  1.05 ∬  1.17 …  1.34 ⋯
""") | {" ": 0.334, "\u00a0": 0.334}

ITALIC = _widths("""
    0.32 l  0.35 i  0.36 ιt  0.41 ϵ  0.43 b  0.44 c  0.45 ς  0.47 εejs  0.48 r  0.49 ξδoq  0.50 θ  0.51 ζpz
    0.52 ϱρdgvI  0.53 ay  0.54 η  0.55 τ  0.56 νk  0.57 x  0.58 υκγhu  0.59 λϑ  0.60 ϕfn  0.61 σπμ  0.62 β  0.63 χ
    0.65 αJ  0.66 ωφ  0.67 S  0.68 L  0.69 ψ  0.73 T  0.75 wA  0.76 Z  0.77 R  0.78 FP  0.79 CGOQU  0.80 E
    0.81 BVY  0.86 ϖD  0.88 m  0.91 X  0.92 HKN  1.08 M  1.09 W
""")

# How much wider bold is, at most.
BOLD = 1.17

SHORT = frozenset("acegmnopqrsuvwxyzαγεϵηικμνπρστυφχω.,=⋅ ")
DESCENDING = frozenset("fgjpqyQβγζημξρςφϕχψ,;∫∬∑")
