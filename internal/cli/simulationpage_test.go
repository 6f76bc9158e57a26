package cli_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/vicinity-evo/vicinity/internal/result"
)

// clickCanvas clicks at shares of the first canvas's width and height, which are expressions.
func (p tab) clickCanvas(x, y string) {
	p.Helper()
	const canvas = `document.querySelector("canvas")`
	p.value(canvas + `.scrollIntoView()`)
	place := func(edge, size, share string) float64 {
		v, err := strconv.ParseFloat(p.value(fmt.Sprintf("(box => box.%s + box.%s * (%s))(%s.getBoundingClientRect())", edge, size, share, canvas)), 64)
		if err != nil {
			p.Fatal(err)
		}
		return v
	}
	p.do(chromedp.MouseClickXY(place("left", "width", x), place("top", "height", y)))
}

// texts is true if the elements that a selector finds have some texts.
func texts(selector string, want ...string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.textContent).join("|") == %q`, selector, strings.Join(want, "|"))
}

func written(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func openReport(browser context.Context, t *testing.T, args ...string) tab {
	out := t.TempDir()
	vicinity(t, append(args, "--in-process", "--out", out)...)
	vicinity(t, "report", out)
	return openTab(browser, t, "file://"+filepath.Join(out, "report.html"))
}

func testSimulationPage(browser context.Context, t *testing.T) {
	page := openReport(browser, t, "simulate", "dilemma", "--topology=moore-grid:9x7", "--generations=1", "--initial", written(t, "cells.csv", "cell,strategy\n31,D\n"))
	page.expect(drawn, onlyOwnScripts, plotted("cooperators"), texts("option", "strategy", "payoff"), texts("li", "C", "D"))

	// The defector has spread to the block around it, whose corner meets five cooperators.
	page.clickCanvas("3.5/9", "2.5/7")
	page.expect(texts(".controls dd", "21", "D", "9.25"))
	page.do(chromedp.Focus(chromedp.CSS("input")), chromedp.KeyEvent(kb.Home))
	page.expect(texts(".controls dd", "21", "C", "8"))
	page.do(chromedp.Focus(chromedp.CSS("canvas")), chromedp.KeyEvent(kb.ArrowDown+kb.ArrowRight))
	page.expect(texts(".controls dd", "31", "D", "14.8"))
	page.do(chromedp.Focus(chromedp.CSS("select")), chromedp.KeyEvent(kb.End))
	page.expect(`document.querySelector("li:last-child").textContent == "14.8"`)
}

func testGraphPage(browser context.Context, t *testing.T) {
	links := written(t, "links.csv", "from,to\n<b>,m\nm,n\nfar,away\n")
	nodes := written(t, "nodes.csv", "id,health\n<b>,infected\n")
	page := openReport(browser, t, "simulate", "sir", "--topology=file:"+links, "--nodes", nodes, "--set=model.infection=1", "--set=model.recovery=1")
	page.expect(drawn, onlyOwnScripts, `document.querySelector("canvas").className == "web"`)
	page.do(chromedp.Focus(chromedp.CSS("input")), chromedp.KeyEvent(kb.End))
	for cell, want := range map[int][]string{0: {"0, the node <b>", "recovered"}, 2: {"2, the node n", "recovered"}, 3: {"3, the node far", "susceptible"}} {
		place := fmt.Sprintf(`JSON.parse(document.querySelector(".lattice script").textContent).web.places[%d]`, cell)
		page.clickCanvas(place+"[0]", place+"[1]")
		page.expect(texts(".controls dd", want...))
	}
}

func testStepping(browser context.Context, t *testing.T) {
	life := []string{"simulate", "life", "--topology=moore:12x12", "--seed=1", "--in-process", "--json"}
	cmd, stdout, url := watch(t, append(life, "--paused", "--time=10m", "--workers=1")...)
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, url+"?run=resume", nil)
	request.Header.Set("Origin", "http://example.com")
	if response, err := http.DefaultClient.Do(request); err != nil || response.Body.Close() != nil || response.StatusCode != http.StatusForbidden {
		t.Errorf("a request from another site got %v, %v", response, err)
	}

	page := openTab(browser, t, url)
	press := func(button string) { page.do(chromedp.Click(chromedp.CSS(`#steering [value="` + button + `"]`))) }
	page.expect(status + ` == "The run is paused at generation 0."`)
	first := page.value(picture)
	press("step")
	press("step")
	page.expect(status+` == "The run is paused at generation 2."`, texts("output", "Generation 2"), plotted("alive"), picture+` != "`+first+`"`)
	press("resume")
	page.expect(status + `.startsWith("The run is at generation")`)
	press("pause")
	page.expect(status+`.includes("paused")`, status+`.includes(document.querySelector("output").textContent.toLowerCase() + ".")`)

	// Ctrl-C ends a run that is paused.
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Skip("this system has no Ctrl-C for a process")
	}
	page.expect(status + ` == "The run has ended."`)
	_ = cmd.Wait()
	var watched, plain result.Result
	if err := json.Unmarshal([]byte(stdout.String()), &watched); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(vicinity(t, append(life, fmt.Sprint("--generations=", watched.Generations))...), &plain); err != nil || plain.Digest != watched.Digest {
		t.Errorf("the digest is %s when stepped through, and otherwise %s, %v", watched.Digest, plain.Digest, err)
	}
}
