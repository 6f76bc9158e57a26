//go:build !unix

package command

import (
	"os/exec"
	"strconv"
)

// A group kills a call with its children by Windows' taskkill.
type group struct{ killed bool }

func newGroup(string) group { return group{} }

func (*group) admit(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() // the process itself is killed anyway
		return cmd.Process.Kill()
	}
}

func (g *group) kill() { g.killed = true }

func (*group) end() {}
