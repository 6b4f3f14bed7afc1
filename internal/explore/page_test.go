package explore_test

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"earley/internal/explore"
	"earley/internal/grammartest"
)

// leaves selects those of the tree in view, and branches its other nodes.
const (
	leaves   = "#tree-stage .node.terminal"
	branches = "#tree-stage .node:not(.terminal)"
)

func TestStepping(t *testing.T) {
	b := open(t, pageOf(t, textbook, "int * int + int"))
	b.click("#show-steps")
	b.want(".item", `0.1E → • T "+" E@0`)

	b.click("#step-on")
	b.press(kb.ArrowRight)
	b.want("#sentence", `Predict. 0.1 E → • T "+" E waits for T, so its rules may begin at 0: 0.3 T → • "(" E ")".`)
	b.want("#flow rect.from + text", "•T")

	b.press(kb.ArrowDown + kb.ArrowRight)
	b.want("#sentence", `Scan. 0.4 T → • "int" waits for "int", which matches “int” from 0 to 1, `+
		`so the dot moves on: 1.1 T → "int" •.`)

	b.click("#set-on")
	b.press(kb.ArrowDown + strings.Repeat(kb.ArrowRight, 4) + kb.ArrowLeft)
	b.want("#sentence", `Complete. 3.1 T → "int" • has found T in “int” from 2 to 3. `+
		`2.1 T → "int" "*" • T was waiting for it, so the dot moves on: 3.3 T → "int" "*" T •.`)
	b.want(".item.now", `3.3T → "int" "*" T •@0`)
	b.want(".item.from", `2.1T → "int" "*" • T@0`)
	b.want(".item.by", `3.1T → "int" •@2`)
	b.want("#input .from[data-position]", "int|*")
	b.want("#input .by", "int")
	b.want(".rule.now", `T → "int" "*" T •`)
	b.want("#flow circle.now", `T → "int" "*" T •`)

	b.press(kb.ArrowUp)
	b.want(".item.now", `2.4T → • "int" "*" T@2`)
	b.click(`#input [data-position="3"]`)
	b.press(kb.ArrowRight)
	b.want(".item.now", `4.2E → • T "+" E@4`)
	b.press(kb.End)
	b.want("#sentence", `Accepted. The last set holds 5.5 E → T "+" E • with origin 0, `+
		`so E derives “int * int + int” from 0 to 5.`)
}

func TestARejectedInput(t *testing.T) {
	b := open(t, pageOf(t, textbook, "int * + int"))
	b.want(".set h3", "Set 0|Set 1 after “int”|Set 2 after “*”")
	b.want(".expected code", `"("|"int"`)
	b.want("#input .failed", "+")
	b.want(".item.failed > span", `T → • "(" E ")"|T → • "int"|T → • "int" "*" T`)
	b.press("2")
	b.want("#left-out h3", "The Tree view is left out")
	b.want(".expected code", `"("|"int"`)
}

func TestFoldingAndPointing(t *testing.T) {
	b := open(t, pageOf(t, textbook, "int * int + int"))
	b.want(leaves, "“int”|“*”|“int”|“+”|“int”")
	b.pointAt("#tree-node-1")
	b.want("#input .now[data-position]", "int|*|int")
	b.want(".rule.now", `T → "int" "*" T`)

	b.pointAt(`#input [data-position="3"]`)
	b.want("#tree-stage .now", "“+”")
	b.want(".rule.now", `E → T "+" E`)
	b.pointAt(`[data-rule="3"]`)
	b.want("#tree-stage .now", "▾ T|▾ T")
	b.want("#input .now", "int|int")

	b.click(`#tree-node-1 [data-action="fold"]`)
	b.want(leaves, "“+”|“int”")
	b.want(`#tree-stage [aria-expanded="false"]`, "▸ T int * int")
	b.click(`#input [data-position="1"]`)
	b.want(`#tree-stage [aria-selected="true"]`, "“*”")
}

func TestTheKeyboardReachesTheInputAndTheGrammar(t *testing.T) {
	b := open(t, pageOf(t, textbook, "int * int + int"))
	b.press(kb.ArrowDown + kb.ArrowLeft)
	b.want(leaves, "“+”|“int”")
	b.do(chromedp.Focus(chromedp.CSS("#input")))
	b.press(kb.ArrowRight + kb.ArrowRight + kb.Enter)
	b.want(`#tree-stage [aria-selected="true"]`, "“*”")
	b.press(kb.Tab + kb.Tab + kb.ArrowDown + kb.ArrowDown + kb.Enter)
	b.want("#tree-caption p:first-child", "E derives “int” from 4 to 5 by E → T.")
}

func TestSwitchingReadings(t *testing.T) {
	b := open(t, pageOf(t, sums, "1+2+3+4"))
	const first = "▾ E ‹ 1/3 ›|▾ E ‹ 1/2 ›"
	b.want("#tree-stage .ambiguous", first)
	b.click(`#tree-node-0 [data-action="after"]`)
	b.want("#tree-stage .ambiguous", "▾ E ‹ 2/3 ›")
	b.pointAt("#tree-node-1")
	b.want("#input .now[data-position]", "1|+|2")

	b.press("]n]")
	b.want("#tree-stage .ambiguous", "▾ E ‹ 3/3 ›|▾ E ‹ 2/2 ›")
	b.want("#input .now[data-position]", "2|+|3|+|4")
	b.click("#reading-before")
	b.want("#tree-caption b", "Reading 1 of 2 ")
	b.do(chromedp.Focus(chromedp.CSS("#choice-0")))
	b.press(kb.ArrowDown)
	b.want("#tree-caption b", "Reading 2 of 2 ")
	b.click("#first-tree")
	b.want("#tree-stage .ambiguous", first)
}

func TestVeryManyTrees(t *testing.T) {
	b := open(t, pageOf(t, sums, strings.Repeat("1+", 89)+"2"))
	b.want("#verdict", "Accepted, with about 2.5 × 10^50 trees")
	b.press("[n[")
	b.want("#tree-caption b", "Reading 88 of 88 ")
	b.press("3")
	b.want("#left-out h3", "The Forest view is left out")

	// Here all the trees are readings of one node.
	b = open(t, pageOf(t, `s ::= ("a" | "a" "a")*`, strings.Repeat("a", 240)))
	b.press("]][[[")
	b.want("#tree-caption b", "One of very many readings ")
}

func TestACycleUnrollsOnceAtATime(t *testing.T) {
	b := open(t, pageOf(t, "S -> S | a", "a"))
	b.press("]n]")
	b.want(branches, "▾ S ‹ 2/2 ›|▾ S ‹ 2/2 ›|▾ S ‹ 1/2 ›")
	b.want(leaves, "“a”")
}

// walkAll counts the trees that switching reaches. It checks that the first tree has the readings that it claims,
// and that turning on and back meets each reading of a node in its order.
const walkAll = `(() => {
	const readings = new Readings(data.forest);
	for (const node of preorder(firstTree(data.tree)).filter(node => node.rule !== NONE)) {
		const children = node.children.map(child => child.inForest).filter(child => child !== NONE);
		const claimed = readings.read(node.inForest, node.choices);
		if (claimed.children.join() !== children.join() || claimed.rule !== node.rule) throw "not the first tree";
	}
	const choicesOf = reading => reading.wheels.map(wheel => wheel.choice);
	const count = inForest => {
		if (waysOf(data.forest, inForest).length === 0) return 1;
		let reading = readings.read(inForest, []), trees = 0;
		for (let number = 1; number <= data.forest.readings[inForest]; number++) {
			trees += reading.children.reduce((product, child) => product * count(child), 1);
			const next = readings.neighbour({inForest, choices: choicesOf(reading)}, 1);
			const back = readings.neighbour({inForest, choices: choicesOf(next)}, -1);
			if (reading.number !== number || back.number !== number) throw "out of order";
			reading = next;
		}
		return trees;
	};
	return data.forest.cyclic.length > 0 ? "infinite" : String(count(0));
})()`

func TestEveryTreeOfRandomGrammarsCanBeReached(t *testing.T) {
	const text = "aaba"
	pages := 16 * *scale
	b := newTab(t) // one tab serves all pages, since opening one takes longer than the rest
	opened := 0
	for seed := 0; opened < pages; seed++ {
		p := parse(grammartest.BNF(t, grammartest.Random(seed)), text)
		want := grammartest.CountOf(p.Result)
		if want == "0" || want == "1" || (want == grammartest.Infinite && opened%4 != 0) {
			continue
		}
		opened++
		b.do(chromedp.Navigate(save(t, explore.New(p, explore.DefaultLimits(), nil))))
		if got := evaluate[string](b, walkAll); got != want {
			t.Errorf("%s trees can be reached, want %s", got, want)
		}
		b.press("]n[n]o3b1" + kb.ArrowDown + kb.ArrowRight + kb.End)
		b.want("#sentence b", "Accepted. ")
		if t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

func TestTheForestLiesOverTheInput(t *testing.T) {
	b := open(t, pageOf(t, sums, "1+2+3"))
	b.press("3")
	b.want("#forest-caption p + p code", `E → E "+" E: “1+2” “+” “3”|E → E "+" E: “1” “+” “2+3”`)
	b.want("#forest-stage .shared", "E|E|E|“+”|“+”")
	b.press(kb.ArrowDown)
	b.want("#input .now[data-position]", "1|+|2")
	const covered = `(() => {
		const bar = document.querySelector("#forest-stage .now").getBoundingClientRect();
		const isBelow = r => r.left > bar.left - 1 && r.right < bar.right + 1 && r.top > bar.bottom;
		const tokens = [...document.querySelectorAll("#forest-stage .terminal")];
		return tokens.filter(e => isBelow(e.getBoundingClientRect())).map(e => e.textContent).sort().join("");
	})()`
	if got := evaluate[string](b, covered); got != "“+”“1”“2”" {
		t.Errorf("the node lies over %s", got)
	}
	b.want("#forest-stage .partial", "")
	b.click("#binarised")
	b.want("#forest-stage .partial", `E → E "+" • E|E → E "+" • E|E → E "+" • E`)
}

func TestTextStaysText(t *testing.T) {
	const text = `</script><img src=a><!--"{{data}}" é😀` + "\u2028\x00"
	b := open(t, pageOf(t, `s ::= "</script><img src=a>" [^x]*`, text))
	b.press("132")
	b.click("#show-source")
	b.want("#source", `s ::= "</script><img src=a>" [^x]*`)
	shown := strings.NewReplacer("|", "", "␣", " ").Replace(b.text("#input [data-position]"))
	if want := `</script><img src=a><!--"{{data}}" é😀\u2028\x00`; shown != want {
		t.Errorf("the input is shown as %s", shown)
	}
	if count := evaluate[int](b, `document.querySelectorAll("img").length`); count != 0 {
		t.Errorf("the page has %d images", count)
	}
}

func TestThePolicyRefusesWhatThePageDidNotBring(t *testing.T) {
	b := open(t, pageOf(t, sums, "1"))
	b.expectedMessage = "Content Security Policy"
	const added = `(() => {
		document.head.append(element("style", "", "body { display: none }"));
		return getComputedStyle(document.body).display;
	})()`
	if display := evaluate[string](b, added); display != "grid" {
		t.Errorf("an added style made the body %s", display)
	}
}

func TestADeepTree(t *testing.T) {
	b := open(t, pageOf(t, `s ::= "a" s | "b"`, strings.Repeat("a", 20_000)+"b"))
	b.press("+" + kb.End)
	b.want(`#tree-stage [aria-selected="true"]`, "“b”")
	b.press("o")
	b.want(`#tree-stage [aria-selected="true"]`, "“b”")
	if drawn := evaluate[int](b, `document.querySelectorAll("#tree-stage .node").length`); drawn > 200 {
		t.Errorf("%d nodes are in the page", drawn)
	}
}

func TestLightAndDark(t *testing.T) {
	b := open(t, pageOf(t, sums, "1"))
	isDark := func() bool {
		return evaluate[bool](b, `Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)) < 128`)
	}
	for _, scheme := range []string{"light", "dark"} {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		if err != nil || isDark() != (scheme == "dark") {
			t.Errorf("the page does not follow a %s system: %v", scheme, err)
		}
	}
	b.press("t")
	if isDark() {
		t.Error("the page stays dark")
	}
}

func TestANarrowScreenKeepsEveryPaneInView(t *testing.T) {
	b := open(t, pageOf(t, textbook, "int * int + int"))
	b.do(chromedp.EmulateViewport(360, 740))
	const outside = `[...document.querySelectorAll(".pane, button, .stage")]
	.filter(e => e.checkVisibility()).filter(e => {
		const r = e.getBoundingClientRect();
		return r.left < 0 || r.right > innerWidth || r.bottom > innerHeight || r.height < 16;
	}).map(e => e.id).join()`
	for _, view := range []string{"1", "2", "3"} {
		b.press(view)
		if ids := evaluate[string](b, outside); ids != "" {
			t.Errorf("in view %s these do not fit: %s", view, ids)
		}
	}
}
