// Package report shows a run or a study as one page that needs nothing from outside, and a run
// live while it goes.
package report

import (
	"cmp"
	"crypto/sha256"
	_ "embed" // for the page
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"strings"

	"github.com/vicinity-evo/vicinity/internal/folder"
	"github.com/vicinity-evo/vicinity/internal/report/figure"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
	"github.com/vicinity-evo/vicinity/internal/text/table"
)

// A page is a report.
type page struct {
	Title    string
	Status   string // of a live page
	Live     bool   // asks for itself again
	Paused   bool   // is the run of a live page
	Sections []*section
}

type section struct {
	Title    string
	Facts    [][2]string
	Notes    []string
	Tables   []table.Table
	Lattices []lattice
	Figures  []captioned
	Levels   []string // the measures that have no figure since they hardly change, with their values

	prefix string // of the files of its figures
}

type lattice struct {
	Caption string
	Heat    figure.Heat
}

type captioned struct {
	figure.Figure
	Caption string // empty for one that is only saved
	Name    string
}

// add adds a figure unless it is empty.
func (s *section) add(name, caption string, f figure.Figure) {
	if !f.Empty() {
		s.Figures = append(s.Figures, captioned{f, caption, s.prefix + name})
	}
}

// addChart adds a chart unless its series stay at one level, to within a share of that.
func (s *section) addChart(name, caption string, share float64, x, y figure.Axis, series ...figure.Series) {
	if !s.addLevel(y.Name, share, series...) {
		s.add(name, caption, figure.Chart(x, y, series...))
	}
}

// addLevel names the level of some series, and reports whether they have one.
func (s *section) addLevel(name string, share float64, series ...figure.Series) bool {
	value, ok := figure.Level(share, series...)
	if ok {
		s.Levels = append(s.Levels, fmt.Sprintf("%s is %s", name, result.Rounded(value, 4)))
	}
	return ok
}

// A measure of the population that varies by less than this share says nothing in a figure.
const hardly = 0.1

func (s *section) fact(name, format string, args ...any) {
	s.Facts = append(s.Facts, [2]string{name, fmt.Sprintf(format, args...)})
}

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string

	layout = template.Must(template.New("page").Funcs(template.FuncMap{
		"text":   table.Text,
		"join":   strings.Join,
		"svg":    func(f captioned) template.HTML { return template.HTML(f.SVG()) },
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
		// The browser itself then refuses any other script, and anything from outside.
		"policy": func() string {
			sum := sha256.Sum256([]byte(script))
			return "default-src 'none'; img-src data:; style-src 'unsafe-inline'; connect-src 'self'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
		},
	}).Parse(markup))
)

func (p page) write(w io.Writer) error { return layout.Execute(w, p) }

// save writes the page and its figures. An earlier page stays until this one takes its place, so that a
// folder that has had a report has one even after a kill.
func (p page) save(dir string) error {
	folder.RemoveFigures(dir)
	err := disk.Write(filepath.Join(dir, folder.ReportFile), p.write)
	for _, s := range p.Sections {
		for _, f := range s.Figures {
			path := filepath.Join(dir, folder.FigureDir, f.Name)
			err = cmp.Or(err, disk.Write(path+".svg", disk.Bytes(f.SVG())), disk.Write(path+".png", f.WritePNG))
		}
	}
	return err
}
