package folder

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
)

// The page of a run or a study, and the folder of its figures.
const (
	ReportFile = "report.html"
	FigureDir  = "figures"
)

// A report is known by the end of its title, and lists its figures.
var (
	reportTitle = []byte(" · Vicinity</title>")
	figureName  = regexp.MustCompile(`<meta name="figure" content="([a-z0-9-]+)">`)
)

// HasReport reports whether a folder has a report. A user's own page of that name is not one.
func HasReport(dir string) bool {
	page, _ := os.ReadFile(filepath.Join(dir, ReportFile)) // which may not exist
	return bytes.Contains(page, reportTitle)
}

// RemoveFigures removes the figures that a folder's report lists, as far as it can.
func RemoveFigures(dir string) {
	page, _ := os.ReadFile(filepath.Join(dir, ReportFile))
	for _, match := range figureName.FindAllSubmatch(page, -1) {
		for _, ext := range []string{".svg", ".png"} {
			_ = os.Remove(filepath.Join(dir, FigureDir, string(match[1])+ext))
		}
	}
}

func removeReport(dir string) error {
	if !HasReport(dir) {
		return nil
	}
	RemoveFigures(dir)
	return os.Remove(filepath.Join(dir, ReportFile))
}
