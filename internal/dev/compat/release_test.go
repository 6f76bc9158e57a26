// Package compat holds each release fixed: what it stored must open, and what it offered must still be there.
//
// Each folder of testdata is named after a released commit, and has what that commit wrote. Nothing in
// it may change. The scripts/check-api command compares the exported Go API with the same commits.
package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/vicinity-evo/vicinity"
	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// asCommand is the variable that makes the test binary act as the command.
const asCommand = "VICINITY_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		vicinity.Main()
	}
	m.Run()
}

// A release is a scratch copy of the fixtures of one.
type release struct {
	commit, dir string
	env         []string // of the command, beyond the test's own
}

// eachRelease runs a test on a copy of the fixtures of each release.
func eachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Helper()
	if testenv.Race {
		t.Skip("most of this is starting processes")
	}
	t.Parallel()
	entries, err := os.ReadDir("testdata")
	check(t, err)
	for _, e := range entries {
		t.Run(e.Name(), func(t *testing.T) {
			r := release{commit: e.Name(), dir: t.TempDir()}
			check(t, os.CopyFS(r.dir, os.DirFS(filepath.Join("testdata", r.commit))))
			test(t, r)
		})
	}
}

func (r release) path(parts ...string) string {
	return filepath.Join(r.dir, filepath.Join(parts...))
}

func (r release) read(t *testing.T, parts ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(r.path(parts...))
	check(t, err)
	return data
}

// vicinity runs today's command among the fixtures. It must succeed.
func (r release) vicinity(t *testing.T, args ...string) (stdout []byte, stderr string) {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	var messages bytes.Buffer
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Dir = r.dir
	cmd.Env = append(append(os.Environ(), r.env...), asCommand+"=1", "GOMAXPROCS=1") // since the tests run side by side
	cmd.Stderr = &messages
	stdout, err = cmd.Output()
	if err != nil {
		t.Fatalf("vicinity %q: %v\n%s", args, err, &messages)
	}
	return stdout, messages.String()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// keeps fails unless a JSON document has every field of a stored one, with the same value.
// Notes are for people, and may be worded anew.
func keeps(t *testing.T, got, stored []byte) {
	t.Helper()
	var now, then map[string]any
	check(t, json.Unmarshal(got, &now))
	check(t, json.Unmarshal(stored, &then))
	delete(then, "notes")
	check(t, contains(now, then, ""))
}

func contains(now, then any, path string) error {
	switch then := then.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for key, value := range then {
			if err := contains(fields[key], value, path+"."+key); err != nil {
				return err
			}
		}
		return nil
	case []any:
		items, _ := now.([]any)
		if len(items) != len(then) {
			return fmt.Errorf("%s has %d items, and had %d", path, len(items), len(then))
		}
		for i, item := range then {
			if err := contains(items[i], item, fmt.Sprintf("%s[%d]", path, i)); err != nil {
				return err
			}
		}
		return nil
	}
	if !reflect.DeepEqual(now, then) {
		return fmt.Errorf("%s is %v, and was %v", path, now, then)
	}
	return nil
}
