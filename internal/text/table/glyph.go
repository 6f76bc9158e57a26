package table

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A glyph is the LaTeX source of one character, and a bound on its width in em of Computer Modern.
// The source uses only fonts that every TeX has.
type glyph struct {
	source string
	width  float64
}

var space = glyph{" ", 0.34}

// A character that those fonts lack is shown by its code point. A document whose fonts have it can
// define the command to show the second argument.
const (
	missingCommand    = `\vicinitychar`
	missingDefinition = `\providecommand{` + missingCommand + `}[2]{[U+#1]}` + "\n"
)

// typeset returns the glyphs that show a string as it is.
func typeset(s string) (t text) {
	var previous rune
	for _, r := range norm.NFC.String(OneLine(s)) {
		g := glyphOf(r)
		if r == previous && strings.ContainsRune("-',", r) {
			g.source = "{}" + g.source // or the two would be a ligature
		}
		t = append(t, g)
		previous = r
	}
	return t
}

func glyphOf(r rune) glyph {
	if unicode.IsSpace(r) {
		return space
	}
	if source, ok := symbols[r]; ok {
		return glyph{source, widthOf(r)}
	}
	if command, ok := mathSymbols[r]; ok {
		return glyph{"$" + command + "$", widthOf(r)}
	}
	if r < unicode.MaxASCII {
		return glyph{string(r), widthOf(r)}
	}
	if g, ok := accented(r); ok {
		return g
	}
	code := fmt.Sprintf("%04X", r)
	return glyph{fmt.Sprintf("%s{%s}{%c}", missingCommand, code, r), typeset("[U+" + code + "]").width()}
}

// accented returns the glyph of a Latin or Greek letter with one accent.
func accented(r rune) (g glyph, ok bool) {
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 {
		return glyph{}, false
	}
	letter := parts[0]
	accent, known := accents[parts[1]]
	switch {
	case !known:
		return glyph{}, false
	case unicode.Is(unicode.Greek, letter) && mathSymbols[letter] != "" && accent.math != "":
		g.source = fmt.Sprintf("$%s{%s}$", accent.math, mathSymbols[letter])
	case letter == 'i' && accent.math != "":
		g.source = accent.text + `{\i}` // without its dot
	case letter < unicode.MaxASCII:
		g.source = fmt.Sprintf("%s{%c}", accent.text, letter)
	default:
		return glyph{}, false
	}
	g.width = widthOf(letter)
	return g, true
}

func widthOf(r rune) float64 {
	switch {
	case strings.ContainsRune("il.,:;!'|[]", r):
		return 0.28
	case strings.ContainsRune("fjrstI()-", r):
		return 0.4
	case strings.ContainsRune("cez", r):
		return 0.46
	case strings.ContainsRune("0123456789ag", r):
		return 0.5
	case strings.ContainsRune("w+=<>&@", r):
		return 0.78
	case strings.ContainsRune("m%#", r):
		return 0.84
	case strings.ContainsRune("MW", r):
		return 1.03
	case unicode.IsUpper(r) && r < unicode.MaxASCII:
		return 0.79
	case r < unicode.MaxASCII:
		return 0.56
	case 'α' <= r && r <= 'ω':
		return 0.7
	}
	return 1.35
}

// accents has the commands for each combining mark. Only those above a letter have one in mathematics.
var accents = map[rune]struct{ text, math string }{
	'\u0300': {"\\`", `\grave`},
	'\u0301': {`\'`, `\acute`},
	'\u0302': {`\^`, `\hat`},
	'\u0303': {`\~`, `\tilde`},
	'\u0304': {`\=`, `\bar`},
	'\u0306': {`\u`, `\breve`},
	'\u0307': {`\.`, `\dot`},
	'\u0308': {`\"`, `\ddot`},
	'\u030a': {`\r`, `\mathring`},
	'\u030b': {`\H`, ""},
	'\u030c': {`\v`, `\check`},
	'\u0323': {`\d`, ""},
	'\u0326': {`\textcommabelow`, ""},
	'\u0327': {`\c`, ""},
	'\u0331': {`\b`, ""},
}

var symbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '&': `\&`, '#': `\#`, '_': `\_`, '%': `\%`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\symbol{34}}`, '`': "\\`{}",
	'$': `\symbol{36}`, // since \$ takes a font that may have to be generated
	// These would be taken for options of the line break before them.
	'[': "{[}", '*': "{*}",

	'‘': `\textquoteleft{}`, '’': `\textquoteright{}`, '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`, '‚': "{,}", '„': "{,}{,}",
	'‐': "{-}", '‑': "{-}", '–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`, '¡': `\textexclamdown{}`, '¿': `\textquestiondown{}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
}

var mathSymbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`,
	'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'ς': `\varsigma`, 'ϵ': `\epsilon`, 'ϑ': `\vartheta`, 'ϕ': `\phi`, 'ϖ': `\varpi`, 'ϱ': `\varrho`, 'µ': `\mu`, '∆': `\Delta`,

	'Α': `\mathrm{A}`, 'Β': `\mathrm{B}`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Ε': `\mathrm{E}`, 'Ζ': `\mathrm{Z}`, 'Η': `\mathrm{H}`, 'Θ': `\Theta`,
	'Ι': `\mathrm{I}`, 'Κ': `\mathrm{K}`, 'Λ': `\Lambda`, 'Μ': `\mathrm{M}`, 'Ν': `\mathrm{N}`, 'Ξ': `\Xi`, 'Ο': `\mathrm{O}`, 'Π': `\Pi`,
	'Ρ': `\mathrm{P}`, 'Σ': `\Sigma`, 'Τ': `\mathrm{T}`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Χ': `\mathrm{X}`, 'Ψ': `\Psi`, 'Ω': `\Omega`,

	'−': `-`, '±': `\pm`, '∓': `\mp`, '×': `\times`, '÷': `\div`, '·': `\cdot`, '⋅': `\cdot`, '•': `\bullet`, '∘': `\circ`, '⊕': `\oplus`, '⊗': `\otimes`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '≈': `\approx`, '≡': `\equiv`, '∼': `\sim`, '∝': `\propto`, '≪': `\ll`, '≫': `\gg`, '«': `\ll`, '»': `\gg`,
	'←': `\leftarrow`, '→': `\rightarrow`, '↔': `\leftrightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`,
	'∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '⊆': `\subseteq`, '∪': `\cup`, '∩': `\cap`, '∅': `\emptyset`,
	'∀': `\forall`, '∃': `\exists`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`, '⟨': `\langle`, '⟩': `\rangle`,
	'∞': `\infty`, '√': `\surd`, '∑': `\sum`, '∏': `\prod`, '∫': `\int`, '∂': `\partial`, '∇': `\nabla`, 'ℓ': `\ell`,
	'†': `\dagger`, '‡': `\ddagger`, '§': `\mathsection`, '¶': `\mathparagraph`, '£': `\mathsterling`, '°': `^\circ`, '′': `'`,
	'¼': `\frac14`, '½': `\frac12`, '¾': `\frac34`, '⁺': `^+`, '⁻': `^-`,
	'⁰': `^0`, '¹': `^1`, '²': `^2`, '³': `^3`, '⁴': `^4`, '⁵': `^5`, '⁶': `^6`, '⁷': `^7`, '⁸': `^8`, '⁹': `^9`,
	'₀': `_0`, '₁': `_1`, '₂': `_2`, '₃': `_3`, '₄': `_4`, '₅': `_5`, '₆': `_6`, '₇': `_7`, '₈': `_8`, '₉': `_9`,
}
