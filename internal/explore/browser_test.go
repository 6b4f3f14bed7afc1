package explore_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"earley/internal/explore"
	"earley/internal/grammartest"
)

// browser is started by the first test that needs it, and serves them all.
var browser struct {
	once sync.Once
	ctx  context.Context
	stop func()
	err  error
}

func TestMain(m *testing.M) {
	grammartest.CollectRarely()
	m.Run()
	if browser.stop != nil {
		browser.stop()
	}
}

func startBrowser(path string) {
	const patience = 2 * time.Minute
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		// The pages are files, and the browser has no other business.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // chromium does not start as root with it
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(allocator)
	browser.ctx = ctx
	browser.stop = func() {
		stopBrowser()
		stopAllocator()
	}
	browser.err = chromedp.Do(ctx)
}

// tab is a page in the browser. Its test fails if anything is written to the console.
type tab struct {
	t   testing.TB
	ctx context.Context
	// expectedMessage, if set, is part of the messages that the test brings about.
	expectedMessage string
}

func newTab(t testing.TB) *tab {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("this test needs chromium")
	}
	browser.once.Do(func() { startBrowser(path) })
	if browser.err != nil {
		t.Fatal(browser.err)
	}
	ctx, closeTab := chromedp.NewContext(browser.ctx)
	t.Cleanup(closeTab)
	messages := chromedp.Console(ctx)
	ctx, cancel := context.WithTimeout(ctx, time.Duration(*scale)*3*time.Minute)
	t.Cleanup(cancel)
	b := &tab{t: t, ctx: ctx}
	t.Cleanup(func() {
		// Messages keep their order, so all have come once this one has.
		const last = "end of test"
		if err := chromedp.Do(ctx, chromedp.Evaluate[chromedp.Void](`console.log("`+last+`")`)); err != nil {
			t.Error(err)
			return
		}
		for message, err := range messages {
			if err != nil || message.Text == last {
				break
			}
			if b.expectedMessage == "" || !strings.Contains(message.Text, b.expectedMessage) {
				t.Errorf("the console has: %v", message)
			}
		}
	})
	b.do(chromedp.EmulateViewport(1280, 800))
	return b
}

func open(t testing.TB, page *explore.Page) *tab {
	t.Helper()
	b := newTab(t)
	b.do(chromedp.Navigate(save(t, page)))
	return b
}

// save writes a page to a file, and returns its address.
func save(t testing.TB, page *explore.Page) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page.HTML()), 0o600); err != nil {
		t.Fatal(err)
	}
	return "file://" + filepath.ToSlash(path)
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func evaluate[T any](b *tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (b *tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// middle returns that of the first element that a selector finds.
func (b *tab) middle(selector string) (x, y float64) {
	b.t.Helper()
	const script = `(r => [r.x + r.width / 2, r.y + r.height / 2])(document.querySelector(%q).getBoundingClientRect())`
	point := evaluate[[]float64](b, fmt.Sprintf(script, selector))
	return point[0], point[1]
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.middle(selector)))
}

func (b *tab) pointAt(selector string) {
	b.t.Helper()
	x, y := b.middle(selector)
	b.do(chromedp.MouseEvent("mouseMoved", x, y))
}

// text joins with "|" the texts of the visible elements that a selector finds.
func (b *tab) text(selector string) string {
	b.t.Helper()
	const script = `[...document.querySelectorAll(%s)].filter(e => e.checkVisibility({visibilityProperty: true}))
		.map(e => e.textContent).join("|")`
	return evaluate[string](b, fmt.Sprintf(script, strconv.Quote(selector)))
}

func (b *tab) want(selector, want string) {
	b.t.Helper()
	if got := b.text(selector); got != want {
		b.t.Errorf("%s shows\n%s\nwant\n%s", selector, got, want)
	}
}
