//go:build unix

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

func TestPythonPackage(t *testing.T) {
	t.Parallel()
	if testenv.Race {
		t.Skip("most of this is Python's work")
	}
	python := testenv.Python(t, "setuptools, pip, wheel, numpy")
	source, installed := t.TempDir(), t.TempDir()
	examples, err := filepath.Abs("../../examples")
	if err == nil {
		err = os.CopyFS(source, os.DirFS("../../plugins/python")) // since pip builds in its source
	}
	if err == nil {
		err = os.Rename(filepath.Join(source, "test_search.py"), filepath.Join(installed, "test_search.py"))
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{
		{"-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", installed, source},
		{"test_search.py"},
	} {
		cmd := exec.CommandContext(t.Context(), python, args...)
		cmd.Dir, cmd.Env = installed, append(os.Environ(), "EXAMPLES="+examples, "PYTHONDONTWRITEBYTECODE=1")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	if _, err := os.Stat(filepath.Join(installed, "vicinity.binpb")); err != nil {
		t.Errorf("a plugin could not use the installed package: %v", err)
	}
}
