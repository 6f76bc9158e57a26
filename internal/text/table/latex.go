package table

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// Without packages LaTeX neither fits a table to the page nor breaks it between pages, so both are done
// here. Sizes are in the em and the lines of \footnotesize, and suit the article class from 10 to 12 points.
const (
	pageWidth  = 38.5
	pageHeight = 42.0
	columnGap  = 0.8 // twice the \tabcolsep below
	rowGap     = 0.3 // between rows, in a table in which some take several lines

	// A caption is in the normal size, so that a line of it holds less and is higher.
	captionWidth   = 30.0
	captionLeading = 1.3
	// paragraphLength is that of the longest caption or note that stays in one piece.
	paragraphLength = 10 * captionWidth

	// maxWaitingFloats is below the 18 that every version of LaTeX can hold back.
	maxWaitingFloats = 16
)

// opening makes the file a document unless it is read within one, where \@nodocument is \relax.
const opening = `% \input this file in a document, or run pdflatex on it. It needs no package.
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}
  \def\vicinityend{\end{document}}
  \begin{document}
\fi
`

const closing = `\csname vicinityend\endcsname` + "\n"

// LaTeX returns a file with the tables as floats that fit the page. A long table is continued in
// further floats. The file can be compiled, or be input in a document, and needs no package.
func LaTeX(tables []Table) string {
	var all []string
	for _, t := range tables {
		all = append(all, t.asFloats()...)
	}
	var batches []string
	for batch := range slices.Chunk(all, maxWaitingFloats) {
		batches = append(batches, strings.Join(batch, "\n"))
	}
	return opening + "\n" + strings.Join(batches, "\n\\clearpage\n\n") + "\n" + closing
}

// A block is source that stays in one float, and its height.
type block struct {
	source string
	height float64
}

// A part is the share of a table that one float has.
type part struct {
	caption     string
	rows, notes string
	height      float64
}

func (t Table) asFloats() (sources []string) {
	// What a caption has no room for goes on below the table.
	paragraphs := typeset(t.Caption).wrap(paragraphLength)
	for _, note := range t.Notes {
		paragraphs = append(paragraphs, typeset(note).wrap(paragraphLength)...)
	}
	caption := paragraph(paragraphs[0], captionWidth, captionLeading)
	header, rows := t.layOut()

	parts := []*part{{caption: `\caption{` + caption.source + `}`, height: caption.height + header.height}}
	room := func(b block) *part {
		if parts[len(parts)-1].height+b.height > pageHeight {
			parts = append(parts, &part{caption: `\tablename~\thetable, continued\par`, height: captionLeading + header.height})
		}
		last := parts[len(parts)-1]
		last.height += b.height
		return last
	}
	for _, row := range rows {
		room(row).rows += row.source
	}
	for _, text := range paragraphs[1:] {
		note := paragraph(text, pageWidth, 1)
		room(note).notes += note.source + "\\par\n"
	}

	for _, p := range parts {
		sources = append(sources, p.float(t.alignments("l", "r"), header.source))
	}
	return sources
}

// float returns a starred one, which spans the page in a document of two columns.
func (p *part) float(alignments, header string) string {
	body := "\\centering\n" + p.caption + "\n\\smallskip\\footnotesize\\frenchspacing\\setlength{\\tabcolsep}{0.4em}\n"
	if p.rows != "" {
		body += fmt.Sprintf("\\begin{tabular}{@{}%s@{}}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n", alignments, header, p.rows)
	}
	if p.notes != "" {
		body += "\\par\\smallskip\\raggedright\n" + p.notes
	}
	if strings.Contains(body, missingCommand) {
		body = missingDefinition + body
	}
	return "\\begin{table*}[!htbp]\n" + body + "\\end{table*}\n"
}

// paragraph returns text that TeX itself breaks into lines. It may break a long word anywhere.
func paragraph(t text, width, leading float64) block {
	const longWord = 10.0
	var source strings.Builder
	for _, word := range t.words() {
		between := ""
		if word.width() > longWord {
			between = `\hspace{0pt plus 0.1em}`
		}
		source.WriteString(word.join(between))
	}
	return block{source.String(), leading * float64(len(t.wrap(width)))}
}

// layOut returns the header and the rows as lines of a tabular. Only a row that is higher than half a
// page is several blocks.
func (t Table) layOut() (header block, rows []block) {
	cells := [][]text{typesetRow(t.Header)}
	for _, row := range t.Rows {
		cells = append(cells, typesetRow(row))
	}
	widths := t.columnWidths(cells[0], cells[1:])
	var wrapped [][]string
	for _, row := range cells {
		wrapped = append(wrapped, wrapRow(row, widths))
	}

	const end = " \\\\\n"
	header = block{strings.Join(wrapped[0], end) + end, float64(len(wrapped[0]))}
	last, gap := end, 0.0
	if slices.ContainsFunc(wrapped[1:], func(lines []string) bool { return len(lines) > 1 }) {
		last = fmt.Sprintf(" \\\\[%g\\normalbaselineskip]\n", rowGap)
		gap = rowGap
	}
	for _, row := range wrapped[1:] {
		for lines := range slices.Chunk(row, pageHeight/2) {
			rows = append(rows, block{strings.Join(lines, end) + last, float64(len(lines)) + gap})
		}
	}
	return header, rows
}

func typesetRow[T any](row []T) (cells []text) {
	for _, value := range row {
		cells = append(cells, typeset(Text(value)))
	}
	return cells
}

// wrapRow returns as many lines as the row's longest cell takes.
func wrapRow(row []text, widths []float64) (lines []string) {
	var fields [][]string // by line and column
	for column, cell := range row {
		for i, line := range cell.wrap(widths[column]) {
			if i == len(fields) {
				fields = append(fields, make([]string, len(row)))
			}
			fields[i][column] = line.join("")
		}
	}
	for _, line := range fields {
		lines = append(lines, strings.Join(line, " & "))
	}
	return lines
}

// columnWidths fits the table to the page. If it must, it wraps the header, and then the widest columns.
func (t Table) columnWidths(header []text, rows [][]text) []float64 {
	whole := make([]float64, len(header))  // with nothing wrapped
	needed := make([]float64, len(header)) // with the header wrapped
	for i, name := range header {
		for _, word := range name.words() {
			needed[i] = max(needed[i], word.trim().width())
		}
		for _, row := range rows {
			needed[i] = max(needed[i], row[i].width())
		}
		whole[i] = max(needed[i], name.width())
	}
	fits := func(widths []float64) bool {
		return floats.Sum(widths)+columnGap*float64(len(widths)-1) <= pageWidth
	}
	if fits(whole) {
		return whole
	}
	for limit := pageWidth; limit > 1 && !fits(needed); limit -= 0.125 {
		for i := range needed {
			if t.Numeric(i) {
				needed[i] = min(needed[i], 1.5*limit) // since figures are harder to read in pieces
			} else {
				needed[i] = min(needed[i], limit)
			}
		}
	}
	return needed
}
