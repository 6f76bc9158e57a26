package folder

import (
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/vicinity-evo/vicinity/internal/history"
	"github.com/vicinity-evo/vicinity/internal/result"
	"github.com/vicinity-evo/vicinity/internal/system/disk"
)

// Result reads that of a run.
func Result(dir string) (r result.Result, err error) {
	path := filepath.Join(dir, ResultFile)
	if err := disk.ReadJSON(path, result.Version, &r); err != nil {
		return r, err
	}
	var points [][]float64
	for _, s := range r.Solutions {
		points = append(points, s.Objectives)
	}
	if r.Reference != nil {
		points = append(points, r.Reference.Objectives...)
	}
	if len(r.Objectives) == 0 && r.Model == "" || slices.ContainsFunc(points, func(p []float64) bool { return len(p) != len(r.Objectives) }) {
		return r, fmt.Errorf("%s is damaged: it does not name the objectives of its solutions", path)
	}
	return r, nil
}

// History reads that of a run without its frames, as far as some evaluations pay for.
func History(dir string, evaluations float64) (h history.History, err error) {
	err = readNumbers(filepath.Join(dir, HistoryFile), func(header []string, row []float64) {
		if at := slices.Index(header, history.Evaluations); at < 0 || row[at] <= evaluations {
			h.Columns = header
			h.Add(history.Entry{Row: row})
		}
	})
	if err == nil && h.Columns != nil && h.Column(history.Generation) == nil {
		err = fmt.Errorf("%s is damaged: it has no generations", filepath.Join(dir, HistoryFile))
	}
	return h, err
}

// Found reads each point that entered the solutions of a run, after the evaluations up to the end of its generation.
func Found(dir string, objectives int) (rows [][]float64, err error) {
	path := filepath.Join(dir, foundFile)
	err = readNumbers(path, func(_ []string, row []float64) { rows = append(rows, row) })
	if err == nil && slices.ContainsFunc(rows, func(row []float64) bool { return len(row) != 1+objectives || slices.ContainsFunc(row, math.IsNaN) }) {
		return nil, fmt.Errorf("%s is damaged: a value is missing", path)
	}
	return rows, err
}

func readNumbers(path string, take func(header []string, row []float64)) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	r := csv.NewReader(f)
	header, err := r.Read()
	if err != nil {
		return fmt.Errorf("%s is damaged: it has no header", path)
	}
	for {
		fields, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		row := make([]float64, len(fields))
		for i := 0; i < len(row) && err == nil; i++ {
			if row[i], err = strconv.ParseFloat(cmp.Or(fields[i], "NaN"), 64); err != nil {
				line, _ := r.FieldPos(i)
				err = fmt.Errorf("on line %d, %.20q is not a number", line, fields[i])
			}
		}
		if err != nil {
			return fmt.Errorf("%s is damaged: %w", path, err)
		}
		take(header, row)
	}
}

// AddFrames reads the lattice of a run into its history.
func AddFrames(dir string, h *history.History) error { return addFrames(dir, h, math.MaxInt) }

// FirstFrame reads the frame of a run's generation 0.
func FirstFrame(dir string) (history.Frame, error) {
	var h history.History
	if err := addFrames(dir, &h, 1); err != nil {
		return history.Frame{}, err
	}
	if len(h.Frames) == 0 {
		return history.Frame{}, fmt.Errorf("%s has no frame", filepath.Join(dir, latticeFile))
	}
	return h.Frames[0], nil
}

func addFrames(dir string, h *history.History, most int) error {
	path := filepath.Join(dir, latticeFile)
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	if err := readFrames(f, h, most); err != nil {
		return fmt.Errorf("%s is damaged, or of a later version: %w", path, err)
	}
	return nil
}

func readFrames(r io.Reader, h *history.History, most int) error {
	text, err := gzip.NewReader(r)
	if err != nil {
		return err
	}
	dec, l := json.NewDecoder(text), &h.Lattice
	if err := dec.Decode(l); err != nil {
		return err
	}
	if l.Version > history.LatticeVersion || l.Width < 1 || len(l.Layers()) == 0 {
		return errors.New("its first line is not understood")
	}
	for range most {
		var f history.Frame
		if err := dec.Decode(&f); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if l.Version == 1 {
			f.States = nil // which a later release has added in going on with the run
		}
		if !l.Fits(f) || len(h.Frames) > 0 && f.Cells() != h.Frames[0].Cells() {
			return fmt.Errorf("the frame of generation %d is of the wrong size", f.Generation)
		}
		h.Add(history.Entry{Frame: &f})
	}
	return nil
}
