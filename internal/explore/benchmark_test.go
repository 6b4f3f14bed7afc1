package explore_test

import (
	"testing"

	"github.com/chromedp/chromedp"

	"earley/internal/explore"
)

// BenchmarkWrite goes from the text of a real source file to its page.
func BenchmarkWrite(b *testing.B) {
	l, text := realSource(b)
	for b.Loop() {
		html := explore.New(parse(l, text), explore.DefaultLimits(), nil).HTML()
		b.ReportMetric(float64(len(html))/1e6, "MB")
	}
}

// BenchmarkOpen goes from an empty tab to the first frame that shows the tree of that page.
func BenchmarkOpen(b *testing.B) {
	const painted = `new Promise(done => requestAnimationFrame(() => setTimeout(done)))`
	address := save(b, explore.New(parse(realSource(b)), explore.DefaultLimits(), nil))
	tab := newTab(b)
	for b.Loop() {
		tab.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address),
			chromedp.Evaluate[chromedp.Void](painted, chromedp.EvalAwaitPromise))
	}
	tab.want("#tree-node-0 span:nth-child(2)", "translationUnit")
}
