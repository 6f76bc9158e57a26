package cli_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
	"github.com/vicinity-evo/vicinity/internal/result"
)

// A tab shows one page. It fails its test if the console shows anything, or if the page asks for another address.
type tab struct {
	*testing.T
	ctx context.Context
}

func openTab(browser context.Context, t *testing.T, url string) tab {
	ctx, closeTab := chromedp.NewContext(browser)
	var mu sync.Mutex
	var complaints []any
	t.Cleanup(func() {
		closeTab()
		mu.Lock()
		defer mu.Unlock()
		for _, c := range complaints {
			text, _ := json.Marshal(c)
			t.Errorf("unexpected: %.500s", text)
		}
	})
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown, *log.EventEntryAdded:
			complaints = append(complaints, e)
		case *network.EventRequestWillBeSent:
			if e.Request.URL != url && !strings.HasPrefix(e.Request.URL, "data:") {
				complaints = append(complaints, e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	page := tab{t, ctx}
	page.do(chromedp.Navigate(url))
	return page
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func (p tab) value(expression string) string {
	p.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.Fatal(err)
	}
	return text
}

// expect waits for each expression to be true.
func (p tab) expect(expressions ...string) {
	p.Helper()
	for _, e := range expressions {
		for deadline := time.Now().Add(time.Minute); p.value(e) != "true"; time.Sleep(50 * time.Millisecond) {
			if time.Now().After(deadline) {
				p.Fatalf("never true: %s", e)
			}
		}
	}
}

const (
	picture = `document.querySelector("canvas").toDataURL()`
	// Every heat map is painted, and every plot has a size, lines and text.
	drawn = `[...document.querySelectorAll("canvas")].every(c => c.clientHeight > 50 && c.getContext("2d").getImageData(0, 0, 1, 1).data[3] == 255) &&
		[...document.querySelectorAll("svg")].every(s => s.clientHeight > 100 && s.querySelector("path") && s.querySelector("text"))`
	status         = `document.getElementById("status").textContent`
	onlyOwnScripts = `document.querySelectorAll("script:not([type])").length == 1`
)

func plotted(text string) string {
	return `[...document.querySelectorAll("svg text")].some(t => t.textContent.includes("` + text + `"))`
}

// slides checks that the keyboard takes the heat map back to generation 0, and on to its lineages.
func (p tab) slides() {
	p.Helper()
	opening := p.value(picture)
	p.do(chromedp.Focus(chromedp.CSS("input")), chromedp.KeyEvent(kb.Home))
	p.expect(`/^Generation 0\b/.test(document.querySelector("output").textContent)`)
	first := p.value(picture)
	p.do(chromedp.Focus(chromedp.CSS("select")), chromedp.KeyEvent(kb.End))
	p.expect(`document.querySelector("li").textContent.startsWith("cell ")`)
	if first == opening || first == p.value(picture) {
		p.Error("the heat map does not change")
	}
}

// fitsAPhone checks that nothing sticks out of a narrow screen, and that the cells have its whole width.
func (p tab) fitsAPhone() {
	p.Helper()
	p.do(chromedp.EmulateViewport(360, 640))
	p.expect(`document.documentElement.scrollWidth <= 360`, `document.querySelector("canvas").clientWidth > 300`, drawn)
}

func vicinity(t *testing.T, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "vicinity", args...)
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// watch starts a run with a live page, and returns that page's address.
func watch(t *testing.T, args ...string) (cmd *exec.Cmd, stdout *strings.Builder, url string) {
	cmd, stdout = exec.CommandContext(t.Context(), "vicinity", append(args, "--watch")...), new(strings.Builder)
	cmd.Stdout = stdout
	stderr, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	url = strings.TrimSpace(strings.TrimPrefix(line, "watch the run at"))
	if !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("got %q, want an address on loopback", line)
	}
	return cmd, stdout, url
}

func TestPages(t *testing.T) {
	if testenv.Race {
		t.Skip("most of this is the browser's work")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")), chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stop := chromedp.NewExecAllocator(t.Context(), options...)
	defer stop()
	browser, closeBrowser := chromedp.NewContext(allocator)
	defer closeBrowser()
	tab{t, browser}.do()
	dir := t.TempDir()
	route := []string{"route", "testdata/names.csv", "--from", "<script>", "--to", "=1+1", "--seed=1", "--in-process", "--topology=torus:6x6", "--preset=paper"}

	t.Run("run", func(t *testing.T) {
		out := filepath.Join(dir, "run")
		vicinity(t, append(route, "--minimize", "</script><b>,km", "--generations=20", "--out", out)...)
		vicinity(t, "report", out)
		page := openTab(browser, t, "file://"+filepath.Join(out, "report.html"))
		page.expect(drawn, onlyOwnScripts, plotted("<script>"), plotted("=1+1"), plotted("exact"), plotted("hypervolume"), plotted("Moran's I"),
			`document.querySelector("option").text == "</script><b>" && !document.querySelector("b")`)
		page.slides()
		page.do(chromedp.Click(chromedp.CSS("button")))
		page.expect(`/^Generation 20\b/.test(document.querySelector("output").textContent)`)
		page.fitsAPhone()
	})

	t.Run("study", func(t *testing.T) {
		out := filepath.Join(dir, "study")
		vicinity(t, "study", "testdata/names.yaml", "--in-process", "--out", out)
		page := openTab(browser, t, "file://"+filepath.Join(out, "report.html"))
		page.expect(drawn, onlyOwnScripts, plotted("<script>"), plotted("=1+1"), `document.querySelectorAll("canvas").length == 2`,
			`document.querySelector("h2").textContent == "names.csv, <script> to =1+1" && document.querySelector("td").textContent == "<script>"`)
		page.slides()
		page.fitsAPhone()
	})

	t.Run("opening", func(t *testing.T) {
		page := openReport(browser, t, "route", "--seed=1", "--generations=40")
		const colours = `(c => new Set(new Uint32Array(c.getContext("2d").getImageData(0, 0, c.width, c.height).data.buffer)).size)(document.querySelector("canvas"))`
		page.expect(colours+" > 5", `document.querySelector(".levels").textContent.includes("compete messages is 400")`)
		page.do(chromedp.Focus(chromedp.CSS("input")), chromedp.KeyEvent(kb.End))
		page.expect(colours + " == 1")
	})

	t.Run("simulation", func(t *testing.T) { testSimulationPage(browser, t) })
	t.Run("network", func(t *testing.T) { testGraphPage(browser, t) })
	t.Run("stepping", func(t *testing.T) { testStepping(browser, t) })

	t.Run("watch", func(t *testing.T) {
		route := append(route, "--minimize=km", "--json")
		cmd, stdout, url := watch(t, append(route, "--time=10m", "--workers=1")...)
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
		request.Host = "example.com"
		if response, err := http.DefaultClient.Do(request); err != nil || response.Body.Close() != nil || response.StatusCode != http.StatusNotFound {
			t.Errorf("a request for another site got %v, %v", response, err)
		}

		page := openTab(browser, t, url)
		page.expect(drawn, plotted("best so far"), status+` != "`+page.value(status)+`"`)
		page.slides()
		if err := cmd.Process.Signal(os.Interrupt); err != nil {
			t.Skip("this system has no Ctrl-C for a process")
		}
		page.expect(status+` == "The run has ended."`, plotted("<script>"), `document.querySelector("input").value == "0"`)
		_ = cmd.Wait()

		var watched, plain result.Result
		if err := json.Unmarshal([]byte(stdout.String()), &watched); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(vicinity(t, append(route, fmt.Sprint("--generations=", watched.Generations))...), &plain); err != nil || plain.Digest != watched.Digest {
			t.Errorf("the digest is %s when watched, and otherwise %s, %v", watched.Digest, plain.Digest, err)
		}
	})
}
