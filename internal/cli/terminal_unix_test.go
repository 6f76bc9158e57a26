//go:build unix

package cli_test

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/creack/pty"

	"github.com/vicinity-evo/vicinity/internal/result"
)

func TestCtrlCAtATerminal(t *testing.T) {
	out := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "vicinity", "route", "--seed=1", "--time=10m", "--out", out)
	terminal, err := pty.Start(cmd)
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()

	var screen strings.Builder
	pressed := false
	for r := bufio.NewReader(terminal); err == nil; {
		var text string
		text, err = r.ReadString('\r')
		screen.WriteString(text)
		if !pressed && strings.Contains(text, "best 31.1") { // on the progress bar
			pressed = true
			_, err = terminal.WriteString("\x03")
		}
	}
	_ = cmd.Wait()
	if status := cmd.ProcessState.ExitCode(); status != 130 || !strings.Contains(screen.String(), "best so far") || !strings.Contains(screen.String(), "length   31.1") {
		t.Fatalf("exit status %d after\n%s", status, &screen)
	}

	if strings.Contains(screen.String(), "\x1b") {
		t.Errorf("the screen has an escape sequence: %q", &screen)
	}

	// What was saved is a whole generation of the unbroken run.
	var saved, repeated result.Result
	text, err := os.ReadFile(filepath.Join(out, "result.json"))
	if err != nil || json.Unmarshal(text, &saved) != nil || saved.Stopped != "interrupted" {
		t.Fatalf("result.json is %s, %v", text, err)
	}
	limit := "--evaluations=" + strconv.Itoa(saved.Evaluations)
	text, err = exec.CommandContext(t.Context(), "vicinity", "route", "--seed=1", limit, "--json").Output()
	if err != nil || json.Unmarshal(text, &repeated) != nil || repeated.Digest != saved.Digest {
		t.Errorf("the digest is %s, but %s gives %s, %v", saved.Digest, limit, repeated.Digest, err)
	}
}
