//go:build unix

package compat

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

const moduleRoot = "../../.."

// sdk returns a folder with the part of the release's source that plugins are built on.
func (r release) sdk(t *testing.T) string {
	t.Helper()
	testenv.Commit(t, r.commit)
	cmd := exec.CommandContext(t.Context(), "git", "archive", "--format=zip", r.commit, "go.mod", "go.sum", "operators", "plugins")
	cmd.Dir = moduleRoot
	cmd.Stderr = t.Output()
	data, err := cmd.Output()
	check(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	check(t, err)
	dir := t.TempDir()
	check(t, os.CopyFS(dir, archive))
	return dir
}

// overlay returns a file with which "go build" sees the files of one folder in another.
func overlay(t *testing.T, from, onto string) string {
	t.Helper()
	replace := make(map[string]string)
	check(t, fs.WalkDir(os.DirFS(from), ".", func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			replace[filepath.Join(onto, path)] = filepath.Join(from, path)
		}
		return err
	}))
	text, err := json.Marshal(map[string]any{"Replace": replace})
	check(t, err)
	file := filepath.Join(t.TempDir(), "overlay.json")
	check(t, os.WriteFile(file, text, 0o666))
	return file
}

// buildPlugin builds the release's Go plugin as a package of a module.
func (r release) buildPlugin(t *testing.T, module string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"build", "-C", module, "-o", r.path("go", "built")}, args...)...)
	cmd.Env = append(os.Environ(), testenv.Environ(t)...)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("building the plugin: %v\n%s", err, out)
	}
}

// testPlugin checks the plugin of a language, and goes on with the runs that use it.
func (r release) testPlugin(t *testing.T, language, program string) {
	r.vicinity(t, "plugin", "check", filepath.Join(language, program))
	for _, name := range r.storedRuns(t, language) {
		t.Run(name, func(t *testing.T) { r.testRun(t, name) })
	}
}

func TestGoPluginOnItsOwnSDK(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		// Go compiles a package anew in each new folder, so the source is made to seem to lie in one that stays.
		module, err := filepath.Abs(filepath.Join("testdata", r.commit))
		check(t, err)
		r.buildPlugin(t, module, "-overlay="+overlay(t, r.sdk(t), module), "./go")
		r.testPlugin(t, "go", "plugin")
	})
}

func TestGoPluginBuiltAgain(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		r.buildPlugin(t, ".", "./testdata/"+r.commit+"/go")
		r.testPlugin(t, "go", "plugin")
	})
}

func (r release) testPythonPlugin(t *testing.T, sdk string) {
	testenv.Python(t, "grpc")
	r.env = testenv.Environ(t)
	for _, name := range []string{"vicinity.py", "vicinity.binpb"} {
		data, err := os.ReadFile(filepath.Join(sdk, "plugins", "python", name))
		check(t, err)
		check(t, os.WriteFile(r.path("python", name), data, 0o666))
	}
	r.testPlugin(t, "python", "plugin.py")
}

func TestPythonPluginOnItsOwnSDK(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) { r.testPythonPlugin(t, r.sdk(t)) })
}

func TestPythonPluginOnTodaysSDK(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) { r.testPythonPlugin(t, moduleRoot) })
}
