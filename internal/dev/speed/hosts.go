//go:build linux

package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

var trafficLine = regexp.MustCompile(`after (\d+) generations, in which its (\d+) border cells sent (\d+) bytes, and its reports took (\d+)`)

// hosts runs the whole command on one host and on four, each with 4 workers, and a fitness that waits 5 ms.
func (b *bench) hosts(ctx context.Context) error {
	const hosts, side = 4, 32
	command, err := b.command(ctx)
	if err != nil {
		return err
	}
	config := filepath.Join(b.temp, "hosts.yaml")
	text := fmt.Sprintf("{problem: workload, plugins: [%q], topology: 'torus:%dx%[2]d', limits: {generations: 20}, set: {fitness.wait: 5}}", b.self, side)
	if err := os.WriteFile(config, []byte(text), 0o666); err != nil {
		return err
	}

	var addresses []string
	var last *exec.Cmd
	var log bytes.Buffer
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	for i := range hosts {
		last = exec.CommandContext(ctx, command, "host", "--listen=127.0.0.1:0", "--workers=4", "--in-process", "--plugin", b.self)
		if i == hosts-1 {
			last.Stderr = &log
		}
		out, _ := last.StdoutPipe()
		if err := last.Start(); err != nil {
			return err
		}
		line, err := bufio.NewReader(out).ReadString('\n')
		if err != nil {
			return err
		}
		addresses = append(addresses, strings.TrimSpace(strings.TrimPrefix(line, "listening on")))
	}
	times, err := race(1, b.whole(ctx, "run", config, "--in-process", "--hosts", addresses[0]), b.whole(ctx, "run", config, "--in-process", "--hosts", strings.Join(addresses, ",")))
	if err != nil {
		return err
	}
	b.ratio("one host ÷ four, fitness that waits 5 ms", times[0].Seconds(), times[1].Seconds(), "s", aim{})

	time.Sleep(time.Second) // for the host to say what it has sent
	stop()
	_ = last.Wait()
	match := trafficLine.FindStringSubmatch(log.String())
	if match == nil {
		return fmt.Errorf("a host said only %q", &log)
	}
	var rounds, border, mail, reports float64
	_, err = fmt.Sscan(strings.Join(match[1:], " "), &rounds, &border, &mail, &reports)
	b.size("from a border cell to other hosts, in a generation", mail/border/(rounds-1), "B", aim{})
	b.size("from any cell to the coordinator, in a generation", reports/(side*side/hosts)/rounds, "B", aim{most: 83})
	return err
}
