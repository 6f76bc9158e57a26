//go:build unix

package command

import (
	"cmp"
	"os/exec"
	"syscall"
)

// A group holds the processes of calls, so that a Ctrl-C does not reach them and a kill reaches their children.
//
// Its leader is a shell that waits for its input to close, which happens however this process ends, and then removes
// the folder and kills the group. Without a shell, each call leads a group of its own.
//
// Package plugins/host guards a plugin with the same shell, and should get any change to it.
type group struct {
	leader *exec.Cmd
	latest *exec.Cmd
	killed bool
}

func newGroup(dir string) group {
	leader := exec.Command("/bin/sh", "-c", `trap '' HUP INT TERM; read _; command -p rm -rf -- "$0"; kill -s KILL 0`, dir)
	leader.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := leader.StdinPipe(); err != nil || leader.Start() != nil {
		return group{}
	}
	return group{leader: leader}
}

// admit is for a command that has yet to start.
func (g *group) admit(cmd *exec.Cmd) {
	g.latest = cmd
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if g.leader != nil {
		cmd.SysProcAttr.Pgid = g.leader.Process.Pid
	}
	cmd.Cancel = func() error {
		g.signal()
		return cmd.Process.Kill() // in case it has left the group
	}
}

func (g *group) signal() {
	if leader := cmp.Or(g.leader, g.latest); leader.Process != nil {
		_ = syscall.Kill(-leader.Process.Pid, syscall.SIGKILL) // the group may be empty
	}
}

// kill leaves the group of no more use.
func (g *group) kill() {
	g.killed = true
	g.signal()
}

func (g *group) end() {
	if g.leader != nil {
		g.signal() // the number is the leader's until it is reaped
		_ = g.leader.Wait()
	}
}
