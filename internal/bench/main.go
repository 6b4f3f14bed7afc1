// Command bench times an earley binary beside the other parsers that are installed, and prints a Markdown table.
//
// It makes its own inputs. Each peer gets the same plain rules over single characters,
// and is timed as a whole process. Run it from the top of the project, as make bench does.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	binary   = flag.String("earley", "bin/earley", "the binary to time")
	patience = flag.Duration("timeout", 20*time.Second, "how long to wait for one run")
	only     = flag.String("only", "", "run only the workloads whose name begins with this")
	alone    = flag.Bool("alone", false, "leave out the peers")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	folder, err := os.MkdirTemp("", "earley-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	header := []string{"input", "size", "earley check", "earley forest"}
	var installed []peer
	for _, p := range peers {
		p.tool = p.find()
		if p.tool != "" && !*alone {
			installed = append(installed, p)
			header = append(header, p.name)
		} else {
			log.Printf("%s is left out; to have it, %s", p.name, p.install)
		}
	}
	printRow(header)
	printRow(slices.Repeat([]string{"---"}, len(header)))
	for _, w := range workloads {
		if strings.HasPrefix(w.name, *only) {
			if err := measureWorkload(w, installed, folder); err != nil {
				return fmt.Errorf("%s: %w", w.name, err)
			}
		}
	}
	return nil
}

func printRow(cells []string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func measureWorkload(w workload, installed []peer, folder string) error {
	l, err := w.load()
	if err != nil {
		return err
	}
	commands := [][]string{
		{*binary, "check", "-q", "--mode", string(w.mode), w.grammar},
		{*binary, "forest", "--summary", "--mode", string(w.mode), w.grammar},
	}
	for _, p := range installed {
		command, err := p.command(l, folder)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		commands = append(commands, command)
	}
	path := filepath.Join(folder, "input")
	gaveUp := make([]bool, len(commands))
	for _, size := range w.sizes {
		text := w.input(l, size)
		row := []string{w.name, sizeText(len(text))}
		for i, command := range commands {
			cell := "-"
			if command != nil && !gaveUp[i] {
				cell, gaveUp[i], err = measure(command, path, text)
				if err != nil {
					return err
				}
			}
			row = append(row, cell)
		}
		printRow(row)
	}
	return nil
}

func sizeText(bytes int) string {
	switch {
	case bytes >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	case bytes >= 1e4:
		return fmt.Sprintf("%d kB", bytes/1e3)
	}
	return fmt.Sprintf("%d B", bytes)
}

// measure returns the median time of five runs, or the time of one that is slow.
// A parser must first reject a spoilt input, which shows that it really parses.
func measure(command []string, path, text string) (cell string, gaveUp bool, err error) {
	const runs = 5
	const slow = 2 * time.Second
	spoilt := text[:min(len(text), 20)] + "\x01"
	if _, err := timeRun(command, path, spoilt); err == nil {
		return "", false, fmt.Errorf("%s accepted a spoilt input", command[0])
	}
	var times []time.Duration
	for range runs {
		took, err := timeRun(command, path, text)
		if errors.Is(err, context.DeadlineExceeded) {
			return "over " + strings.TrimSuffix(patience.String(), "s") + " s", true, nil
		}
		if err != nil {
			log.Print(err)
			return "fails", true, nil
		}
		times = append(times, took)
		if times[0] >= slow {
			break
		}
	}
	slices.Sort(times)
	return fmt.Sprintf("%.3f s", times[len(times)/2].Seconds()), false, nil
}

func timeRun(command []string, path, text string) (time.Duration, error) {
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), *patience)
	defer cancel()
	start := time.Now()
	arguments := slices.Concat(command[1:], []string{path})
	out, err := exec.CommandContext(ctx, command[0], arguments...).CombinedOutput()
	if err != nil {
		return 0, errors.Join(ctx.Err(), fmt.Errorf("%s: %w: %.200s", command[0], err, out))
	}
	return time.Since(start), nil
}
